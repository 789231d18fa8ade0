/* What the tessellator is asked for in one frame: which parts of which patches, at which levels.
 * Tiles that meet divide their common edge alike. */
#ifndef TP_PLAN_PLAN_H
#define TP_PLAN_PLAN_H

#include "plan/fat_borders.h"
#include "plan/tile.h"
#include "view/detail.h"

/* Patches that stand in a row in a plan's `order`. */
typedef struct {
    uint32_t first, count;
} tp_run;

typedef TP_ARRAY(tp_run) tp_runs;

/* Zero is the empty plan. */
typedef struct {
    TP_ARRAY(tp_tile) tiles;
    /* Further tiles, each a whole patch. All about them but the levels stays on the GPU. */
    tp_runs runs;
    TP_ARRAY(tp_packed_levels) levels; /* for the patches of one run after another */
    const uint32_t
        *order; /* every patch, the bicubic ones first; it is the planner's, and constant */

    const tp_fat_borders *borders; /* the planner's; NULL where there are none */

    tp_spacing spacing; /* for the tessellator */
    bool culled;        /* every tile has been tested against the view already */
    tp_eye_space space; /* that it was made for */
    /* Before this depth, floats in the set's coordinates would move a vertex by a visible amount,
     * and plan/local_net.h takes over. It may be infinite, of either sign. */
    double local_depth;
} tp_plan;

/* The share of the tolerance, in pixels, that is left to rounding in the shaders. */
#define TP_ROUNDING_PX 0.01

/* Empties the plan, for this view. */
void tp_plan_start(tp_plan *plan, const tp_eye_space *space);

/* Drops the tiles that trims cut away, and marks those that they pass through, which leave the
 * runs. False when memory runs out. */
bool tp_plan_apply_trims(tp_plan *plan, const tp_patch_set *set);

/* A tile that comes nearer than this must be local. */
double tp_plan_local_reach(const tp_plan *plan);

/* Zero is the start. */
typedef struct {
    size_t tile, run, in_run, level;
} tp_plan_cursor;

/* Gives each tile in turn, those of the runs too. False after the last. */
bool tp_plan_next(const tp_plan *plan, tp_plan_cursor *cursor, tp_tile *tile);

void tp_plan_free(tp_plan *plan);

#endif
