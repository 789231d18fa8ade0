#include "trim/crossings.h"

enum { SAMPLES = 8, PAIRS_IN_ALL = 2000000, PAIRS_PER_ARC = 20 };

static const double rounding = 1e-12;

typedef struct {
    size_t arc;
    double t;
    tp_uv point;
} cut;

typedef struct {
    tp_arcs *arcs;
    TP_ARRAY(cut) cuts;
} cutter;

static tp_box box_of(const tp_arc *arc)
{
    return (tp_box){{tp_arc_low(arc, TP_U), tp_arc_low(arc, TP_V), 0},
                    {tp_arc_high(arc, TP_U), tp_arc_high(arc, TP_V), 0}};
}

bool tp_arcs_build_tree(tp_box_tree *tree, const tp_arcs *arcs)
{
    *tree = (tp_box_tree){0};
    tp_box *boxes = calloc(arcs->count + 1, sizeof *boxes);
    for (size_t i = 0; boxes != NULL && i < arcs->count; i++) {
        boxes[i] = box_of(&arcs->items[i]);
    }
    const bool ok = boxes != NULL && tp_box_tree_build(tree, boxes, arcs->count, 2);
    free(boxes);
    return ok;
}

static int longer_direction(const tp_arc *arc)
{
    return tp_arc_high(arc, TP_V) - tp_arc_low(arc, TP_V) >
           tp_arc_high(arc, TP_U) - tp_arc_low(arc, TP_U);
}

/* How far a point lies to one side of the arc, along the axis that the arc runs less along. */
static double offset_from(const tp_arc *arc, tp_uv point, double *t)
{
    const int k = longer_direction(arc);
    *t = tp_arc_solve(arc, k, point.at[k]);
    return point.at[1 - k] - tp_arc_at(arc, *t).at[1 - k];
}

static bool add_cut(cutter *work, size_t arc, double t, tp_uv point)
{
    const tp_arc *whole = &work->arcs->items[arc];
    return tp_uv_equal(point, whole->ends[0]) || tp_uv_equal(point, whole->ends[1]) ||
           TP_PUSH(work->cuts, ((cut){arc, t, point}));
}

static tp_uv within(const tp_arc *arc, tp_uv point)
{
    for (int k = TP_U; k <= TP_V; k++) {
        point.at[k] = fmin(fmax(point.at[k], tp_arc_low(arc, k)), tp_arc_high(arc, k));
    }
    return point;
}

static bool cut_both(cutter *work, size_t a, size_t b, double t)
{
    const tp_arc *other = &work->arcs->items[b];
    const tp_uv point =
        within(other, within(&work->arcs->items[a], tp_arc_at(&work->arcs->items[a], t)));
    double there = 0;
    (void)offset_from(other, point, &there);
    return add_cut(work, a, t, point) && add_cut(work, b, there, point);
}

/* Cuts `b` at the ends of `a` that lie on it. */
static bool cut_at_ends(cutter *work, size_t a, size_t b)
{
    const tp_arc *other = &work->arcs->items[b];
    for (size_t end = 0; end < 2; end++) {
        const tp_uv point = work->arcs->items[a].ends[end];
        double t = 0;
        if (tp_uv_equal(within(other, point), point) &&
            fabs(offset_from(other, point, &t)) <= rounding && !add_cut(work, b, t, point)) {
            return false;
        }
    }
    return true;
}

static double bisect(const tp_arc *arc, const tp_arc *other, double before, double after,
                     double sign)
{
    for (int i = 0; i < 50; i++) {
        const double middle = (before + after) / 2;
        *(offset_from(other, tp_arc_at(arc, middle), &(double){0}) * sign > 0 ? &before : &after) =
            middle;
    }
    return (before + after) / 2;
}

static bool cut_pair(cutter *work, size_t a, size_t b)
{
    const tp_arc *arc = &work->arcs->items[a];
    const tp_arc *other = &work->arcs->items[b];
    const int k = longer_direction(other);
    tp_rectangle box = {{{tp_arc_low(other, TP_U), tp_arc_low(other, TP_V)}},
                        {{tp_arc_high(other, TP_U), tp_arc_high(other, TP_V)}}};
    box.low.at[1 - k] -= 100 * rounding;
    box.high.at[1 - k] += 100 * rounding;
    double range[2];
    if (!tp_arc_clip(arc, box, range)) {
        return true;
    }
    bool ok = cut_at_ends(work, a, b) && cut_at_ends(work, b, a);
    double sign = 0;
    double seen_at = 0;
    for (int i = 0; ok && i <= SAMPLES && range[1] > range[0]; i++) {
        const double t = range[0] + (range[1] - range[0]) * i / SAMPLES;
        const double offset = offset_from(other, tp_arc_at(arc, t), &(double){0});
        if (fabs(offset) > rounding) {
            ok = offset * sign >= 0 || cut_both(work, a, b, bisect(arc, other, seen_at, t, sign));
            sign = offset;
            seen_at = t;
        }
    }
    return ok;
}

static bool find_cuts(cutter *work, tp_error *error)
{
    tp_box_tree tree;
    tp_box_list near = {0};
    size_t pairs = 0;
    const size_t most_pairs = PAIRS_IN_ALL + PAIRS_PER_ARC * work->arcs->count;
    bool ok = tp_arcs_build_tree(&tree, work->arcs);
    for (size_t a = 0; ok && a < work->arcs->count && pairs <= most_pairs; a++) {
        ok = tp_box_tree_find(&tree, box_of(&work->arcs->items[a]), SIZE_MAX, &near);
        for (size_t i = 0; ok && i < near.count; i++) {
            pairs += near.items[i] > a;
            ok = near.items[i] <= a || cut_pair(work, a, near.items[i]);
        }
    }
    tp_box_tree_free(&tree);
    TP_FREE(near);
    return (ok || TP_FAIL_MEMORY(error)) &&
           (pairs <= most_pairs ||
            TP_FAIL(error, TP_ERROR_INPUT,
                    "the trim curves are too tangled: more than %zu pairs of them overlap",
                    most_pairs));
}

static int along_arcs(const void *first, const void *second)
{
    const cut *a = first;
    const cut *b = second;
    return a->arc != b->arc ? (a->arc > b->arc) - (a->arc < b->arc) : (a->t > b->t) - (a->t < b->t);
}

static bool make_cuts(cutter *work)
{
    tp_arcs made = {0};
    bool ok = TP_RESERVE(made, work->arcs->count + work->cuts.count);
    qsort(work->cuts.items, work->cuts.count, sizeof(cut), along_arcs);
    size_t next = 0;
    for (size_t i = 0; ok && i < work->arcs->count; i++) {
        const tp_arc *whole = &work->arcs->items[i];
        const tp_bezier_curve curve = tp_arc_curve(whole);
        cut from = {i, 0, whole->ends[0]};
        for (bool more = true; ok && more;) {
            more = next < work->cuts.count && work->cuts.items[next].arc == i;
            const cut to = more ? work->cuts.items[next++] : (cut){i, 1, whole->ends[1]};
            if (!tp_uv_equal(from.point, to.point)) {
                ok = tp_arc_make(&made.items[made.count++], &curve, (double[]){from.t, to.t},
                                 (tp_uv[]){from.point, to.point});
            }
            from = to;
        }
    }
    tp_arcs_free(work->arcs);
    *work->arcs = made;
    return ok;
}

static int by_box(const void *first, const void *second)
{
    for (int i = 0; i < 4; i++) {
        const double a = (i < 2 ? tp_arc_low : tp_arc_high)(first, i % 2);
        const double b = (i < 2 ? tp_arc_low : tp_arc_high)(second, i % 2);
        if (a != b) {
            return a < b ? -1 : 1;
        }
    }
    return 0;
}

static bool coincide(const tp_arc *a, const tp_arc *b)
{
    bool same = by_box(a, b) == 0 &&
                (tp_uv_equal(a->ends[0], b->ends[0]) || tp_uv_equal(a->ends[0], b->ends[1]));
    for (int i = 1; same && i < 4; i++) {
        same = fabs(offset_from(b, tp_arc_at(a, i / 4.0), &(double){0})) <= rounding;
    }
    return same;
}

static void drop_doubles(tp_arcs *arcs)
{
    qsort(arcs->items, arcs->count, sizeof(tp_arc), by_box);
    size_t kept = 0;
    for (size_t i = 0; i < arcs->count; i++) {
        if (kept > 0 && coincide(&arcs->items[kept - 1], &arcs->items[i])) {
            free(arcs->items[--kept].points);
            free(arcs->items[i].points);
        } else {
            arcs->items[kept++] = arcs->items[i];
        }
    }
    arcs->count = kept;
}

bool tp_arcs_resolve_crossings(tp_arcs *arcs, tp_error *error)
{
    cutter work = {.arcs = arcs};
    const bool ok = find_cuts(&work, error) &&
                    (work.cuts.count == 0 || make_cuts(&work) || TP_FAIL_MEMORY(error));
    TP_FREE(work.cuts);
    if (ok && arcs->count > 0) {
        drop_doubles(arcs);
    }
    return ok;
}
