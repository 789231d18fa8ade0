/* A tree of boxes over a patch set, so that a frame costs what is in view and not what exists. */
#ifndef TP_PLAN_CULL_TREE_H
#define TP_PLAN_CULL_TREE_H

#include "plan/eye_space.h"

typedef struct {
    tp_box box;
    bool unbounded; /* a weight of 0 or less leaves a patch without a hull */
    uint32_t first, count;
    uint32_t halves; /* index of the first of its two halves; 0 for a leaf */
} tp_cull_node;

/* Zero is the empty tree. */
typedef struct {
    TP_ARRAY(tp_cull_node) nodes;
    uint32_t *patches;
    uint32_t *places; /* of each patch in `patches` */
} tp_cull_tree;

/* False when memory runs out. Free it either way. */
bool tp_cull_tree_build(tp_cull_tree *tree, const tp_patch_set *set);

/* Widens the groups that hold a patch which has changed. */
void tp_cull_tree_update(tp_cull_tree *tree, const tp_patch_set *set, uint32_t patch);

/* Lists the patches that may be in view, roughly nearest first, which saves shading what will be
 * covered. The list must have room for every patch. */
void tp_cull_tree_in_view(const tp_cull_tree *tree, const tp_eye_space *space, tp_patch_list *list);

void tp_cull_tree_free(tp_cull_tree *tree);

#endif
