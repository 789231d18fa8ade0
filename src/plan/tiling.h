/* Covers a rectangle of a patch with tiles that are within the tessellator's limit. */
#ifndef TP_PLAN_TILING_H
#define TP_PLAN_TILING_H

#include "plan/plan.h"

/* Each adds tiles like `whole`, of which it takes the patch, the range and `local`. A curve has an
 * empty range of v. False when memory runs out. */

/* With a level of any size each way, in the plan's spacing. */
bool tp_tile_evenly(tp_plan *plan, const tp_tile *whole, const double level[2]);

/* With these cells on its edges. If they are not even, one tile must be enough. */
bool tp_tile_by_edges(tp_plan *plan, const tp_tile *whole, const uint32_t cells[TP_EDGE_COUNT]);

#endif
