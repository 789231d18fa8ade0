/* The search errs toward meeting: a border that is taken to meet another only costs some time. */
#include "patchset/borders.h"

#include "base/box_tree.h"
#include "scene/span.h"

enum { CHORDS = 8, MOST_NEIGHBOURS = 64 };

/* Of two borders that run together, one has an end on the other, or else its middle. */
static const double end_offset = 1.0 / 1024;
static const double least_cosine = 0.8;

static bool copy_outlines(tp_patch_set *set, const tp_scene *scene)
{
    set->outlines = calloc(set->patches.count + 1, sizeof *set->outlines);
    size_t patch = 0;
    for (size_t i = 0; set->outlines != NULL && i < scene->surfaces.count; i++) {
        const tp_object *surface = &scene->surfaces.items[i];
        /* NOLINTNEXTLINE(bugprone-sizeof-expression): pointers */
        if (!TP_PUSH(set->trims, surface->trim)) {
            return false;
        }
        (void)tp_trim_retain(surface->trim);
        for (size_t k = 0; k < tp_object_patch_count(surface); k++) {
            set->outlines[patch++] = tp_trim_outline(surface->trim, k);
        }
    }
    return set->outlines != NULL;
}

static bool is_on_rim(const tp_patch *patch, unsigned edge)
{
    return patch->domain[1 - edge / 2][edge % 2] == edge % 2;
}

/* Across a shared edge on the rim of a surface, a trim may have taken part of the other side. */
static bool is_loose(const tp_patch_set *set, const tp_patch *patch, const tp_arc *arc)
{
    if (arc->edge == TP_INSIDE_PATCH) {
        return true;
    }
    const bool is_trimmed = set->outlines != NULL && set->trims.items[patch->surface] != NULL;
    return ((unsigned)patch->collapsed >> arc->edge & 1U) == 0 &&
           (arc->is_cut || ((unsigned)patch->unshared >> arc->edge & 1U) != 0 ||
            (is_trimmed && is_on_rim(patch, arc->edge)));
}

static bool list_borders(tp_patch_set *set, const tp_scene *scene)
{
    for (uint32_t i = 0; i < set->patches.count; i++) {
        const tp_patch *patch = &set->patches.items[i];
        const tp_outline outline = tp_patch_outline(set, i);
        const float gap =
            (float)(fmax(set->tolerance, scene->surfaces.items[patch->surface].gap) / set->unit);
        for (size_t k = 0; k < outline.count; k++) {
            const tp_border border = {.arc = &outline.arcs[k], .patch = i, .gap = gap};
            if (is_loose(set, patch, border.arc) && !TP_PUSH(set->borders, border)) {
                return false;
            }
        }
    }
    return true;
}

typedef struct {
    float points[CHORDS + 1][3];
    float ends[2][3]; /* a little way in */
    float reach;      /* of the border, and of what meets it, from the chords */
} polyline;

static tp_vec3 widened(const float point[3])
{
    return (tp_vec3){point[0], point[1], point[2]};
}

static void sample(const tp_bezier_patch *net, const tp_arc *arc, double t, float point[3])
{
    const tp_uv st = tp_arc_at(arc, t);
    const tp_vec3 place = tp_affine(tp_bezier_patch_at(net, st.at[TP_U], st.at[TP_V]));
    point[0] = (float)place.x;
    point[1] = (float)place.y;
    point[2] = (float)place.z;
}

static tp_box trace(const tp_bezier_patch *net, const tp_border *border, polyline *line)
{
    tp_box box = tp_box_empty();
    for (int i = 0; i <= CHORDS; i++) {
        sample(net, border->arc, (double)i / CHORDS, line->points[i]);
        box = tp_box_with(box, widened(line->points[i]));
    }
    sample(net, border->arc, end_offset, line->ends[0]);
    sample(net, border->arc, 1 - end_offset, line->ends[1]);
    double sag = 0;
    for (int i = 1; i < CHORDS; i++) {
        const tp_vec3 start = widened(line->points[i - 1]);
        sag = fmax(sag,
                   tp_length(tp_cross(tp_sub(widened(line->points[i]), start),
                                      tp_normalise(tp_sub(widened(line->points[i + 1]), start)))));
    }
    line->reach = (float)(border->gap + sag / 2 + 2e-7);
    return tp_box_grown(box, line->reach);
}

static bool runs_along(const polyline *line, tp_vec3 point, tp_vec3 direction)
{
    for (int i = 0; i < CHORDS; i++) {
        const tp_vec3 chord = tp_sub(widened(line->points[i + 1]), widened(line->points[i]));
        const tp_vec3 offset = tp_sub(point, widened(line->points[i]));
        const double share = tp_dot(offset, chord) / (tp_dot(chord, chord) + 1e-300);
        if ((share > 0 || i > 0) && (share < 1 || i < CHORDS - 1) &&
            tp_length(tp_sub(offset, tp_scale(chord, fmin(fmax(share, 0), 1)))) <= line->reach &&
            fabs(tp_dot(direction, tp_normalise(chord))) >= least_cosine) {
            return true;
        }
    }
    return false;
}

typedef struct {
    polyline *lines;
    bool *meets;
    tp_box_tree tree;
    tp_box_list near;
} search;

static bool look_round(search *work, size_t own)
{
    const polyline *line = &work->lines[own];
    const float *points[] = {line->ends[0], line->points[CHORDS / 2], line->ends[1]};
    const size_t chords[] = {0, CHORDS / 2, CHORDS - 1};
    for (size_t k = 0; k < TP_COUNT(points); k++) {
        const tp_vec3 point = widened(points[k]);
        const tp_vec3 direction = tp_normalise(
            tp_sub(widened(line->points[chords[k] + 1]), widened(line->points[chords[k]])));
        if (!tp_box_tree_find(&work->tree, (tp_box){point, point}, MOST_NEIGHBOURS, &work->near)) {
            return false;
        }
        for (size_t i = 0; i < work->near.count; i++) {
            const size_t other = work->near.items[i];
            if (other != own && !(work->meets[own] && work->meets[other]) &&
                runs_along(&work->lines[other], point, direction)) {
                work->meets[own] = work->meets[other] = true;
            }
        }
    }
    return true;
}

static bool find_meetings(const tp_patch_set *set, search *work)
{
    const size_t count = set->borders.count;
    tp_box *boxes = calloc(count + 1, sizeof *boxes);
    work->lines = calloc(count + 1, sizeof *work->lines);
    bool ok = boxes != NULL && work->lines != NULL;
    tp_bezier_patch net;
    for (size_t i = 0; ok && i < count; i++) {
        const tp_border *border = &set->borders.items[i];
        if (i == 0 || border->patch != border[-1].patch) {
            tp_patch_net(set, &set->patches.items[border->patch], &net);
        }
        boxes[i] = trace(&net, border, &work->lines[i]);
    }
    ok = ok && tp_box_tree_build(&work->tree, boxes, count, 1);
    for (size_t i = 0; ok && i < count; i++) {
        ok = look_round(work, i);
    }
    free(boxes);
    free(work->lines);
    tp_box_tree_free(&work->tree);
    TP_FREE(work->near);
    return ok;
}

/* The faces of a shell are known to meet. */
static bool keep_those_that_meet(tp_patch_set *set, const tp_scene *scene)
{
    const size_t count = set->borders.count;
    search work = {.meets = calloc(count + 1, sizeof(bool))};
    bool are_known = true;
    for (size_t i = 0; work.meets != NULL && i < count; i++) {
        work.meets[i] =
            scene->surfaces.items[set->patches.items[set->borders.items[i].patch].surface].shell >
            0;
        are_known = are_known && work.meets[i];
    }
    const bool ok = work.meets != NULL &&
                    (are_known || count > TP_MOST_LOOSE_BORDERS || find_meetings(set, &work));
    set->borders.count = 0;
    for (size_t i = 0; ok && i < count; i++) {
        if (work.meets[i]) {
            set->borders.items[set->borders.count++] = set->borders.items[i];
        }
    }
    free(work.meets);
    return ok;
}

/* The end of a border. */
typedef struct {
    tp_border *border;
    int end;
} border_end;

static int by_place(const void *first, const void *second)
{
    const border_end *ends[2] = {first, second};
    double keys[2][3];
    for (size_t i = 0; i < 2; i++) {
        keys[i][0] = ends[i]->border->patch;
        keys[i][1] = ends[i]->border->arc->ends[ends[i]->end].at[TP_U];
        keys[i][2] = ends[i]->border->arc->ends[ends[i]->end].at[TP_V];
    }
    const size_t k = keys[0][0] != keys[1][0] ? 0 : keys[0][1] != keys[1][1] ? 1 : 2;
    return (keys[0][k] > keys[1][k]) - (keys[0][k] < keys[1][k]);
}

static tp_vec3 way_in(border_end at)
{
    const tp_uv from = at.border->arc->ends[at.end];
    const tp_uv to = tp_arc_at(at.border->arc, at.end == 0 ? end_offset : 1 - end_offset);
    return tp_normalise((tp_vec3){to.at[TP_U] - from.at[TP_U], to.at[TP_V] - from.at[TP_V], 0});
}

static bool mark_concave_corners(const tp_patch_set *set)
{
    const size_t count = 2 * set->borders.count;
    border_end *ends = calloc(count + 1, sizeof *ends);
    if (ends == NULL) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        ends[i] = (border_end){&set->borders.items[i / 2], (int)(i % 2)};
    }
    qsort(ends, count, sizeof *ends, by_place);
    for (const border_end *at = ends; at + 1 < ends + count; at++) {
        const bool keeps_left = at->border->arc->keeps_left == (at->end == 0);
        if (by_place(at, at + 1) == 0 &&
            tp_cross(way_in(at[0]), way_in(at[1])).z * (keeps_left ? 1 : -1) < -0.02) {
            at[0].border->concave[at[0].end] = at[1].border->concave[at[1].end] = true;
        }
    }
    free(ends);
    return true;
}

bool tp_find_borders(tp_patch_set *set, const tp_scene *scene)
{
    if (set->patches.count == 0) {
        return true;
    }
    return (!tp_scene_has_trims(scene) || copy_outlines(set, scene)) && list_borders(set, scene) &&
           keep_those_that_meet(set, scene) && (set->outlines == NULL || mark_concave_corners(set));
}
