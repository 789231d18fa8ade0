/* For each lane, the levels that keep its patches within any distance of the surface. They hold for
 * every view, so they are worked out once, and a frame only has to know how far away a lane is. */
#ifndef TP_PLAN_LANE_TABLE_H
#define TP_PLAN_LANE_TABLE_H

#include "plan/tile.h"
#include <string.h>

enum { TP_LANE_STEPS = TP_MAX_PACKED_EDGE + 1 };

/* The upper half of a positive float, which sorts as the float does. */
typedef int16_t tp_short_float;

/* A deviation below limit n needs more than n + 1 cells, and one below the last limit is beyond the
 * table. The limit before the last is unused. */
typedef tp_short_float tp_lane_limits[TP_LANE_STEPS];

typedef struct {
    float centre[3], half[3];
    float radius; /* 0 while it is empty */
} tp_lane_box;

/* So many lanes in a row also have one box together, which serves them all from afar. */
enum { TP_LANES_IN_GROUP = 32 };

/* Zero is none. Lanes are numbered as they first occur in a plan's order, so neighbours stand
 * together. */
typedef struct {
    tp_lane_limits *limits;
    tp_lane_box *boxes, *group_boxes;
    uint32_t *strips;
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
