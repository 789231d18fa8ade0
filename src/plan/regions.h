/*
 * Cuts the visible patches into regions that one grid each can serve, and bounds their error.
 * A cut runs the whole length of its strip, so regions always meet edge to edge. Here three patches
 * share a strip, and the middle one is close to the eye:
 *
 *      +-------+---+---+-------+
 *      |       |   :   |       |    lane 0
 *      +.......+...+...+.......+
 *      |.......|...:...|.......|    lanes 1 and 2, the halves of the other half
 *      +-------+---+---+-------+
 *
 * A region becomes one tile, or several if it needs more cells than the tessellator makes.
 */
#ifndef TP_PLAN_REGIONS_H
#define TP_PLAN_REGIONS_H

#include "plan/error_bound.h"

/* A lengthwise slice of a strip. All the regions on it get the same number of cells across it. */
typedef struct {
    uint32_t halves; /* index of the first of its two halves; 0 while it is whole */
    uint32_t cells;
    bool mirrored; /* it has one half, which serves forward and backward */
} tp_lane;

typedef struct {
    uint32_t patch;
    uint32_t lane[2];
    bool reversed[2]; /* against the lane's direction */
    bool measured;
    tp_range range[2];
    float own_cells[2]; /* the cells that it would have each way, were it alone */
    float least_depth;
    uint32_t first_box;
    tp_error_bound bound;
} tp_region;

/* Zero is the empty list. Its memory is reused from frame to frame. */
typedef struct {
    TP_ARRAY(tp_region) list;
    TP_ARRAY(tp_lane) lanes; /* the first ones are the strips themselves */
    TP_ARRAY(tp_error_box) boxes;
    double most_speed; /* pixels per unit of a patch's parameter, roughly */
} tp_regions;

/* Finds the regions of the listed patches for an error of `tolerance` pixels. */
bool tp_regions_find(tp_regions *regions, const tp_patch_set *set, const uint32_t *patches,
                     size_t count, const tp_eye_space *space, float tolerance, tp_error *error);

void tp_regions_free(tp_regions *regions);

#endif
