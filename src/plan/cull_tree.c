#include "plan/cull_tree.h"

#include "bezier/lattice_fit.h"

#include <stdlib.h>

enum { MOST_PATCHES_IN_LEAF = 2 };

static tp_box hull_of(const tp_patch_set *set, const tp_patch *patch)
{
    tp_bezier_patch net;
    tp_patch_net(set, patch, &net);
    const double miss =
        tp_lattice_exists(&set->lattice) ? tp_bezier_patch_deform(&net, &set->lattice, 1e-2) : 0;
    return tp_box_grown(tp_bezier_patch_hull(&net), miss);
}

bool tp_cull_tree_build(tp_box_tree *tree, const tp_patch_set *set)
{
    const size_t count = set->patches.count;
    tp_box *hulls = calloc(count + 1, sizeof *hulls);
    for (size_t i = 0; hulls != NULL && i < count; i++) {
        hulls[i] = hull_of(set, &set->patches.items[i]);
    }
    const bool ok = hulls != NULL && tp_box_tree_build(tree, hulls, count, MOST_PATCHES_IN_LEAF);
    free(hulls);
    return ok;
}

void tp_cull_tree_update(tp_box_tree *tree, const tp_patch_set *set, uint32_t patch)
{
    tp_box_tree_widen(tree, patch, hull_of(set, &set->patches.items[patch]));
}

static double depth_of(const tp_box_node *node, const tp_eye_space *space)
{
    return tp_dot(tp_box_centre(node->box), space->forward);
}

void tp_cull_tree_in_view(const tp_box_tree *tree, const tp_eye_space *space, tp_patch_list *list)
{
    uint32_t stack[TP_BOX_TREE_DEPTH] = {0};
    size_t height = tree->nodes.count > 0;
    list->count = 0;
    while (height > 0) {
        const tp_box_node *node = &tree->nodes.items[stack[--height]];
        if (tp_eye_space_hides_box(space, node->box)) {
            continue;
        }
        if (node->halves != 0) {
            const tp_box_node *halves = &tree->nodes.items[node->halves];
            const uint32_t nearer = depth_of(&halves[1], space) < depth_of(&halves[0], space);
            stack[height++] = node->halves + 1 - nearer;
            stack[height++] = node->halves + nearer;
            continue;
        }
        for (uint32_t i = 0; i < node->count; i++) {
            list->items[list->count++] = tree->items[node->first + i];
        }
    }
}
