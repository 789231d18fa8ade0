#include "seams/volume.h"

#include "base/union_find.h"
#include "measure/integral.h"
#include "scene/span.h"

enum { WITNESSES = 5 };

/* Kept by the root patch of a part. */
typedef struct {
    double volume;
    tp_box box;
    tp_vec3 witnesses[WITNESSES]; /* points of it */
    size_t patch_count;
    uint32_t last_patch;
} part;

typedef struct {
    uint32_t surface, patch;
    uint32_t previous; /* in its part, plus one */
} patch_note;

typedef struct {
    const tp_scene *scene;
    uint32_t *first_patches; /* per surface */
    tp_member *members;
    patch_note *notes;
    part *parts;
    TP_ARRAY(uint32_t) roots;
} survey;

static bool join_patches(const survey *work, const tp_seams *seams)
{
    for (size_t i = 0; i < seams->list.count; i++) {
        const tp_seam *seam = &seams->list.items[i];
        const tp_edge_id a = seam->sides[0].id;
        const tp_edge_id b = seam->sides[1].id;
        if (work->scene->surfaces.items[a.surface].is_solid) {
            continue;
        }
        if (seam->continuity == TP_SEAM_OPEN) {
            return false;
        }
        const uint32_t first = work->first_patches[a.surface] + a.patch;
        tp_union_find_join(work->members, first, work->first_patches[b.surface] + b.patch,
                           tp_seam_sense(work->scene, &seam->sides[0]) ==
                               tp_seam_sense(work->scene, &seam->sides[1]));
        if (tp_union_find_root(work->members, first)->marked) {
            return false;
        }
    }
    return true;
}

static void add_to_part(part *own, const tp_bezier_patch *net, tp_outline outline)
{
    const tp_uv st = tp_arc_at(&outline.arcs[own->patch_count % outline.count], 0.37);
    const tp_vec3 place = tp_affine(tp_bezier_patch_at(net, st.at[TP_U], st.at[TP_V]));
    const size_t seen = own->patch_count++;
    for (size_t i = 0; i < WITNESSES; i++) {
        /* Each goes furthest its own way, so that they stand all round the part. */
        const tp_vec3 way = {cos(2.4 * (double)i), sin(2.4 * (double)i), 0.7 * ((double)i - 2)};
        if (seen == 0 || tp_dot(place, way) > tp_dot(own->witnesses[i], way)) {
            own->witnesses[i] = place;
        }
    }
    own->box = tp_bezier_patch_rough_box(net, seen > 0 ? own->box : tp_box_empty());
}

/* The volume of the solids, whose faces already point outward, is added to `solids`. */
static bool measure_parts(survey *work, double *solids)
{
    const tp_integral cone =
        tp_integral_make(TP_INTEGRAL_VOLUME, tp_box_centre(tp_scene_rough_box(work->scene)));
    tp_walk walk = {.scene = work->scene};
    tp_bezier_patch net;
    uint32_t patch = 0;
    for (tp_walk at = walk; tp_walk_next(&walk, &net); at = walk, patch++) {
        const double volume = tp_integrate(&cone, &net, walk.outline);
        if (work->scene->surfaces.items[at.surface].is_solid || walk.outline.count == 0) {
            *solids += volume;
            continue;
        }
        const uint32_t root = tp_union_find_root(work->members, patch)->parent;
        part *own = &work->parts[root];
        if (own->patch_count == 0 && !TP_PUSH(work->roots, root)) {
            return false;
        }
        own->volume += work->members[patch].reversed ? -volume : volume;
        work->notes[patch] =
            (patch_note){(uint32_t)at.surface, (uint32_t)at.patch, own->last_patch};
        own->last_patch = patch + 1;
        add_to_part(own, &net, walk.outline);
    }
    return true;
}

static bool surrounds(const survey *work, const part *outer, tp_vec3 place)
{
    const tp_integral seen = tp_integral_make(TP_INTEGRAL_WINDING, place);
    double winding = 0;
    for (uint32_t at = outer->last_patch; at != 0; at = work->notes[at - 1].previous) {
        tp_walk walk = {work->scene, .surface = work->notes[at - 1].surface,
                        .patch = work->notes[at - 1].patch};
        tp_bezier_patch net;
        (void)tp_walk_next(&walk, &net);
        winding +=
            (work->members[at - 1].reversed ? -1 : 1) * tp_integrate(&seen, &net, walk.outline);
    }
    return fabs(winding) > 0.75;
}

static bool lies_within(const survey *work, const part *inner, const part *outer)
{
    bool is_inside = fabs(inner->volume) < fabs(outer->volume);
    for (size_t i = 0; is_inside && i < WITNESSES; i++) {
        is_inside =
            tp_boxes_overlap(outer->box, (tp_box){inner->witnesses[i], inner->witnesses[i]});
    }
    for (size_t i = 0; is_inside && i < WITNESSES; i++) {
        is_inside = surrounds(work, outer, inner->witnesses[i]);
    }
    return is_inside;
}

static double add_parts(const survey *work)
{
    double sum = 0;
    for (size_t i = 0; i < work->roots.count; i++) {
        const part *own = &work->parts[work->roots.items[i]];
        bool is_cavity = false;
        for (size_t k = 0; k < work->roots.count; k++) {
            is_cavity ^= lies_within(work, own, &work->parts[work->roots.items[k]]);
        }
        sum += is_cavity ? -fabs(own->volume) : fabs(own->volume);
    }
    return sum;
}

bool tp_scene_volume(const tp_scene *scene, const tp_seams *seams, double *volume)
{
    const size_t count = scene->patch_count;
    survey work = {.scene = scene,
                   .first_patches = calloc(scene->surfaces.count + 1, sizeof(uint32_t)),
                   .members = tp_union_find_make(count),
                   .notes = calloc(count + 1, sizeof(patch_note)),
                   .parts = calloc(count + 1, sizeof(part))};
    bool ok = work.first_patches && work.members && work.notes && work.parts;
    for (size_t i = 0; ok && i < scene->surfaces.count; i++) {
        work.first_patches[i + 1] =
            work.first_patches[i] + (uint32_t)tp_object_patch_count(&scene->surfaces.items[i]);
    }
    *volume = NAN;
    if (ok && count > 0 && join_patches(&work, seams)) {
        double solids = 0;
        ok = measure_parts(&work, &solids);
        *volume = fabs(solids) + (ok ? add_parts(&work) : 0);
    }
    free(work.first_patches);
    free(work.members);
    free(work.notes);
    free(work.parts);
    TP_FREE(work.roots);
    return ok;
}
