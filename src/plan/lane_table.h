/* For each lane, the levels that keep its patches within any distance of the surface. They hold for
 * every view, so they are worked out once, and a frame only has to know how far away a lane is. */
#ifndef TP_PLAN_LANE_TABLE_H
#define TP_PLAN_LANE_TABLE_H

#include "plan/tile.h"
#include <string.h>

enum { TP_LANE_STEPS = TP_MAX_PACKED_EDGE + 1 };

/* The upper half of a positive float, which sorts as the float does. */
typedef int16_t tp_short_float;

typedef struct {
    /* A deviation below limits[n] needs more than n + 1 cells, and one below the last limit is
     * beyond the table. The limit before the last is unused. */
    tp_short_float limits[TP_LANE_STEPS];
    float centre[3], half[3]; /* of a box round its patches */
    float radius;             /* of that box */
    uint32_t strip;
} tp_lane;

/* Zero is none. Lanes are numbered as they first occur in a plan's order, for the cache's sake. */
typedef struct {
    tp_lane *lanes;
    uint32_t (*of_slot)[TP_EDGE_COUNT]; /* the lanes of each patch, in that order */
    size_t lane_count, strip_count;
} tp_lane_table;

/* False when memory runs out. */
bool tp_lane_table_build(tp_lane_table *table, const tp_patch_set *set, const uint32_t *order);

/* Makes the lanes of a patch that has changed serve its new shape too. */
void tp_lane_table_update(tp_lane_table *table, const tp_patch_set *set, uint32_t patch,
                          uint32_t slot);

void tp_lane_table_free(tp_lane_table *table);

static inline tp_short_float tp_short_float_below(float value)
{
    uint32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return (tp_short_float)(bits >> 16U);
}

#endif
