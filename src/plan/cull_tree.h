/* A tree of boxes over a patch set, so that a frame costs what is in view and not what exists. */
#ifndef TP_PLAN_CULL_TREE_H
#define TP_PLAN_CULL_TREE_H

#include "base/box_tree.h"
#include "plan/plan.h"

/* False when memory runs out. Free it either way. */
bool tp_cull_tree_build(tp_box_tree *tree, const tp_patch_set *set);

/* Widens the nodes that hold a patch which has changed. */
void tp_cull_tree_update(tp_box_tree *tree, const tp_patch_set *set, uint32_t patch);

/* Lists the runs of the tree's items that may be in view, roughly nearest first, which saves
 * shading what will be covered. False when memory runs out. */
bool tp_cull_tree_in_view(const tp_box_tree *tree, const tp_eye_space *space, tp_runs *runs);

#endif
