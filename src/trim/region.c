#include "trim/region.h"

#include "trim/crossings.h"

typedef struct {
    tp_trim_region *region;
    const tp_arcs *arcs;
    bool keeps_outside;
    tp_box_tree tree;
    tp_box_list touching, ahead; /* the patch in hand, and a ray */
    TP_ARRAY(double) stops;
    tp_rectangle patch;
    bool ok; /* false once memory has run out */
} outliner;

static void find_along_ray(outliner *work, tp_uv point, int k)
{
    tp_box ray = {{point.at[TP_U], point.at[TP_V], 0}, {point.at[TP_U], point.at[TP_V], 0}};
    *(k == TP_U ? &ray.min.x : &ray.min.y) = -INFINITY;
    work->ok = tp_box_tree_find(&work->tree, ray, SIZE_MAX, &work->ahead) && work->ok;
}

/* Whether the side of the arc toward lower values of `k` is kept. Of arcs that pass the same point,
 * the earlier counts as the lower. */
static bool keeps_below_arc(outliner *work, size_t own, int k)
{
    const tp_arc *arc = &work->arcs->items[own];
    const double level = (tp_arc_low(arc, 1 - k) + tp_arc_high(arc, 1 - k)) / 2;
    tp_uv point = tp_arc_at(arc, tp_arc_solve(arc, 1 - k, level));
    point.at[1 - k] = level;
    find_along_ray(work, point, k);
    bool kept = work->keeps_outside;
    for (size_t i = 0; i < work->ahead.count; i++) {
        const size_t other = work->ahead.items[i];
        double place = 0;
        kept ^= other != own && tp_arc_meets_line(&work->arcs->items[other], point, k, &place) &&
                (place < point.at[k] || (place == point.at[k] && other < own));
    }
    return kept;
}

/* For a point on a joint across `k`, which no arc crosses: whether each side of it is kept. */
static void look_across_joint(outliner *work, tp_uv point, int k, bool kept[2])
{
    find_along_ray(work, point, k);
    kept[0] = kept[1] = work->keeps_outside;
    for (size_t i = 0; i < work->ahead.count; i++) {
        const tp_arc *arc = &work->arcs->items[work->ahead.items[i]];
        if ((arc->ends[0].at[1 - k] <= point.at[1 - k]) !=
            (arc->ends[1].at[1 - k] <= point.at[1 - k])) {
            kept[0] ^= tp_arc_low(arc, k) < point.at[k];
            kept[1] ^= tp_arc_high(arc, k) <= point.at[k];
        }
    }
}

static tp_uv in_patch(const outliner *work, tp_uv point)
{
    for (int k = TP_U; k <= TP_V; k++) {
        const double low = work->patch.low.at[k];
        point.at[k] = (point.at[k] - low) / (work->patch.high.at[k] - low);
    }
    return point;
}

static bool is_inside_patch(const outliner *work, const tp_arc *arc)
{
    for (int k = TP_U; k <= TP_V; k++) {
        if (tp_arc_high(arc, k) <= work->patch.low.at[k] ||
            tp_arc_low(arc, k) >= work->patch.high.at[k]) {
            return false;
        }
    }
    return true;
}

static void add_inner_arc(outliner *work, size_t number)
{
    const tp_arc *arc = &work->arcs->items[number];
    const tp_rectangle patch = work->patch;
    tp_bezier_curve curve = tp_arc_curve(arc);
    for (int i = 0; i <= curve.degree; i++) {
        tp_vec4 *point = &curve.points[i];
        point->x =
            (point->x - patch.low.at[TP_U] * point->w) / (patch.high.at[TP_U] - patch.low.at[TP_U]);
        point->y =
            (point->y - patch.low.at[TP_V] * point->w) / (patch.high.at[TP_V] - patch.low.at[TP_V]);
    }
    tp_arcs *made = &work->region->arcs;
    const tp_uv ends[2] = {in_patch(work, arc->ends[0]), in_patch(work, arc->ends[1])};
    work->ok = work->ok && TP_RESERVE(*made, made->count + 1) &&
               tp_arc_make(&made->items[made->count], &curve, (double[]){0, 1}, ends);
    if (work->ok) {
        const double du = arc->ends[1].at[TP_U] - arc->ends[0].at[TP_U];
        const double dv = arc->ends[1].at[TP_V] - arc->ends[0].at[TP_V];
        const int across = fabs(dv) >= fabs(du) ? TP_U : TP_V;
        const bool below_is_left = across == TP_U ? dv > 0 : du < 0;
        made->items[made->count].keeps_left =
            keeps_below_arc(work, number, across) == below_is_left;
        made->items[made->count++].is_cut = true;
    }
}

/* The places along an edge at which what is kept may change, with both of its ends. */
static void list_stops(outliner *work, int along, double level)
{
    const double low = work->patch.low.at[along];
    const double high = work->patch.high.at[along];
    work->stops.count = 0;
    work->ok = work->ok && TP_PUSH(work->stops, low) && TP_PUSH(work->stops, high);
    for (size_t i = 0; work->ok && i < 2 * work->touching.count; i++) {
        const tp_uv end = work->arcs->items[work->touching.items[i / 2]].ends[i % 2];
        if (end.at[1 - along] == level && end.at[along] > low && end.at[along] < high) {
            work->ok = TP_PUSH(work->stops, end.at[along]);
        }
    }
    if (work->ok) {
        qsort(work->stops.items, work->stops.count, sizeof(double), tp_compare_doubles);
    }
}

static void add_edge(outliner *work, tp_edge edge)
{
    const int along = (int)edge / 2;
    const bool is_far = edge % 2 == 1;
    const double level = (is_far ? work->patch.high : work->patch.low).at[1 - along];
    tp_arcs *made = &work->region->arcs;
    const size_t first = made->count;
    list_stops(work, along, level);
    for (size_t i = 1; work->ok && i < work->stops.count; i++) {
        tp_uv ends[2] = {{{level, level}}, {{level, level}}};
        ends[0].at[along] = work->stops.items[i - 1];
        ends[1].at[along] = work->stops.items[i];
        bool kept[2];
        look_across_joint(work, tp_uv_between(ends[0], ends[1], 0.5), 1 - along, kept);
        if (tp_uv_equal(ends[0], ends[1]) || !kept[!is_far]) {
            continue;
        }
        tp_arc stretch = tp_whole_outline().arcs[edge];
        stretch.ends[0] = in_patch(work, ends[0]);
        stretch.ends[1] = in_patch(work, ends[1]);
        stretch.is_cut = !kept[is_far] && level > 0 && level < 1;
        tp_arc *last = made->count > first ? &made->items[made->count - 1] : NULL;
        if (last && last->is_cut == stretch.is_cut && tp_uv_equal(last->ends[1], stretch.ends[0])) {
            last->ends[1] = stretch.ends[1];
        } else {
            work->ok = TP_PUSH(*made, stretch);
        }
    }
}

static tp_trim_state outline_patch(outliner *work)
{
    const tp_rectangle patch = work->patch;
    const tp_box box = {{patch.low.at[TP_U], patch.low.at[TP_V], 0},
                        {patch.high.at[TP_U], patch.high.at[TP_V], 0}};
    tp_arcs *made = &work->region->arcs;
    const size_t first = made->count;
    work->ok = tp_box_tree_find(&work->tree, box, SIZE_MAX, &work->touching);
    for (size_t i = 0; i < work->touching.count; i++) {
        if (is_inside_patch(work, &work->arcs->items[work->touching.items[i]])) {
            add_inner_arc(work, work->touching.items[i]);
        }
    }
    const bool has_inner_arcs = made->count > first;
    for (tp_edge edge = 0; edge < TP_EDGE_COUNT; edge++) {
        add_edge(work, edge);
    }
    if (has_inner_arcs || made->count == first) {
        return has_inner_arcs ? TP_TRIMMED : TP_CUT_AWAY;
    }
    bool is_plain = true;
    for (size_t i = first; i < made->count; i++) {
        is_plain = is_plain && !made->items[i].is_cut;
    }
    made->count = is_plain ? first : made->count;
    return TP_KEPT;
}

bool tp_trim_region_build(tp_trim_region *region, tp_loop_builder *loops, bool keeps_outside,
                          tp_error *error)
{
    const tp_joints *joints = loops->joints;
    const size_t count = joints[TP_U].spans * joints[TP_V].spans;
    *region = (tp_trim_region){.firsts = calloc(count + 1, sizeof(uint32_t)),
                               .states = calloc(count + 1, 1)};
    if (!tp_arcs_resolve_crossings(&loops->arcs, error)) {
        return false;
    }
    outliner work = {.region = region, .arcs = &loops->arcs, .keeps_outside = keeps_outside};
    work.ok = tp_arcs_build_tree(&work.tree, work.arcs) && region->firsts != NULL &&
              region->states != NULL;
    for (size_t patch = 0; work.ok && patch < count; patch++) {
        const double *u = &joints[TP_U].values[patch % joints[TP_U].spans];
        const double *v = &joints[TP_V].values[patch / joints[TP_U].spans];
        work.patch = (tp_rectangle){{{u[0], v[0]}}, {{u[1], v[1]}}};
        region->states[patch] =
            (uint8_t)(u[0] < u[1] && v[0] < v[1] ? outline_patch(&work) : TP_CUT_AWAY);
        region->firsts[patch + 1] = (uint32_t)region->arcs.count;
    }
    tp_box_tree_free(&work.tree);
    TP_FREE(work.touching);
    TP_FREE(work.ahead);
    TP_FREE(work.stops);
    return work.ok || TP_FAIL_MEMORY(error);
}

void tp_trim_region_free(tp_trim_region *region)
{
    tp_arcs_free(&region->arcs);
    free(region->firsts);
    free(region->states);
    *region = (tp_trim_region){0};
}

tp_outline tp_trim_region_outline(const tp_trim_region *region, size_t patch)
{
    const size_t count = region->firsts[patch + 1] - region->firsts[patch];
    if (count == 0) {
        return region->states[patch] == TP_KEPT ? tp_whole_outline()
                                                : (tp_outline){.state = TP_CUT_AWAY};
    }
    return (tp_outline){&region->arcs.items[region->firsts[patch]], count, region->states[patch]};
}
