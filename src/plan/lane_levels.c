#include "plan/lane_levels.h"

#include <float.h>
#include <stdlib.h>

/* The view in floats, which is enough beyond the plan's local depth. */
typedef struct {
    float eye[3], forward[3];
    bool ortho;
    float focal, tolerance;
    float most_secant; /* of the angle between the view's axis and any line of sight */
    float least_depth; /* that the table may serve */
    float rounding;
} lookout;

static float larger(float a, float b)
{
    return a > b ? a : b;
}

static lookout lookout_of(const tp_plan *plan, float tolerance)
{
    const tp_eye_space *space = &plan->space;
    const double widest[2] = {fmax(-space->window[0][0], space->window[0][1]),
                              fmax(-space->window[1][0], space->window[1][1])};
    return (lookout){
        .eye = {(float)space->eye.x, (float)space->eye.y, (float)space->eye.z},
        .forward = {(float)space->forward.x, (float)space->forward.y, (float)space->forward.z},
        .ortho = space->ortho,
        .focal = (float)space->focal,
        .tolerance = tolerance,
        .most_secant = (float)hypot(1, hypot(widest[0], widest[1])),
        .least_depth = (float)fmax(tp_plan_local_reach(plan), 0),
        .rounding = (float)(16 * FLT_EPSILON * (1 + tp_length(space->eye))),
    };
}

/*
 * How far the lane's triangles may lie from the surface; 0 if the table cannot serve it. A step of
 * d from a point at depth z moves its picture by at most focal · secant · d / (z - d).
 */
static float allowed_deviation(const tp_lane_box *lane, const lookout *from)
{
    float depth = 1;
    float secant = 1;
    if (!from->ortho) {
        float to_centre = 0;
        float to_box = 0;
        depth = -from->rounding;
        for (size_t k = 0; k < 3; k++) {
            const float offset = lane->centre[k] - from->eye[k];
            const float gap = larger(fabsf(offset) - lane->half[k], 0);
            depth += offset * from->forward[k] - lane->half[k] * fabsf(from->forward[k]);
            to_centre += offset * offset;
            to_box += gap * gap;
        }
        if (!(depth > from->least_depth)) {
            /* Only what is in view counts, and that is at least so deep. */
            depth = from->least_depth > 0 ? 0 : sqrtf(to_box) / from->most_secant - from->rounding;
        }
        const float furthest = sqrtf(to_centre) + lane->radius;
        secant = furthest < from->most_secant * depth ? furthest / depth : from->most_secant;
    }
    if (!(2 * lane->radius * from->focal < TP_MOST_PIXELS_UNCUT * depth)) {
        return 0;
    }
    return from->tolerance * depth / (from->focal * secant + from->tolerance);
}

typedef struct {
    tp_lane_levels *levels;
    const tp_lane_table *table;
    lookout from;
    bool any_left;
} lookup;

static void set_cells(lookup *work, size_t lane, tp_short_float allowed)
{
    const tp_short_float *limits = work->table->limits[lane];
    int16_t exceeded = 0;
    for (size_t n = 0; n < TP_LANE_STEPS; n++) {
        exceeded = (int16_t)(exceeded + (limits[n] > allowed));
    }
    const bool beyond = limits[TP_LANE_STEPS - 1] > allowed;
    if (beyond || allowed == 0) {
        work->levels->is_left[work->table->strips[lane]] = work->any_left = true;
    }
    work->levels->cells[lane] = (uint8_t)(1 + exceeded - beyond);
}

/* Whether the depths in a box differ so little that one serves for all. */
static bool is_distant(const tp_lane_box *box, const lookout *from)
{
    float depth = 0;
    for (size_t k = 0; k < 3; k++) {
        depth += (box->centre[k] - from->eye[k]) * from->forward[k];
    }
    return from->ortho || 50 * box->radius < depth;
}

static uint8_t look_up(lookup *work, uint32_t lane)
{
    const tp_lane_table *table = work->table;
    const tp_lane_box *group = &table->group_boxes[lane / TP_LANES_IN_GROUP];
    const float shared = is_distant(group, &work->from) ? allowed_deviation(group, &work->from) : 0;
    if (shared > 0) {
        const size_t first = lane - lane % TP_LANES_IN_GROUP;
        for (size_t i = first; i < first + TP_LANES_IN_GROUP && i < table->lane_count; i++) {
            set_cells(work, i, tp_short_float_below(shared));
        }
    } else {
        set_cells(work, lane,
                  tp_short_float_below(allowed_deviation(&table->boxes[lane], &work->from)));
    }
    return work->levels->cells[lane];
}

static inline uint32_t cells_of(lookup *work, uint32_t lane)
{
    const uint8_t known = work->levels->cells[lane];
    return known != 0 ? known : look_up(work, lane);
}

static void look_up_run(lookup *work, tp_run run, tp_packed_levels *packed)
{
    for (uint32_t i = 0; i < run.count; i++) {
        const uint32_t *lanes = work->table->of_slot[run.first + i];
        const uint32_t cells[TP_EDGE_COUNT] = {cells_of(work, lanes[0]), cells_of(work, lanes[1]),
                                               cells_of(work, lanes[2]), cells_of(work, lanes[3])};
        packed[i] = tp_pack_levels(cells);
    }
}

/* A patch that is beyond the table is so on both of its strips. One that lies on only one strip
 * that is left is therefore served by its levels from the table, or any finer ones. */
static bool leave_run(const lookup *work, tp_run run, const uint32_t *order,
                      tp_packed_levels *packed, tp_candidates *candidates)
{
    for (uint32_t i = 0; i < run.count; i++) {
        const uint32_t *lanes = work->table->of_slot[run.first + i];
        tp_candidate left = {.patch = order[run.first + i]};
        for (size_t k = TP_U; k <= TP_V; k++) {
            left.given.fixed[k] = !work->levels->is_left[work->table->strips[lanes[2 * k]]];
        }
        if (left.given.fixed[TP_U] && left.given.fixed[TP_V]) {
            continue;
        }
        for (size_t edge = 0; edge < TP_EDGE_COUNT; edge++) {
            left.given.cells[edge] = work->levels->cells[lanes[edge]];
        }
        packed[i] = 0;
        if (!TP_PUSH(*candidates, left)) {
            return false;
        }
    }
    return true;
}

bool tp_lane_levels_choose(tp_lane_levels *levels, const tp_lane_table *table, float tolerance,
                           tp_plan *plan, tp_candidates *candidates)
{
    levels->cells = levels->cells ? levels->cells : malloc(table->lane_count);
    levels->is_left = levels->is_left ? levels->is_left : calloc(table->strip_count, sizeof(bool));
    if (levels->cells == NULL || levels->is_left == NULL) {
        return false;
    }
    memset(levels->cells, 0, table->lane_count);
    lookup work = {levels, table, lookout_of(plan, tolerance), false};
    bool ok = true;
    for (size_t i = 0; ok && i < plan->runs.count; i++) {
        const tp_run run = plan->runs.items[i];
        ok = TP_RESERVE(plan->levels, plan->levels.count + run.count);
        if (ok) {
            look_up_run(&work, run, &plan->levels.items[plan->levels.count]);
            plan->levels.count += run.count;
        }
    }
    candidates->count = 0;
    if (work.any_left) {
        for (size_t i = 0, done = 0; ok && i < plan->runs.count;
             done += plan->runs.items[i++].count) {
            ok = leave_run(&work, plan->runs.items[i], plan->order, &plan->levels.items[done],
                           candidates);
        }
        memset(levels->is_left, 0, table->strip_count * sizeof(bool));
    }
    return ok;
}

void tp_lane_levels_free(tp_lane_levels *levels)
{
    free(levels->cells);
    free(levels->is_left);
    *levels = (tp_lane_levels){0};
}
