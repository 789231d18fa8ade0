#include "plan/cull_tree.h"

#include "bezier/lattice_fit.h"

#include <stdlib.h>

enum { MOST_PATCHES_IN_LEAF = 2, DEEPEST = 64 };

typedef struct {
    tp_box box;
    bool unbounded;
} hull;

static hull hull_of(const tp_patch_set *set, const tp_patch *patch)
{
    tp_bezier_patch net;
    tp_patch_net(set, patch, &net);
    const double miss =
        tp_lattice_exists(&set->lattice) ? tp_bezier_patch_deform(&net, &set->lattice, 1e-2) : 0;
    hull made = {tp_box_empty(), false};
    for (int i = 0; i < tp_bezier_patch_point_count(&net); i++) {
        if (net.points[i].w > 0) {
            made.box = tp_box_with(made.box, tp_affine(net.points[i]));
        } else {
            made.unbounded = true;
        }
    }
    const tp_vec3 margin = {miss, miss, miss};
    made.box = (tp_box){tp_sub(made.box.min, margin), tp_add(made.box.max, margin)};
    return made;
}

static void widen(tp_cull_node *group, const hull *member)
{
    group->box = tp_box_with(tp_box_with(group->box, member->box.min), member->box.max);
    group->unbounded |= member->unbounded;
}

static void enclose(tp_cull_node *group, const uint32_t *patches, const hull *hulls,
                    tp_box *centres)
{
    group->box = *centres = tp_box_empty();
    for (uint32_t i = group->first; i < group->first + group->count; i++) {
        const hull *member = &hulls[patches[i]];
        widen(group, member);
        *centres = tp_box_with(*centres, tp_box_centre(member->box));
    }
}

/* Parts the patches across the longest side of their centres' box. Returns the first part's size,
 * which is never less than a quarter: that bounds the depth of the tree. */
static uint32_t part(uint32_t *patches, uint32_t count, const hull *hulls, tp_box centres)
{
    const tp_vec3 size = tp_sub(centres.max, centres.min);
    const double longest = fmax(size.x, fmax(size.y, size.z));
    const tp_vec3 axis = {size.x == longest, size.x != longest && size.y == longest,
                          size.x != longest && size.y != longest};
    const double middle = tp_dot(axis, tp_box_centre(centres));
    uint32_t below = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t patch = patches[i];
        if (tp_dot(axis, tp_box_centre(hulls[patch].box)) < middle) {
            patches[i] = patches[below];
            patches[below++] = patch;
        }
    }
    const uint32_t least = count / 4 + 1;
    if (below < least) {
        return least;
    }
    return below > count - least ? count - least : below;
}

static bool grow(tp_cull_tree *tree, const hull *hulls, uint32_t count)
{
    bool ok = TP_PUSH(tree->nodes, (tp_cull_node){.count = count});
    for (size_t i = 0; ok && i < tree->nodes.count; i++) {
        tp_cull_node *group = &tree->nodes.items[i];
        tp_box centres;
        enclose(group, tree->patches, hulls, &centres);
        if (group->count > MOST_PATCHES_IN_LEAF) {
            const uint32_t below = part(&tree->patches[group->first], group->count, hulls, centres);
            const tp_cull_node low = {.first = group->first, .count = below};
            const tp_cull_node high = {.first = group->first + below,
                                       .count = group->count - below};
            group->halves = (uint32_t)tree->nodes.count;
            ok = TP_PUSH(tree->nodes, low) && TP_PUSH(tree->nodes, high);
        }
    }
    return ok;
}

bool tp_cull_tree_build(tp_cull_tree *tree, const tp_patch_set *set)
{
    const uint32_t count = (uint32_t)set->patches.count;
    *tree = (tp_cull_tree){.patches = calloc(count + 1, sizeof(uint32_t)),
                           .places = calloc(count + 1, sizeof(uint32_t))};
    hull *hulls = calloc(count + 1, sizeof *hulls);
    bool ok = tree->patches != NULL && tree->places != NULL && hulls != NULL;
    for (uint32_t i = 0; ok && i < count; i++) {
        tree->patches[i] = i;
        hulls[i] = hull_of(set, &set->patches.items[i]);
    }
    ok = ok && (count == 0 || grow(tree, hulls, count));
    for (uint32_t i = 0; ok && i < count; i++) {
        tree->places[tree->patches[i]] = i;
    }
    free(hulls);
    return ok;
}

void tp_cull_tree_update(tp_cull_tree *tree, const tp_patch_set *set, uint32_t patch)
{
    const hull changed = hull_of(set, &set->patches.items[patch]);
    tp_cull_node *group = &tree->nodes.items[0];
    widen(group, &changed);
    while (group->halves != 0) {
        tp_cull_node *halves = &tree->nodes.items[group->halves];
        group = &halves[tree->places[patch] >= halves[1].first];
        widen(group, &changed);
    }
}

static double depth_of(const tp_cull_node *group, const tp_eye_space *space)
{
    return tp_dot(tp_box_centre(group->box), space->forward);
}

void tp_cull_tree_in_view(const tp_cull_tree *tree, const tp_eye_space *space, tp_patch_list *list)
{
    uint32_t waiting[DEEPEST] = {0};
    size_t waiting_count = tree->nodes.count > 0;
    list->count = 0;
    while (waiting_count > 0) {
        const tp_cull_node *group = &tree->nodes.items[waiting[--waiting_count]];
        if (!group->unbounded && tp_eye_space_hides_box(space, group->box)) {
            continue;
        }
        if (group->halves != 0) {
            const tp_cull_node *halves = &tree->nodes.items[group->halves];
            const uint32_t nearer = depth_of(&halves[1], space) < depth_of(&halves[0], space);
            waiting[waiting_count++] = group->halves + 1 - nearer;
            waiting[waiting_count++] = group->halves + nearer;
            continue;
        }
        for (uint32_t i = 0; i < group->count; i++) {
            list->items[list->count++] = tree->patches[group->first + i];
        }
    }
}

void tp_cull_tree_free(tp_cull_tree *tree)
{
    TP_FREE(tree->nodes);
    free(tree->patches);
    free(tree->places);
    *tree = (tp_cull_tree){0};
}
