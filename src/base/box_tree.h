/* A binary tree of boxes, of any mix of sizes, for searches that pass over most of them. */
#ifndef TP_BASE_BOX_TREE_H
#define TP_BASE_BOX_TREE_H

#include "base/array.h"
#include "base/vec.h"

#include <stdint.h>

/* No half is less than a quarter of its parent, so 2³² boxes need no more levels than this. */
enum { TP_BOX_TREE_DEPTH = 80 };

typedef struct {
    tp_box box;
    uint32_t first, count; /* its run of the tree's items */
    uint32_t halves;       /* index of the first of its two halves; 0 for a leaf */
} tp_box_node;

/* Zero is the empty tree. Node 0 is the root, and halves stand after their parent. */
typedef struct {
    TP_ARRAY(tp_box_node) nodes;
    uint32_t *items;  /* the numbers of the boxes, leaf after leaf */
    uint32_t *places; /* of each box in `items` */
} tp_box_tree;

/* False when memory runs out. Free the tree either way. */
bool tp_box_tree_build(tp_box_tree *tree, const tp_box *boxes, size_t count, size_t most_in_leaf);

/* The same, with the boxes that `goes_last` marks after all others in `items`. */
bool tp_box_tree_build_grouped(tp_box_tree *tree, const tp_box *boxes, const bool *goes_last,
                               size_t count, size_t most_in_leaf);

void tp_box_tree_free(tp_box_tree *tree);

/* Makes every node above this item hold `box` too. */
void tp_box_tree_widen(tp_box_tree *tree, uint32_t item, tp_box box);

typedef TP_ARRAY(uint32_t) tp_box_list;

/* Lists the items of the leaves that overlap `box`, in place of what the list held. It stops once
 * it has `most`. False when memory runs out. */
bool tp_box_tree_find(const tp_box_tree *tree, tp_box box, size_t most, tp_box_list *found);

#endif
