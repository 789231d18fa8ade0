#include "trim/loops.h"

/* An end that is this near to a joint lies on it. */
static const double joint_rounding = 1e-11;
/* Other ends go to this grid, so that those that differ by rounding are mostly the same. */
static const double end_grid = 0x1p44;
static const double least_gap = 1e-12;

enum { SAMPLES_PER_DEGREE = 8, MOST_TURNS = 2 * SAMPLES_PER_DEGREE * TP_MAX_DEGREE };

void tp_arcs_free(tp_arcs *arcs)
{
    for (size_t i = 0; i < arcs->count; i++) {
        free(arcs->items[i].points);
    }
    TP_FREE(*arcs);
}

size_t tp_joints_up_to(tp_joints joints, double value)
{
    size_t low = 0;
    for (size_t high = joints.spans + 1; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (joints.values[middle] <= value) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static tp_uv settled(const tp_loop_builder *builder, tp_uv point)
{
    for (int k = TP_U; k <= TP_V; k++) {
        const tp_joints joints = builder->joints[k];
        const double value = point.at[k];
        const size_t after = tp_joints_up_to(joints, value);
        const double below = after > 0 ? value - joints.values[after - 1] : INFINITY;
        const double above = after <= joints.spans ? joints.values[after] - value : INFINITY;
        point.at[k] = fmin(below, above) <= joint_rounding ? joints.values[after - (below < above)]
                                                           : round(value * end_grid) / end_grid;
    }
    return point;
}

/* The first joint that the way from `from` to `to` passes, or `to`. */
static double next_joint(tp_joints joints, double from, double to)
{
    const size_t after = tp_joints_up_to(joints, from);
    if (to > from) {
        return after <= joints.spans ? fmin(joints.values[after], to) : to;
    }
    const size_t before = after > 0 && joints.values[after - 1] == from ? after - 1 : after;
    return before > 0 ? fmax(joints.values[before - 1], to) : to;
}

static bool push_part(tp_loop_builder *builder, const tp_bezier_curve *curve, const double range[2],
                      tp_uv end)
{
    if (tp_uv_equal(builder->last, end)) {
        return true;
    }
    if (!TP_RESERVE(builder->arcs, builder->arcs.count + 1) ||
        !tp_arc_make(&builder->arcs.items[builder->arcs.count], curve, range,
                     (tp_uv[]){builder->last, end})) {
        return false;
    }
    builder->arcs.count++;
    builder->last = end;
    return true;
}

/* The arc starts at the builder's last point. */
static bool cut_at_joints(tp_loop_builder *builder, const tp_arc *arc)
{
    const tp_bezier_curve curve = tp_arc_curve(arc);
    const tp_uv end = arc->ends[1];
    bool ok = true;
    for (double t = 0; ok && !tp_uv_equal(builder->last, end);) {
        tp_uv limit;
        double reached[2];
        for (int k = TP_U; k <= TP_V; k++) {
            limit.at[k] = next_joint(builder->joints[k], builder->last.at[k], end.at[k]);
            reached[k] = limit.at[k] == end.at[k] ? INFINITY : tp_arc_solve(arc, k, limit.at[k]);
        }
        const int k = reached[TP_V] < reached[TP_U] ? TP_V : TP_U;
        const double range[2] = {t, fmax(t, fmin(reached[k], 1))};
        if (isfinite(reached[k])) {
            const double from = builder->last.at[1 - k];
            const double other = settled(builder, tp_arc_at(arc, range[1])).at[1 - k];
            limit.at[1 - k] =
                fmin(fmax(other, fmin(from, limit.at[1 - k])), fmax(from, limit.at[1 - k]));
        }
        ok = push_part(builder, &curve, range, limit);
        t = range[1];
    }
    return ok;
}

static bool add_line(tp_loop_builder *builder, tp_uv end)
{
    return cut_at_joints(builder, &(tp_arc){{builder->last, end}, .degree = 1});
}

static double bisect_turn(const tp_arc *whole, int k, double before, double after, double sign)
{
    for (int i = 0; i < 50; i++) {
        const double middle = (before + after) / 2;
        tp_uv slope;
        (void)tp_arc_slope(whole, middle, &slope);
        *(slope.at[k] * sign > 0 ? &before : &after) = middle;
    }
    return (before + after) / 2;
}

/* Lists, in order, the parameters at which u or v turns back. */
static size_t find_turns(const tp_arc *whole, double turns[MOST_TURNS])
{
    const int samples = whole->degree > 1 ? SAMPLES_PER_DEGREE * whole->degree : 0;
    double signs[2] = {0, 0};
    double seen_at[2] = {0, 0};
    size_t count = 0;
    for (int i = 0; samples > 0 && i <= samples; i++) {
        const double t = (double)i / samples;
        tp_uv slope;
        (void)tp_arc_slope(whole, t, &slope);
        for (int k = TP_U; k <= TP_V; k++) {
            if (fabs(slope.at[k]) < 1e-13) {
                continue;
            }
            if (slope.at[k] * signs[k] < 0) {
                const double turn = bisect_turn(whole, k, seen_at[k], t, signs[k]);
                size_t place = count++;
                for (; place > 0 && turns[place - 1] > turn; place--) {
                    turns[place] = turns[place - 1];
                }
                turns[place] = turn;
            }
            signs[k] = slope.at[k];
            seen_at[k] = t;
        }
    }
    return count;
}

static double gap_between(tp_uv a, tp_uv b)
{
    return fmax(fabs(a.at[TP_U] - b.at[TP_U]), fabs(a.at[TP_V] - b.at[TP_V]));
}

bool tp_loop_add(tp_loop_builder *builder, const tp_bezier_curve *curve)
{
    tp_bezier_curve copy = *curve;
    const tp_arc whole = {.points = copy.points, .degree = copy.degree};
    tp_uv slope;
    const tp_uv start = settled(builder, tp_arc_slope(&whole, 0, &slope));
    if (!builder->is_open) {
        builder->first = builder->last = start;
        builder->is_open = true;
    }
    bool ok = gap_between(builder->last, start) <= least_gap || add_line(builder, start);
    double turns[MOST_TURNS + 1];
    const size_t count = find_turns(&whole, turns);
    turns[count] = 1;
    double range[2] = {0, 0};
    for (size_t i = 0; ok && i <= count; i++) {
        range[0] = range[1];
        range[1] = turns[i];
        tp_uv end = settled(builder, tp_arc_slope(&whole, turns[i], &slope));
        end = gap_between(builder->first, end) <= least_gap ? builder->first : end;
        tp_arc part;
        ok = tp_arc_make(&part, curve, range, (tp_uv[]){builder->last, end}) &&
             cut_at_joints(builder, &part);
        free(part.points);
    }
    return ok;
}

bool tp_loop_close(tp_loop_builder *builder)
{
    const bool was_open = builder->is_open;
    builder->is_open = false;
    return !was_open || add_line(builder, builder->first);
}
