#include "base/box_tree.h"

#include <stdlib.h>

enum { KEY_BITS = 21, MOST_LEVELS = 64 };

typedef struct {
    uint64_t key;
    uint32_t item;
} keyed;

static tp_box merge(tp_box a, tp_box b)
{
    return b.min.x > b.max.x ? a : tp_box_with(tp_box_with(a, b.min), b.max);
}

/* Morton order, in which near places mostly get near keys. */
static uint64_t key_of(tp_vec3 place, tp_box all)
{
    const double size = tp_box_diagonal(all);
    const double scale = size > 0 ? ((1U << KEY_BITS) - 1) / size : 0;
    const tp_vec3 cell = tp_scale(tp_sub(place, all.min), scale);
    const uint64_t cells[3] = {(uint64_t)cell.x, (uint64_t)cell.y, (uint64_t)cell.z};
    uint64_t key = 0;
    for (unsigned bit = 0; bit < 3 * KEY_BITS; bit++) {
        key |= ((cells[bit % 3] >> (bit / 3)) & 1U) << bit;
    }
    return key;
}

static int by_key(const void *first, const void *second)
{
    const keyed *a = first;
    const keyed *b = second;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key)
                            : (a->item > b->item) - (a->item < b->item);
}

bool tp_box_tree_build(tp_box_tree *tree, const tp_box *boxes, size_t count)
{
    size_t leaves = 1;
    while (leaves < count) {
        leaves *= 2;
    }
    *tree =
        (tp_box_tree){calloc(2 * leaves, sizeof(tp_box)), calloc(leaves, sizeof(uint32_t)), leaves};
    keyed *order = calloc(leaves, sizeof *order);
    if (!tree->nodes || !tree->items || !order) {
        free(order);
        return false;
    }
    tp_box all = tp_box_empty();
    for (size_t i = 0; i < count; i++) {
        all = merge(all, boxes[i]);
    }
    for (size_t i = 0; i < count; i++) {
        order[i] = (keyed){key_of(tp_box_centre(boxes[i]), all), (uint32_t)i};
    }
    qsort(order, count, sizeof *order, by_key);
    for (size_t i = 0; i < leaves; i++) {
        tree->items[i] = order[i].item;
        tree->nodes[leaves + i] = i < count ? boxes[order[i].item] : tp_box_empty();
    }
    for (size_t i = leaves - 1; i > 0; i--) {
        tree->nodes[i] = merge(tree->nodes[2 * i], tree->nodes[2 * i + 1]);
    }
    free(order);
    return true;
}

void tp_box_tree_free(tp_box_tree *tree)
{
    free(tree->nodes);
    free(tree->items);
    *tree = (tp_box_tree){0};
}

static bool overlap(const tp_box *a, const tp_box *b)
{
    return a->min.x <= b->max.x && b->min.x <= a->max.x && a->min.y <= b->max.y &&
           b->min.y <= a->max.y && a->min.z <= b->max.z && b->min.z <= a->max.z;
}

size_t tp_box_tree_find(const tp_box_tree *tree, tp_box box, uint32_t *found, size_t room)
{
    size_t stack[MOST_LEVELS] = {1};
    size_t height = 1;
    size_t count = 0;
    while (height > 0 && count < room) {
        const size_t node = stack[--height];
        if (!overlap(&tree->nodes[node], &box)) {
            continue;
        }
        if (node >= tree->first_leaf) {
            found[count++] = tree->items[node - tree->first_leaf];
        } else {
            stack[height++] = 2 * node + 1;
            stack[height++] = 2 * node;
        }
    }
    return count;
}
