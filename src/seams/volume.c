#include "seams/volume.h"

#include "base/union_find.h"
#include "measure/integral.h"
#include "scene/span.h"

enum { WITNESSES = 5 };

/* In widths of its surface's gap: a seam as short as this may have missed or mistaken its partner.
 */
static const double doubtful_length = 16;

/* Kept by the root patch of a part. */
typedef struct {
    double volume;
    tp_box box;
    tp_vec3 witnesses[WITNESSES]; /* points of it */
    size_t patch_count;
    uint32_t last_patch, number;
    ptrdiff_t balance; /* of the patches that run with the root, over those against it */
    bool is_cavity;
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

static bool is_doubtful(const tp_scene *scene, const tp_seam_side *side)
{
    const double gap = scene->surfaces.items[side->id.surface].gap;
    tp_bezier_curve arc;
    if (gap > 0) {
        tp_edge_arc(scene, side->id, &arc);
    }
    return gap > 0 && tp_bezier_curve_rough_length(&arc) * fabs(side->range[1] - side->range[0]) <
                          doubtful_length * gap;
}

static uint32_t patch_of(const survey *work, const tp_seam_side *side)
{
    return work->first_patches[side->id.surface] + side->id.patch;
}

static void join_across(const survey *work, const tp_seam *seam)
{
    tp_union_find_join(
        work->members, patch_of(work, &seam->sides[0]), patch_of(work, &seam->sides[1]),
        tp_seam_sense(work->scene, &seam->sides[0]) == tp_seam_sense(work->scene, &seam->sides[1]));
}

static bool are_joined(const survey *work, const tp_seam *seam)
{
    return tp_union_find_root(work->members, patch_of(work, &seam->sides[0])) ==
           tp_union_find_root(work->members, patch_of(work, &seam->sides[1]));
}

/* Marks the parts that are open or have one side, and returns whether there is none. Doubtful seams
 * only attach what the others have left apart. */
static bool join_patches(const survey *work, const tp_seams *seams)
{
    bool is_closed = true;
    for (size_t i = 0; i < 2 * seams->list.count; i++) {
        const tp_seam *seam = &seams->list.items[i < seams->list.count ? i : i - seams->list.count];
        const tp_seam_side *sides = seam->sides;
        if (work->scene->surfaces.items[sides[0].id.surface].is_solid) {
            continue;
        }
        const bool is_open = seam->continuity == TP_SEAM_OPEN;
        const bool is_inner = !is_open && sides[0].id.surface == sides[1].id.surface &&
                              !tp_edge_path(work->scene, sides[0].id)->is_cut;
        if (i < seams->list.count ? !is_inner && is_doubtful(work->scene, sides)
                                  : is_open || are_joined(work, seam)) {
            continue;
        }
        if (!is_open) {
            join_across(work, seam);
        }
        tp_member *root = tp_union_find_root(work->members, patch_of(work, sides));
        root->marked = root->marked || is_open;
        is_closed = is_closed && !root->marked;
    }
    return is_closed;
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
static bool measure_parts(survey *work, bool roughly, double *solids)
{
    tp_integral cone =
        tp_integral_make(TP_INTEGRAL_VOLUME, tp_box_centre(tp_scene_rough_box(work->scene)));
    cone.is_rough = roughly;
    tp_walk walk = {.scene = work->scene};
    tp_bezier_patch net;
    uint32_t patch = 0;
    for (tp_walk at = walk; tp_walk_next(&walk, &net); at = walk, patch++) {
        const uint32_t root = tp_union_find_root(work->members, patch)->parent;
        const double volume =
            work->members[root].marked ? 0 : tp_integrate(&cone, &net, walk.outline);
        if (work->scene->surfaces.items[at.surface].is_solid || walk.outline.count == 0) {
            *solids += volume;
            continue;
        }
        part *own = &work->parts[root];
        own->number = own->patch_count == 0 ? (uint32_t)work->roots.count : own->number;
        own->balance += work->members[patch].reversed ? -1 : 1;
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

static void find_cavities(const survey *work)
{
    for (size_t i = 0; i < work->roots.count; i++) {
        part *own = &work->parts[work->roots.items[i]];
        for (size_t k = 0; own->volume != 0 && k < work->roots.count; k++) {
            own->is_cavity ^= lies_within(work, own, &work->parts[work->roots.items[k]]);
        }
    }
}

/* End it either way. */
static bool start_survey(survey *work, const tp_scene *scene)
{
    const size_t count = scene->patch_count;
    *work = (survey){.scene = scene,
                     .first_patches = calloc(scene->surfaces.count + 1, sizeof(uint32_t)),
                     .members = tp_union_find_make(count),
                     .notes = calloc(count + 1, sizeof(patch_note)),
                     .parts = calloc(count + 1, sizeof(part))};
    const bool ok = work->first_patches && work->members && work->notes && work->parts;
    for (size_t i = 0; ok && i < scene->surfaces.count; i++) {
        work->first_patches[i + 1] =
            work->first_patches[i] + (uint32_t)tp_object_patch_count(&scene->surfaces.items[i]);
    }
    return ok;
}

static void end_survey(survey *work)
{
    free(work->first_patches);
    free(work->members);
    free(work->notes);
    free(work->parts);
    TP_FREE(work->roots);
}

bool tp_scene_volume(const tp_scene *scene, const tp_seams *seams, double *volume)
{
    survey work;
    bool ok = start_survey(&work, scene);
    *volume = NAN;
    if (ok && scene->patch_count > 0 && join_patches(&work, seams)) {
        double solids = 0;
        ok = measure_parts(&work, false, &solids);
        find_cavities(&work);
        *volume = fabs(solids);
        for (size_t i = 0; i < work.roots.count; i++) {
            const part *own = &work.parts[work.roots.items[i]];
            *volume += own->is_cavity ? -fabs(own->volume) : fabs(own->volume);
        }
    }
    end_survey(&work);
    return ok;
}

bool tp_find_part_roles(const tp_scene *scene, const tp_seams *seams, tp_part_role *roles)
{
    survey work;
    bool ok = start_survey(&work, scene);
    if (ok) {
        (void)join_patches(&work, seams);
        ok = measure_parts(&work, true, &(double){0});
        find_cavities(&work);
    }
    for (size_t i = 0; ok && i < scene->surfaces.count; i++) {
        roles[i] = (tp_part_role){0};
        size_t largest = 0; /* a collapsed or detached patch must not speak for its surface */
        for (uint32_t patch = work.first_patches[i]; patch < work.first_patches[i + 1]; patch++) {
            const tp_member *root = tp_union_find_root(work.members, patch);
            const part *own = &work.parts[root->parent];
            if (own->patch_count > largest) {
                const bool is_closed = !root->marked && own->volume != 0;
                const bool root_is_backward =
                    is_closed ? (own->volume < 0) != own->is_cavity : own->balance < 0;
                roles[i] = (tp_part_role){own->number, is_closed,
                                          root_is_backward != work.members[patch].reversed};
                largest = own->patch_count;
            }
        }
    }
    end_survey(&work);
    return ok;
}
