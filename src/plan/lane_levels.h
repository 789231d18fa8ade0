/* Looks up the levels of a frame in the table of lanes. A lane that is too near or too large for
 * the table may have to be cut lengthwise, so its whole strip is left to plan/regions.h. */
#ifndef TP_PLAN_LANE_LEVELS_H
#define TP_PLAN_LANE_LEVELS_H

#include "plan/lane_table.h"
#include "plan/plan.h"
#include "plan/regions.h"

/* Working memory. Zero is none yet. */
typedef struct {
    uint8_t *cells; /* per lane; 0 until it has been looked up */
    bool *is_left;  /* per strip */
} tp_lane_levels;

/* Gives each patch in the plan's runs its levels, or else 0 and a place among the candidates. False
 * when memory runs out. */
bool tp_lane_levels_choose(tp_lane_levels *levels, const tp_lane_table *table, float tolerance,
                           tp_plan *plan, tp_candidates *candidates);

void tp_lane_levels_free(tp_lane_levels *levels);

#endif
