#include "plan/plan.h"

#include <float.h>

static double float_rounding(const tp_eye_space *space)
{
    return 2 * FLT_EPSILON * (1 + tp_length(space->eye));
}

static double local_depth(const tp_eye_space *space)
{
    const double depth = float_rounding(space) * space->focal / TP_ROUNDING_PX;
    if (space->ortho) {
        return depth > 1 ? INFINITY : -INFINITY;
    }
    return depth > space->near ? depth : -INFINITY;
}

void tp_plan_start(tp_plan *plan, const tp_eye_space *space)
{
    plan->tiles.count = plan->runs.count = plan->levels.count = 0;
    plan->borders = NULL;
    plan->space = *space;
    plan->local_depth = local_depth(space);
}

/* The shaders decide in floats which vertices are near, so this leaves them room. */
double tp_plan_local_reach(const tp_plan *plan)
{
    return 1.1 * plan->local_depth + 16 * float_rounding(&plan->space);
}

bool tp_plan_apply_trims(tp_plan *plan, const tp_patch_set *set)
{
    if (set->outlines == NULL) {
        return true;
    }
    size_t kept = 0;
    for (size_t i = 0; i < plan->tiles.count; i++) {
        tp_tile tile = plan->tiles.items[i];
        const tp_trim_state state =
            tp_outline_classify(set->outlines[tile.patch], tp_range_rectangle(tile.range));
        tile.trimmed = state == TP_TRIMMED;
        plan->tiles.items[kept] = tile;
        kept += state != TP_CUT_AWAY;
    }
    plan->tiles.count = kept;
    tp_packed_levels *levels = plan->levels.items;
    for (size_t i = 0; i < plan->runs.count; i++) {
        for (uint32_t k = 0; k < plan->runs.items[i].count; k++, levels++) {
            tp_tile tile = tp_whole_tile(plan->order[plan->runs.items[i].first + k], *levels);
            tile.trimmed = set->outlines[tile.patch].state == TP_TRIMMED;
            if (tile.trimmed && *levels != 0 && !TP_PUSH(plan->tiles, tile)) {
                return false;
            }
            *levels = set->outlines[tile.patch].state == TP_KEPT ? *levels : 0;
        }
    }
    return true;
}

bool tp_plan_next(const tp_plan *plan, tp_plan_cursor *cursor, tp_tile *tile)
{
    if (cursor->tile < plan->tiles.count) {
        *tile = plan->tiles.items[cursor->tile++];
        return true;
    }
    while (cursor->run < plan->runs.count) {
        const tp_run run = plan->runs.items[cursor->run];
        const uint32_t patch = plan->order[run.first + cursor->in_run];
        const tp_packed_levels levels = plan->levels.items[cursor->level++];
        if (++cursor->in_run == run.count) {
            cursor->run++;
            cursor->in_run = 0;
        }
        if (levels != 0) {
            *tile = tp_whole_tile(patch, levels);
            return true;
        }
    }
    return false;
}

void tp_plan_free(tp_plan *plan)
{
    TP_FREE(plan->tiles);
    TP_FREE(plan->runs);
    TP_FREE(plan->levels);
}
