#include "plan/validate.h"

/* How one tile divides a stretch of a strip's width, in the strip's own direction. */
typedef struct {
    uint32_t strip;
    float level;
    tp_range range;
} stretch;

typedef TP_ARRAY(stretch) stretch_list;

static int along_strips(const void *first, const void *second)
{
    const stretch *a = first;
    const stretch *b = second;
    return a->strip != b->strip ? (a->strip > b->strip) - (a->strip < b->strip)
                                : (a->range.from > b->range.from) - (a->range.from < b->range.from);
}

static const char *add_stretch(stretch_list *list, const tp_patch_set *set, const tp_tile *tile,
                               int direction)
{
    const tp_strip_link link = set->patches.items[tile->patch].strip[direction];
    const tp_range range = tile->range[direction];
    const float level = tile->level[direction];
    if (!(level >= 1 && level <= TP_MAX_TILE_LEVEL)) {
        return "a level is beyond the tessellator's";
    }
    if (!(range.from >= -0.5 && range.from < range.to && range.to <= 0.5)) {
        return "a tile is empty, or leaves its patch";
    }
    const stretch forward = {link.strip, level, range};
    const stretch backward = {link.strip, level, {-range.to, -range.from}};
    const bool mirrored = set->strip_mirrored[link.strip];
    const bool ok = ((link.reversed && !mirrored) || TP_PUSH(*list, forward)) &&
                    ((!link.reversed && !mirrored) || TP_PUSH(*list, backward));
    return ok ? NULL : "there is no memory to check it in";
}

static const char *overlap_fault(stretch_list *list)
{
    if (list->count > 0) {
        qsort(list->items, list->count, sizeof(stretch), along_strips);
    }
    for (size_t i = 1; i < list->count; i++) {
        const stretch *a = &list->items[i - 1];
        const stretch *b = &list->items[i];
        const bool alike =
            a->range.from == b->range.from && a->range.to == b->range.to && a->level == b->level;
        if (a->strip == b->strip && a->range.to > b->range.from && !alike) {
            return "two tiles divide one strip differently";
        }
    }
    return NULL;
}

const char *tp_plan_fault(const tp_plan *plan, const tp_patch_set *set)
{
    stretch_list list = {0};
    const char *fault = NULL;
    for (size_t i = 0; fault == NULL && i < plan->tiles.count; i++) {
        const tp_tile *tile = &plan->tiles.items[i];
        fault = tile->patch < set->patches.count ? add_stretch(&list, set, tile, TP_U)
                                                 : "a tile has no patch";
        if (fault == NULL && !tp_patch_is_curve(&set->patches.items[tile->patch])) {
            fault = add_stretch(&list, set, tile, TP_V);
        }
    }
    fault = fault ? fault : overlap_fault(&list);
    TP_FREE(list);
    return fault;
}
