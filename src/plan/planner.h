/* Makes the plan of each frame. A plan depends on its view and detail alone. */
#ifndef TP_PLAN_PLANNER_H
#define TP_PLAN_PLANNER_H

#include "mesh/soup.h"
#include "plan/plan.h"

typedef struct tp_planner tp_planner;

/* The set must outlive the planner, and the planner its plans. NULL on failure. */
tp_planner *tp_planner_create(const tp_patch_set *set, tp_error *error);
void tp_planner_destroy(tp_planner *planner);

/* To be called when the points of a patch have moved. */
void tp_planner_update(tp_planner *planner, uint32_t patch);

/* Replaces what the plan held. */
bool tp_planner_plan(tp_planner *planner, const tp_view *view, tp_detail detail, tp_plan *plan,
                     tp_error *error);

/* The same for every patch, with no camera. Fails for a plan of too many triangles. */
bool tp_planner_plan_whole(tp_planner *planner, tp_fineness fineness, tp_plan *plan,
                           tp_error *error);

#endif
