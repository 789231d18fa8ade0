#include "plan/lane_table.h"

#include "plan/error_bound.h"

#include <float.h>
#include <stdlib.h>

enum { BEYOND = TP_LANE_STEPS - 1, BOXES_ALONG = 2 };

/* Beyond this the bound would outgrow a float. */
static const double most_weight_ratio = 1024;

typedef struct {
    float limits[2][TP_LANE_STEPS];
} patch_limits;

typedef struct {
    tp_error_bound bound;
    tp_error_box boxes[BOXES_ALONG * BOXES_ALONG];
    bool is_transition;
} patch_bound;

/* In units of the net's size. False if its weights allow none. */
static bool measure(patch_bound *measured, const tp_bezier_patch *net, double size)
{
    const tp_patch_set unit_set = {.unit = 1};
    const tp_eye_space space = tp_eye_space_whole(&unit_set, size);
    tp_footprint footprint;
    if (!tp_footprint_measure(&footprint, net, &space) ||
        footprint.weight_ratio > most_weight_ratio) {
        return false;
    }
    /* With weights, a coarse cell that straddles boxes costs more than they save. */
    const int count = footprint.weight_ratio > 1 + 1e-9 ? 1 : BOXES_ALONG;
    tp_error_bound_measure(&measured->bound, measured->boxes, (const int[]){count, count}, net,
                           &footprint, &space);
    tp_error_bound_make_monotonic(&measured->bound, measured->boxes);
    return true;
}

static float deviation(const patch_bound *measured, const int cells[2])
{
    const float u = (float)cells[TP_U];
    const float v = (float)cells[TP_V];
    const float even = tp_error_bound_or_finer(&measured->bound, measured->boxes, u, v);
    return measured->is_transition ? fmaxf(even, tp_error_bound_transition(&measured->bound, u, v))
                                   : even;
}

/* Refines a grid one row at a time, each time in the direction that bends more per cell. */
static void refine(const patch_bound *measured, float size, patch_limits *found)
{
    const tp_error_bound *bound = &measured->bound;
    for (int cells[2] = {1, 1};;) {
        float bend[2];
        for (int k = TP_U; k <= TP_V; k++) {
            bend[k] = (bound->along[k] + bound->twist / 4 +
                       bound->radius * bound->divisor[k == TP_U ? 0 : 2]) /
                      (float)(cells[k] * cells[k]);
        }
        const int k = bend[TP_V] > bend[TP_U] ? TP_V : TP_U;
        const float limit = size * deviation(measured, cells);
        if (cells[k] == TP_MAX_PACKED_EDGE) {
            found->limits[TP_U][BEYOND] = found->limits[TP_V][BEYOND] = limit;
            return;
        }
        found->limits[k][cells[k] - 1] = limit;
        cells[k]++;
    }
}

static void widen(tp_lane_box *box, tp_box hull)
{
    const double low[3] = {hull.min.x, hull.min.y, hull.min.z};
    const double high[3] = {hull.max.x, hull.max.y, hull.max.z};
    double squared = 0;
    for (size_t k = 0; k < 3; k++) {
        const double was[2] = {box->centre[k] - (double)box->half[k],
                               box->centre[k] + (double)box->half[k]};
        const bool empty = box->radius == 0;
        const double from = empty || low[k] < was[0] ? low[k] : was[0];
        const double to = empty || high[k] > was[1] ? high[k] : was[1];
        box->centre[k] = (float)((from + to) / 2);
        box->half[k] = (float)fmax(to - box->centre[k], box->centre[k] - from);
        squared += (double)box->half[k] * box->half[k];
    }
    box->radius = (float)sqrt(squared) + FLT_MIN;
}

void tp_lane_table_update(tp_lane_table *table, const tp_patch_set *set, uint32_t patch,
                          uint32_t slot)
{
    tp_bezier_patch net;
    tp_patch_net(set, &set->patches.items[patch], &net);
    tp_box hull = tp_bezier_patch_hull(&net);
    const double size = fmax(tp_box_diagonal(hull), 1e-20);
    patch_bound measured = {.is_transition = tp_patch_is_transition(&set->patches.items[patch])};
    patch_limits found = {0};
    if (size < 1e6 && measure(&measured, &net, size)) {
        refine(&measured, (float)size, &found);
    } else {
        found.limits[TP_U][BEYOND] = found.limits[TP_V][BEYOND] = INFINITY;
        hull = size < 1e6 ? hull : (tp_box){{-1e6, -1e6, -1e6}, {1e6, 1e6, 1e6}};
    }
    for (size_t edge = 0; edge < TP_EDGE_COUNT; edge++) {
        const uint32_t *lanes = table->of_slot[slot];
        if (edge % 2 == 1 && lanes[edge] == lanes[edge - 1]) {
            continue;
        }
        tp_short_float *limits = table->limits[lanes[edge]];
        widen(&table->boxes[lanes[edge]], hull);
        widen(&table->group_boxes[lanes[edge] / TP_LANES_IN_GROUP], hull);
        for (size_t n = 0; n < TP_LANE_STEPS; n++) {
            const float exact = found.limits[edge / 2][n];
            const tp_short_float limit =
                (tp_short_float)(tp_short_float_below(exact) + (exact > 0));
            if (limit > limits[n]) {
                limits[n] = limit;
            }
        }
    }
}

bool tp_lane_table_build(tp_lane_table *table, const tp_patch_set *set, const uint32_t *order)
{
    *table = (tp_lane_table){
        .limits = calloc(set->lane_count + 1, sizeof *table->limits),
        .boxes = calloc(set->lane_count + 1, sizeof *table->boxes),
        .group_boxes = calloc(set->lane_count / TP_LANES_IN_GROUP + 1, sizeof *table->group_boxes),
        .strips = calloc(set->lane_count + 1, sizeof *table->strips),
        .of_slot = calloc(set->patches.count + 1, sizeof *table->of_slot),
        .strip_count = set->strips.count};
    uint32_t *numbers = calloc(set->lane_count + 1, sizeof *numbers); /* each plus one */
    const bool ok = table->limits != NULL && table->boxes != NULL && table->group_boxes != NULL &&
                    table->strips != NULL && table->of_slot != NULL && numbers != NULL;
    for (uint32_t slot = 0; ok && slot < set->patches.count; slot++) {
        const tp_patch *patch = &set->patches.items[order[slot]];
        for (unsigned edge = 0; edge < TP_EDGE_COUNT; edge++) {
            uint32_t *number = &numbers[tp_patch_lane(set, patch, edge)];
            if (*number == 0) {
                table->strips[table->lane_count] = patch->strip[edge / 2].strip;
                *number = (uint32_t)++table->lane_count;
            }
            table->of_slot[slot][edge] = *number - 1;
        }
        tp_lane_table_update(table, set, order[slot], slot);
    }
    free(numbers);
    if (!ok) {
        tp_lane_table_free(table);
    }
    return ok;
}

void tp_lane_table_free(tp_lane_table *table)
{
    free(table->limits);
    free(table->boxes);
    free(table->group_boxes);
    free(table->strips);
    free(table->of_slot);
    *table = (tp_lane_table){0};
}
