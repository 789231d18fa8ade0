#include "plan/validate.h"

/* How one tile divides a stretch of a lane's width, in the strip's own direction. */
typedef struct {
    uint32_t lane;
    float level;
    tp_range range;
} stretch;

typedef TP_ARRAY(stretch) stretch_list;

static int along_lanes(const void *first, const void *second)
{
    const stretch *a = first;
    const stretch *b = second;
    return a->lane != b->lane ? (a->lane > b->lane) - (a->lane < b->lane)
                              : (a->range.from > b->range.from) - (a->range.from < b->range.from);
}

static const char *add_stretch(stretch_list *list, const tp_patch_set *set, const tp_tile *tile,
                               unsigned edge)
{
    const tp_patch *patch = &set->patches.items[tile->patch];
    const tp_strip_link link = patch->strip[edge / 2];
    const tp_range range = tile->range[edge / 2];
    const float level =
        tile->edge_cells[edge] != 0 ? (float)tile->edge_cells[edge] : tile->level[edge / 2];
    if (!(level >= 1 && level <= tile->level[edge / 2] &&
          tile->level[edge / 2] <= TP_MAX_TILE_LEVEL)) {
        return "a level is beyond the tessellator's";
    }
    if (!(range.from >= -0.5 && range.from < range.to && range.to <= 0.5)) {
        return "a tile is empty, or leaves its patch";
    }
    const bool is_inner = tile->range[1 - edge / 2].to < 0.5;
    const stretch forward = {tp_patch_lane(set, patch, is_inner ? edge - edge % 2 : edge), level,
                             range};
    const stretch backward = {forward.lane, level, {-range.to, -range.from}};
    const bool mirrored = set->strips.items[link.strip].mirrored;
    const bool ok = ((link.reversed && !mirrored) || TP_PUSH(*list, forward)) &&
                    ((!link.reversed && !mirrored) || TP_PUSH(*list, backward));
    return ok ? NULL : "there is no memory to check it in";
}

static const char *overlap_fault(stretch_list *list)
{
    if (list->count > 0) {
        qsort(list->items, list->count, sizeof(stretch), along_lanes);
    }
    for (size_t i = 1; i < list->count; i++) {
        const stretch *a = &list->items[i - 1];
        const stretch *b = &list->items[i];
        const bool alike =
            a->range.from == b->range.from && a->range.to == b->range.to && a->level == b->level;
        if (a->lane == b->lane && a->range.to > b->range.from && !alike) {
            return "two tiles divide one lane differently";
        }
    }
    return NULL;
}

const char *tp_plan_fault(const tp_plan *plan, const tp_patch_set *set)
{
    stretch_list list = {0};
    const char *fault = NULL;
    tp_tile tile;
    for (tp_plan_cursor cursor = {0}; fault == NULL && tp_plan_next(plan, &cursor, &tile);) {
        if (tile.patch >= set->patches.count) {
            fault = "a tile has no patch";
            break;
        }
        const unsigned edges =
            tp_patch_is_curve(&set->patches.items[tile.patch]) ? 1 : TP_EDGE_COUNT;
        for (unsigned edge = 0; fault == NULL && edge < edges; edge++) {
            fault = add_stretch(&list, set, &tile, edge);
        }
    }
    fault = fault ? fault : overlap_fault(&list);
    TP_FREE(list);
    return fault;
}
