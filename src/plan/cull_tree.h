/* A tree of boxes over a patch set, so that a frame costs what is in view and not what exists. */
#ifndef TP_PLAN_CULL_TREE_H
#define TP_PLAN_CULL_TREE_H

#include "plan/eye_space.h"

typedef struct {
    tp_box box;
    bool unbounded; /* a weight of 0 or less leaves a patch without a hull */
    uint32_t first, count;
    uint32_t halves; /* index of the first of its two halves; 0 for a leaf */
} tp_group;

/* Zero is the empty tree. */
typedef struct {
    TP_ARRAY(tp_group) groups;
    uint32_t *patches;
    uint32_t *places; /* of each patch in `patches` */
} tp_groups;

/* False when memory runs out. Free it either way. */
bool tp_groups_build(tp_groups *tree, const tp_patch_set *set);

/* Widens the groups that hold a patch which has changed. */
void tp_groups_follow(tp_groups *tree, const tp_patch_set *set, uint32_t patch);

/* Lists the patches that may be in view, roughly nearest first, which saves shading what will be
 * covered. The list must have room for every patch. */
void tp_groups_in_view(const tp_groups *tree, const tp_lens *lens, tp_patch_list *list);

void tp_groups_free(tp_groups *tree);

#endif
