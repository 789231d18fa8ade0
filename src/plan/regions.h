/*
 * Cuts the visible patches into regions that one grid each can serve, and bounds their error.
 * A cut runs the whole length of its strip, so regions always meet edge to edge. Here three patches
 * share a strip, and the middle one is close to the eye:
 *
 *      +-------+---+---+-------+
 *      |       |   :   |       |    slice 0
 *      +.......+...+...+.......+
 *      |.......|...:...|.......|    slices 1 and 2, the halves of the other half
 *      +-------+---+---+-------+
 *
 * A region becomes one tile, or several if it needs more cells than the tessellator makes.
 */
#ifndef TP_PLAN_REGIONS_H
#define TP_PLAN_REGIONS_H

#include "plan/error_bound.h"

/* The rasteriser clips and interpolates in floats, which a larger triangle would outrun. */
enum { TP_MOST_PIXELS_UNCUT = 32768 };

/* Levels that are known to serve a patch, so that it need not be measured. */
typedef struct {
    uint8_t cells[TP_EDGE_COUNT];
    bool fixed[2]; /* other patches have these already; with neither, nothing is given */
} tp_given_levels;

static inline bool tp_levels_are_given(const tp_given_levels *given)
{
    return given->fixed[TP_U] || given->fixed[TP_V];
}

typedef struct {
    uint32_t patch;
    tp_given_levels given;
} tp_candidate;

typedef TP_ARRAY(tp_candidate) tp_candidates;

/* A lengthwise part of a strip. It has a number of cells across it for each lane. */
typedef struct {
    uint32_t halves; /* index of the first of its two halves; 0 while it is whole */
    uint32_t strip;  /* only of a whole one */
    uint32_t first_level;
    uint16_t lane_count;
    bool mirrored; /* it has one half, which serves forward and backward */
} tp_slice;

typedef struct {
    uint32_t patch;
    uint32_t slice[2];
    uint16_t lane[TP_EDGE_COUNT];
    bool reversed[2]; /* against the slice's direction */
    bool measured;
    tp_given_levels given;
    tp_range range[2];
    float own_cells[2]; /* the cells that it would have each way, were it alone */
    float least_depth;
    uint32_t first_box;
    tp_error_bound bound;
} tp_region;

/* Zero is the empty list. Its memory is reused from frame to frame. */
typedef struct {
    TP_ARRAY(tp_region) list;
    TP_ARRAY(tp_slice) slices;
    TP_ARRAY(uint32_t) levels; /* for plan/levels.h to choose */
    TP_ARRAY(tp_error_box) boxes;
    uint32_t *slice_of_strip; /* plus one, while regions are being started; else 0 */
    double most_speed;        /* pixels per unit of a patch's parameter, roughly */
} tp_regions;

/* Finds the regions of the candidates for an error of `tolerance` pixels. */
bool tp_regions_find(tp_regions *regions, const tp_patch_set *set, const tp_candidates *candidates,
                     const tp_eye_space *space, float tolerance, tp_error *error);

/* Which of the levels divides this edge of the region. */
static inline uint32_t tp_region_level(const tp_regions *regions, const tp_region *region,
                                       size_t edge)
{
    return regions->slices.items[region->slice[edge / 2]].first_level + region->lane[edge];
}

static inline void tp_region_cells(const tp_regions *regions, const tp_region *region,
                                   uint32_t cells[TP_EDGE_COUNT])
{
    for (size_t edge = 0; edge < TP_EDGE_COUNT; edge++) {
        cells[edge] = regions->levels.items[tp_region_level(regions, region, edge)];
    }
}

void tp_regions_free(tp_regions *regions);

#endif
