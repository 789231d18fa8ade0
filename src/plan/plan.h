/*
 * Decides what the tessellator is asked for in one frame: which parts of which patches, at which
 * levels. Every tile is a plain grid, and tiles that meet divide their common edge alike.
 */
#ifndef TP_PLAN_PLAN_H
#define TP_PLAN_PLAN_H

#include "mesh/soup.h"
#include "plan/eye_space.h"
#include "view/detail.h"

/*
 * A plan asks nothing of the driver, so that a command makes the same mesh everywhere. OpenGL
 * promises this level, and rasterisers snap vertices to this grid, though some report a coarser
 * one.
 */
enum { TP_MAX_TILE_LEVEL = 64, TP_SUBPIXEL_BITS = 8 };

typedef struct {
    uint32_t patch;
    float level[2];
    bool local; /* it may have a vertex nearer than the plan's `local_depth` */
    tp_range range[2];
} tp_tile;

/* Zero is the empty plan. */
typedef struct {
    TP_ARRAY(tp_tile) tiles;
    tp_spacing spacing; /* for the tessellator */
    bool culled;        /* every tile has been tested against the view already */
    tp_eye_space space; /* that it was made for */
    /* Before this depth, floats in the set's coordinates would move a vertex by a visible amount,
     * and plan/local_net.h takes over. It may be infinite, of either sign. */
    double local_depth;
} tp_plan;

void tp_plan_free(tp_plan *plan);

typedef struct tp_planner tp_planner;

/* The set must outlive the planner. NULL on failure. */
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
