/* Finds the boxes, of any mix of sizes, that overlap a given one. */
#ifndef TP_BASE_BOX_TREE_H
#define TP_BASE_BOX_TREE_H

#include "base/vec.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    tp_box *nodes;   /* node i holds nodes 2i and 2i + 1; the leaves start at `first_leaf` */
    uint32_t *items; /* the number of each leaf's box */
    size_t first_leaf;
} tp_box_tree;

/* False when memory runs out. Free the tree either way. */
bool tp_box_tree_build(tp_box_tree *tree, const tp_box *boxes, size_t count);
void tp_box_tree_free(tp_box_tree *tree);

/* Writes the numbers of up to `room` boxes, and returns how many. */
size_t tp_box_tree_find(const tp_box_tree *tree, tp_box box, uint32_t *found, size_t room);

#endif
