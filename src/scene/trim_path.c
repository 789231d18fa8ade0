#include "scene/trim_path.h"

#include "scene/span.h"
#include "scene/trim_loops.h"

/* A gap within this of a whole turn is a step across the seam. */
static const double turn_slack = 1e-3;
/* A loop that passes the seam by less merely runs along it. */
static const double seam_slack = 1e-6;

enum { NOT_ROUND = -1, MOST_COPIES = 3 };

typedef struct {
    tp_trim *trim;
    bool is_closed[2];
    size_t rings[2]; /* loops that go round the surface each way */
} layout;

static tp_uv end_of(const layout *work, tp_trim_step step, bool last)
{
    const tp_vec3 place =
        tp_object_place(&work->trim->curves.items[step.curve], (tp_uv){{last != step.reversed, 0}});
    return (tp_uv){{place.x + step.shift.at[TP_U], place.y + step.shift.at[TP_V]}};
}

/* The whole turns that would bring `to` to `from`. A gap along the surface's own border, as at a
 * pole, is no such step, unless all of the loop lies there. */
static tp_uv turns_between(const layout *work, tp_uv from, tp_uv to, tp_rectangle extent)
{
    tp_uv turns = {{0, 0}};
    for (int k = TP_U; k <= TP_V; k++) {
        const double gap = from.at[k] - to.at[k];
        const double level = from.at[1 - k];
        const bool on_border = !work->is_closed[1 - k] && fabs(level - 0.5) > 0.5 - turn_slack &&
                               extent.high.at[1 - k] - extent.low.at[1 - k] > turn_slack;
        turns.at[k] = work->is_closed[k] && !on_border ? round(gap) : 0;
        if (fabs(gap - turns.at[k]) > turn_slack) {
            return (tp_uv){{0, 0}};
        }
    }
    return turns;
}

static double gap_to(const layout *work, tp_uv from, tp_trim_step next, tp_rectangle extent)
{
    const tp_uv to = end_of(work, next, false);
    const tp_uv turns = turns_between(work, from, to, extent);
    /* Where both would do, the way without a turn is the one that was meant. */
    return hypot(from.at[TP_U] - to.at[TP_U] - turns.at[TP_U],
                 from.at[TP_V] - to.at[TP_V] - turns.at[TP_V]) +
           (tp_uv_equal(turns, (tp_uv){{0, 0}}) ? 0 : turn_slack);
}

static tp_trim_step turned(tp_trim_step step)
{
    step.reversed = !step.reversed;
    return step;
}

/* A curve is turned round only if that leaves a far smaller gap. */
static tp_trim_step step_after(const layout *work, tp_trim_step last, tp_rectangle extent,
                               double *gap)
{
    const tp_uv from = end_of(work, last, true);
    tp_trim_step next = {.curve = last.curve + 1, .shift = last.shift};
    const double gaps[2] = {gap_to(work, from, next, extent),
                            gap_to(work, from, turned(next), extent)};
    next.reversed = gaps[0] > 2 * turn_slack && gaps[1] < gaps[0] / 8;
    *gap = gaps[next.reversed];
    const tp_uv turns = turns_between(work, from, end_of(work, next, false), extent);
    next.shift =
        (tp_uv){{next.shift.at[TP_U] + turns.at[TP_U], next.shift.at[TP_V] + turns.at[TP_V]}};
    return next;
}

static bool add_curves(const layout *work, tp_trim_loop loop, tp_rectangle extent)
{
    tp_trim_step step = {.curve = (int32_t)loop.first};
    double gaps[2] = {0, 0};
    if (loop.count > 1) {
        (void)step_after(work, step, extent, &gaps[0]);
        (void)step_after(work, turned(step), extent, &gaps[1]);
    }
    step.reversed = gaps[0] > 2 * turn_slack && gaps[1] < gaps[0] / 8;
    for (size_t i = 0; i < loop.count; i++) {
        step = i > 0 ? step_after(work, step, extent, gaps) : step;
        if (!TP_PUSH(work->trim->path, step)) {
            return false;
        }
    }
    return true;
}

static tp_rectangle extent_of(const tp_trim *trim, const tp_trim_step *steps, size_t count)
{
    tp_rectangle all = TP_NO_RECTANGLE;
    for (size_t i = 0; i < count && steps[i].curve != TP_TRIM_POINT; i++) {
        tp_rectangle own = TP_NO_RECTANGLE;
        tp_trim_curve_extent(&trim->curves.items[steps[i].curve], &own);
        for (int k = TP_U; k <= TP_V; k++) {
            all.low.at[k] = fmin(all.low.at[k], own.low.at[k] + steps[i].shift.at[k]);
            all.high.at[k] = fmax(all.high.at[k], own.high.at[k] + steps[i].shift.at[k]);
        }
    }
    return all;
}

/* A loop round the surface is closed beyond the border on its left. The next one that way round is
 * closed on the same side, so that the two enclose the band between them. */
static bool close_ring(layout *work, tp_uv start, tp_uv turns, int k, double *beyond)
{
    if (work->rings[k]++ % 2 == 0) {
        *beyond = (turns.at[k] > 0) == (k == TP_U) ? 4 : -3;
    }
    tp_uv corners[3] = {start, start, start};
    corners[0].at[k] = corners[1].at[k] = start.at[k] + turns.at[k];
    corners[1].at[1 - k] = corners[2].at[1 - k] = *beyond;
    for (size_t i = 0; i < TP_COUNT(corners); i++) {
        if (!TP_PUSH(work->trim->path,
                     ((tp_trim_step){.curve = TP_TRIM_POINT, .shift = corners[i]}))) {
            return false;
        }
    }
    return true;
}

/* Repeats the chains from `first` on, whole turns apart, wherever they then reach the surface. */
static bool repeat_chains(const layout *work, size_t first, int k, double low, double high)
{
    tp_trim *trim = work->trim;
    const size_t end = trim->path.count;
    const double least = ceil(seam_slack - high);
    for (int copy = 0; copy < MOST_COPIES && low + least + copy < 1 - seam_slack; copy++) {
        for (size_t i = first; least + copy != 0 && i < end; i++) {
            tp_trim_step step = trim->path.items[i];
            step.shift.at[k] += least + copy;
            if (!TP_PUSH(trim->path, step)) {
                return false;
            }
        }
    }
    return true;
}

static bool add_loop(layout *work, tp_trim_loop loop, double beyond[2])
{
    tp_trim *trim = work->trim;
    const size_t first = trim->path.count;
    tp_rectangle extent = tp_trim_loop_extent(trim, loop, TP_NO_RECTANGLE);
    if (!add_curves(work, loop, extent)) {
        return false;
    }
    const tp_uv start = end_of(work, trim->path.items[first], false);
    const tp_uv turns = turns_between(
        work, end_of(work, trim->path.items[trim->path.count - 1], true), start, extent);
    const int round = turns.at[TP_U] != 0 ? TP_U : turns.at[TP_V] != 0 ? TP_V : NOT_ROUND;
    bool ok = round == NOT_ROUND || close_ring(work, start, turns, round, &beyond[round]);
    trim->path.items[trim->path.count - 1].ends_chain = true;
    extent = extent_of(trim, &trim->path.items[first], loop.count);
    for (int k = TP_U; ok && k <= TP_V; k++) {
        /* A wider loop is meant to hold all of the surface. */
        const bool fits =
            round == NOT_ROUND && extent.high.at[k] - extent.low.at[k] <= 1 + seam_slack;
        if (work->is_closed[k] && (fits || round == k)) {
            ok = repeat_chains(work, first, k, extent.low.at[k], extent.high.at[k]);
        }
    }
    return ok;
}

bool tp_trim_lay_path(const tp_object *surface)
{
    layout work = {
        surface->trim,
        {tp_object_is_closed_along(surface, TP_U), tp_object_is_closed_along(surface, TP_V)},
        {0, 0}};
    double beyond[2] = {0, 0};
    bool ok = true;
    for (size_t i = 0; ok && i < work.trim->loops.count; i++) {
        ok = add_loop(&work, work.trim->loops.items[i], beyond);
    }
    return ok;
}
