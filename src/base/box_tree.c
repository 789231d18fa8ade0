#include "base/box_tree.h"

#include <assert.h>
#include <stdlib.h>

static void widen(tp_box_node *node, tp_box box)
{
    node->box = tp_box_with(tp_box_with(node->box, box.min), box.max);
}

/* Sets the node's box, and returns the box round the centres of its items. */
static tp_box enclose(tp_box_node *node, const uint32_t *items, const tp_box *boxes)
{
    tp_box centres = tp_box_empty();
    node->box = tp_box_empty();
    for (uint32_t i = node->first; i < node->first + node->count; i++) {
        widen(node, boxes[items[i]]);
        centres = tp_box_with(centres, tp_box_centre(boxes[items[i]]));
    }
    return centres;
}

/* Parts the items across the longest side of their centres' box. Returns the first part's size,
 * which is never less than a quarter: that bounds the depth of the tree. */
static uint32_t partition(uint32_t *items, uint32_t count, const tp_box *boxes, tp_box centres)
{
    const tp_vec3 size = tp_sub(centres.max, centres.min);
    const double longest = fmax(size.x, fmax(size.y, size.z));
    const tp_vec3 axis = {size.x == longest, size.x != longest && size.y == longest,
                          size.x != longest && size.y != longest};
    const double middle = tp_dot(axis, tp_box_centre(centres));
    uint32_t below = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t item = items[i];
        if (tp_dot(axis, tp_box_centre(boxes[item])) < middle) {
            items[i] = items[below];
            items[below++] = item;
        }
    }
    const uint32_t least = count / 4 + 1;
    if (below < least) {
        return least;
    }
    return below > count - least ? count - least : below;
}

static bool grow(tp_box_tree *tree, const tp_box *boxes, uint32_t count, uint32_t first_group,
                 size_t most_in_leaf)
{
    bool ok = TP_PUSH(tree->nodes, (tp_box_node){.count = count});
    for (size_t i = 0; ok && i < tree->nodes.count; i++) {
        tp_box_node *node = &tree->nodes.items[i];
        const tp_box centres = enclose(node, tree->items, boxes);
        const bool parts_groups = i == 0 && first_group % count != 0;
        if (parts_groups || node->count > most_in_leaf) {
            const uint32_t below =
                parts_groups ? first_group
                             : partition(&tree->items[node->first], node->count, boxes, centres);
            const tp_box_node low = {.first = node->first, .count = below};
            const tp_box_node high = {.first = node->first + below, .count = node->count - below};
            node->halves = (uint32_t)tree->nodes.count;
            ok = TP_PUSH(tree->nodes, low) && TP_PUSH(tree->nodes, high);
        }
    }
    return ok;
}

bool tp_box_tree_build_grouped(tp_box_tree *tree, const tp_box *boxes, const bool *goes_last,
                               size_t count, size_t most_in_leaf)
{
    assert(most_in_leaf > 0 && count <= UINT32_MAX);
    *tree = (tp_box_tree){.items = calloc(count + 1, sizeof(uint32_t)),
                          .places = calloc(count + 1, sizeof(uint32_t))};
    if (tree->items == NULL || tree->places == NULL) {
        return false;
    }
    uint32_t first_group = 0;
    for (uint32_t i = 0; i < count; i++) {
        first_group += goes_last == NULL || !goes_last[i];
    }
    for (uint32_t i = 0, next[2] = {0, first_group}; i < count; i++) {
        tree->items[next[goes_last != NULL && goes_last[i]]++] = i;
    }
    const bool ok = count == 0 || grow(tree, boxes, (uint32_t)count, first_group, most_in_leaf);
    for (uint32_t i = 0; i < count; i++) {
        tree->places[tree->items[i]] = i;
    }
    return ok;
}

bool tp_box_tree_build(tp_box_tree *tree, const tp_box *boxes, size_t count, size_t most_in_leaf)
{
    return tp_box_tree_build_grouped(tree, boxes, NULL, count, most_in_leaf);
}

void tp_box_tree_free(tp_box_tree *tree)
{
    TP_FREE(tree->nodes);
    free(tree->items);
    free(tree->places);
    *tree = (tp_box_tree){0};
}

void tp_box_tree_widen(tp_box_tree *tree, uint32_t item, tp_box box)
{
    tp_box_node *node = &tree->nodes.items[0];
    assert(item < node->count);
    widen(node, box);
    while (node->halves != 0) {
        tp_box_node *halves = &tree->nodes.items[node->halves];
        node = &halves[tree->places[item] >= halves[1].first];
        widen(node, box);
    }
}

bool tp_box_tree_find(const tp_box_tree *tree, tp_box box, size_t most, tp_box_list *found)
{
    uint32_t stack[TP_BOX_TREE_DEPTH] = {0};
    size_t height = tree->nodes.count > 0;
    found->count = 0;
    while (height > 0 && found->count < most) {
        const tp_box_node *node = &tree->nodes.items[stack[--height]];
        if (!tp_boxes_overlap(node->box, box)) {
            continue;
        }
        if (node->halves != 0) {
            stack[height++] = node->halves + 1;
            stack[height++] = node->halves;
            continue;
        }
        for (uint32_t i = 0; i < node->count; i++) {
            if (!TP_PUSH(*found, tree->items[node->first + i])) {
                return false;
            }
        }
    }
    return true;
}
