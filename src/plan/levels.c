#include "plan/levels.h"

#include <stdlib.h>

typedef struct {
    tp_regions *regions;
    float tolerance;
    uint32_t fewest, step; /* the counts on offer are fewest + n * step */
    uint32_t *first;       /* per lane, and one more: where its regions start in `members` */
    uint32_t *members;
} chooser;

static uint32_t round_up(const chooser *work, float cells)
{
    const float steps =
        ceilf((fminf(cells, TP_MAX_LEVEL) - (float)work->fewest) / (float)work->step);
    return work->fewest + (uint32_t)fmaxf(steps, 0) * work->step;
}

static tp_lane *lane_of(const chooser *work, const tp_region *region, int direction)
{
    return &work->regions->lanes.items[region->lane[direction]];
}

static float error_of(const chooser *work, const tp_region *region)
{
    return tp_error_bound_pixels(&region->bound, &work->regions->boxes.items[region->first_box],
                                 (float)lane_of(work, region, TP_U)->cells,
                                 (float)lane_of(work, region, TP_V)->cells);
}

static void start_from_own_cells(const chooser *work)
{
    for (size_t i = 0; i < work->regions->list.count; i++) {
        const tp_region *region = &work->regions->list.items[i];
        for (int k = TP_U; k <= TP_V; k++) {
            tp_lane *lane = lane_of(work, region, k);
            const uint32_t cells = round_up(work, region->own_cells[k]);
            lane->cells = cells > lane->cells ? cells : lane->cells;
        }
    }
}

/* Returns whether it changed anything. Finer is not always closer, so the caller asks again. */
static bool raise_where_short(const chooser *work)
{
    bool raised = false;
    for (size_t i = 0; i < work->regions->list.count; i++) {
        const tp_region *region = &work->regions->list.items[i];
        tp_lane *u = lane_of(work, region, TP_U);
        tp_lane *v = lane_of(work, region, TP_V);
        while (error_of(work, region) > work->tolerance) {
            const bool u_is_shorter = region->own_cells[TP_U] * (float)v->cells >=
                                      region->own_cells[TP_V] * (float)u->cells;
            tp_lane *lane =
                (u_is_shorter && u->cells < TP_MAX_LEVEL) || v->cells >= TP_MAX_LEVEL ? u : v;
            if (lane->cells >= TP_MAX_LEVEL) {
                break;
            }
            lane->cells += work->step;
            raised = true;
        }
    }
    return raised;
}

static void list_members(const chooser *work)
{
    const tp_regions *regions = work->regions;
    for (size_t i = 0; i < regions->list.count; i++) {
        work->first[regions->list.items[i].lane[TP_U]]++;
        work->first[regions->list.items[i].lane[TP_V]]++;
    }
    for (size_t lane = 0; lane < regions->lanes.count; lane++) {
        work->first[lane + 1] += work->first[lane];
    }
    for (size_t i = 0; i < regions->list.count; i++) {
        work->members[--work->first[regions->list.items[i].lane[TP_U]]] = (uint32_t)i;
        work->members[--work->first[regions->list.items[i].lane[TP_V]]] = (uint32_t)i;
    }
}

static bool lane_holds(const chooser *work, size_t lane)
{
    for (uint32_t i = work->first[lane]; i < work->first[lane + 1]; i++) {
        if (error_of(work, &work->regions->list.items[work->members[i]]) > work->tolerance) {
            return false;
        }
    }
    return true;
}

/* Takes back what rounding, and the needs of crossing lanes, have made needless. */
static void lower(const chooser *work, size_t lane)
{
    uint32_t *cells = &work->regions->lanes.items[lane].cells;
    while (*cells > work->fewest) {
        *cells -= work->step;
        if (!lane_holds(work, lane)) {
            *cells += work->step;
            return;
        }
    }
}

bool tp_levels_choose(tp_regions *regions, float tolerance, tp_spacing spacing, tp_error *error)
{
    const chooser work = {
        .regions = regions,
        .tolerance = tolerance,
        .fewest = spacing == TP_SPACING_FRACTIONAL_EVEN ? 2 : 1,
        .step = spacing == TP_SPACING_EQUAL ? 1 : 2,
        .first = calloc(regions->lanes.count + 1, sizeof(uint32_t)),
        .members = calloc(2 * regions->list.count + 1, sizeof(uint32_t)),
    };
    const bool ok = work.first != NULL && work.members != NULL;
    if (ok) {
        start_from_own_cells(&work);
        while (raise_where_short(&work)) {
        }
        list_members(&work);
        for (size_t lane = 0; lane < regions->lanes.count; lane++) {
            lower(&work, lane);
        }
    }
    free(work.first);
    free(work.members);
    return ok || TP_FAIL_MEMORY(error);
}
