#include "plan/cull_tree.h"

#include "bezier/lattice_fit.h"
#include "patchset/lanes.h"

#include <stdlib.h>

/* What is wholly in view is still divided into about so many runs, to be drawn from front to back.
 */
enum { RUNS_IN_ORDER = 32 };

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
    bool *goes_last = hulls ? calloc(count + 1, sizeof *goes_last) : NULL;
    for (size_t i = 0; goes_last != NULL && i < count; i++) {
        hulls[i] = hull_of(set, &set->patches.items[i]);
        goes_last[i] = !tp_patch_is_bicubic(&set->patches.items[i]);
    }
    const size_t most_in_leaf = count > TP_FEW_PATCHES ? 16 : 2;
    const bool ok =
        goes_last != NULL && tp_box_tree_build_grouped(tree, hulls, goes_last, count, most_in_leaf);
    free(hulls);
    free(goes_last);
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

static bool add_run(tp_runs *runs, const tp_box_node *node)
{
    tp_run *last = runs->count > 0 ? &runs->items[runs->count - 1] : NULL;
    if (last != NULL && last->first + last->count == node->first) {
        last->count += node->count;
        return true;
    }
    return TP_PUSH(*runs, ((tp_run){node->first, node->count}));
}

bool tp_cull_tree_in_view(const tp_box_tree *tree, const tp_eye_space *space, tp_runs *runs)
{
    uint32_t stack[TP_BOX_TREE_DEPTH] = {0};
    size_t height = tree->nodes.count > 0;
    runs->count = 0;
    while (height > 0) {
        const tp_box_node *node = &tree->nodes.items[stack[--height]];
        const tp_box_sight sight = tp_eye_space_sees_box(space, node->box);
        if (sight == TP_BOX_HIDDEN) {
            continue;
        }
        if (node->halves == 0 || (sight == TP_BOX_IN_VIEW &&
                                  node->count <= tree->nodes.items[0].count / RUNS_IN_ORDER)) {
            if (!add_run(runs, node)) {
                return false;
            }
            continue;
        }
        const tp_box_node *halves = &tree->nodes.items[node->halves];
        const uint32_t nearer = depth_of(&halves[1], space) < depth_of(&halves[0], space);
        stack[height++] = node->halves + 1 - nearer;
        stack[height++] = node->halves + nearer;
    }
    return true;
}
