#include "plan/levels.h"
#include "plan/tile.h"

#include <stdlib.h>

typedef struct {
    tp_regions *regions;
    float tolerance;
    uint32_t fewest, step; /* the counts on offer are fewest + n * step */
    uint32_t *first;       /* per level, and one more: where its regions start in `members` */
    uint32_t *members;
} chooser;

static uint32_t round_up(const chooser *work, float cells)
{
    const float steps =
        ceilf((fminf(cells, TP_MAX_LEVEL) - (float)work->fewest) / (float)work->step);
    return work->fewest + (uint32_t)fmaxf(steps, 0) * work->step;
}

static uint32_t *level_of(const chooser *work, const tp_region *region, size_t edge)
{
    return &work->regions->levels.items[tp_region_level(work->regions, region, edge)];
}

static uint32_t fewer_cells(const uint32_t cells[TP_EDGE_COUNT], size_t direction)
{
    const uint32_t *pair = &cells[2 * direction];
    return pair[0] < pair[1] ? pair[0] : pair[1];
}

static float wanted_cells(const tp_region *region, size_t edge)
{
    if (!tp_levels_are_given(&region->given)) {
        return region->own_cells[edge / 2];
    }
    const tp_range range = region->range[edge / 2];
    const uint8_t cells = region->given.cells[edge];
    return fmaxf((float)(cells * (range.to - range.from)), cells > 1 ? 2 : 1);
}

/* Uneven edges cannot be shared out among several tiles. */
static bool fits_a_tile(const uint32_t cells[TP_EDGE_COUNT])
{
    return tp_edges_are_even(cells) ||
           (tp_transition_cells(cells[0], cells[1]) <= TP_MAX_TILE_LEVEL &&
            tp_transition_cells(cells[2], cells[3]) <= TP_MAX_TILE_LEVEL);
}

static bool is_served(const chooser *work, const tp_region *region,
                      const uint32_t cells[TP_EDGE_COUNT])
{
    if (tp_levels_are_given(&region->given)) {
        bool enough = true;
        for (size_t edge = 0; edge < TP_EDGE_COUNT; edge++) {
            enough = enough && (float)cells[edge] >= wanted_cells(region, edge);
        }
        return enough;
    }
    const float u = (float)fewer_cells(cells, TP_U);
    const float v = (float)fewer_cells(cells, TP_V);
    const tp_error_box *boxes = &work->regions->boxes.items[region->first_box];
    return !((tp_edges_are_even(cells)
                  ? tp_error_bound_pixels(&region->bound, boxes, u, v)
                  : tp_error_bound_transition(&region->bound, u, v)) > work->tolerance);
}

static void start_from_own_cells(const chooser *work)
{
    for (size_t i = 0; i < work->regions->list.count; i++) {
        const tp_region *region = &work->regions->list.items[i];
        for (size_t edge = 0; edge < TP_EDGE_COUNT; edge++) {
            uint32_t *level = level_of(work, region, edge);
            const uint32_t cells = round_up(work, wanted_cells(region, edge));
            *level = cells > *level ? cells : *level;
        }
    }
}

/* The level that the region most needs raised, or NULL if it needs none or can have none. */
static uint32_t *shortest_level(const chooser *work, const tp_region *region)
{
    uint32_t cells[TP_EDGE_COUNT];
    tp_region_cells(work->regions, region, cells);
    size_t direction = cells[TP_EDGE_V0] != cells[TP_EDGE_V1] ? TP_U : TP_V;
    if (fits_a_tile(cells)) {
        const uint32_t u = fewer_cells(cells, TP_U);
        const uint32_t v = fewer_cells(cells, TP_V);
        const bool u_is_shorter =
            region->own_cells[TP_U] * (float)v >= region->own_cells[TP_V] * (float)u;
        direction = (u_is_shorter && u < TP_MAX_LEVEL) || v >= TP_MAX_LEVEL ? TP_U : TP_V;
        if (fewer_cells(cells, direction) >= TP_MAX_LEVEL || is_served(work, region, cells)) {
            return NULL;
        }
    }
    return level_of(work, region,
                    2 * direction + (cells[2 * direction + 1] < cells[2 * direction]));
}

/* Returns whether it changed anything. Finer is not always closer, so the caller asks again. */
static bool raise_where_short(const chooser *work)
{
    bool raised = false;
    for (size_t i = 0; i < work->regions->list.count; i++) {
        for (uint32_t *level;
             (level = shortest_level(work, &work->regions->list.items[i])) != NULL;) {
            *level += work->step;
            raised = true;
        }
    }
    return raised;
}

static bool repeats_a_level(const tp_region *region, size_t edge)
{
    return edge % 2 == 1 && region->lane[edge] == region->lane[edge - 1];
}

static void list_members(const chooser *work)
{
    const tp_regions *regions = work->regions;
    const size_t edges = TP_EDGE_COUNT * regions->list.count;
    for (size_t i = 0; i < edges; i++) {
        const tp_region *region = &regions->list.items[i / TP_EDGE_COUNT];
        work->first[tp_region_level(regions, region, i % TP_EDGE_COUNT)] +=
            !repeats_a_level(region, i % TP_EDGE_COUNT);
    }
    for (size_t level = 0; level < regions->levels.count; level++) {
        work->first[level + 1] += work->first[level];
    }
    for (size_t i = 0; i < edges; i++) {
        const tp_region *region = &regions->list.items[i / TP_EDGE_COUNT];
        if (!repeats_a_level(region, i % TP_EDGE_COUNT)) {
            work->members[--work->first[tp_region_level(regions, region, i % TP_EDGE_COUNT)]] =
                (uint32_t)(i / TP_EDGE_COUNT);
        }
    }
}

static bool level_holds(const chooser *work, size_t level)
{
    for (uint32_t i = work->first[level]; i < work->first[level + 1]; i++) {
        const tp_region *region = &work->regions->list.items[work->members[i]];
        uint32_t cells[TP_EDGE_COUNT];
        tp_region_cells(work->regions, region, cells);
        if (!fits_a_tile(cells) || !is_served(work, region, cells)) {
            return false;
        }
    }
    return true;
}

/* Takes back what rounding, and the needs of crossing strips, have made needless. */
static void lower(const chooser *work, size_t level)
{
    uint32_t *cells = &work->regions->levels.items[level];
    while (*cells > work->fewest) {
        *cells -= work->step;
        if (!level_holds(work, level)) {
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
        .first = calloc(regions->levels.count + 1, sizeof(uint32_t)),
        .members = calloc(TP_EDGE_COUNT * regions->list.count + 1, sizeof(uint32_t)),
    };
    const bool ok = work.first != NULL && work.members != NULL;
    if (ok) {
        start_from_own_cells(&work);
        while (raise_where_short(&work)) {
        }
        list_members(&work);
        for (size_t level = 0; level < regions->levels.count; level++) {
            lower(&work, level);
        }
    }
    free(work.first);
    free(work.members);
    return ok || TP_FAIL_MEMORY(error);
}
