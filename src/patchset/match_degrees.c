/*
 * Two patches can describe one edge by different points: one has a raised degree, or their weights
 * differ by a factor. Raising whole strips and scaling whole patches makes the points the same.
 */
#include "patchset/match_degrees.h"

#include <stdlib.h>

/* Weights are not spread further than this, so that they stay of the order of 1. */
static const double least_factor = 0x1p-12;

static const double weight_rounding = 1e-13;

static tp_edge_layout layout_of(const tp_patch_set *set, uint32_t edge)
{
    return tp_patch_edge(&set->patches.items[edge / 4], (tp_edge)(edge % 4));
}

static double end_weight(const tp_patch_set *set, uint32_t edge, bool last)
{
    const tp_edge_layout layout = layout_of(set, edge);
    const int index = layout.first + (last ? layout.degree * layout.stride : 0);
    return tp_patch_bezier_point(set, &set->patches.items[edge / 4], index).w;
}

/* What takes the second edge's weights to the first's. */
static double weight_ratio(const tp_patch_set *set, tp_contact contact)
{
    const double ratio =
        end_weight(set, contact.first, false) / end_weight(set, contact.second, contact.reversed);
    return fabs(ratio - 1) <= weight_rounding ? 1 : ratio;
}

bool tp_edges_are_alike(const tp_patch_set *set, tp_contact contact)
{
    return layout_of(set, contact.first).degree == layout_of(set, contact.second).degree &&
           weight_ratio(set, contact) == 1;
}

static bool choose_degrees(const tp_patch_set *set, tp_refit *refits)
{
    uint8_t *highest = calloc(set->strips.count, sizeof *highest);
    if (highest == NULL) {
        return false;
    }
    for (size_t i = 0; i < 2 * set->patches.count; i++) {
        const tp_patch *patch = &set->patches.items[i / 2];
        uint8_t *degree = &highest[patch->strip[i % 2].strip];
        *degree = patch->degree[i % 2] > *degree ? patch->degree[i % 2] : *degree;
    }
    for (size_t i = 0; i < 2 * set->patches.count; i++) {
        refits[i / 2].degree[i % 2] = highest[set->patches.items[i / 2].strip[i % 2].strip];
    }
    free(highest);
    return true;
}

/* Union-find over patches, where each knows its factor relative to its parent's. */
typedef struct {
    uint32_t parent;
    double factor;
    double least, most; /* of a root: over its group */
} scaled;

typedef struct {
    const tp_patch_set *set;
    scaled *patches;
    bool equal_only;
} scaling;

static uint32_t find_root(scaled *patches, uint32_t patch, double *factor)
{
    *factor = 1;
    while (patches[patch].parent != patch) {
        scaled *step = &patches[patch];
        step->factor *= patches[step->parent].factor;
        step->parent = patches[step->parent].parent;
        *factor *= step->factor;
        patch = step->parent;
    }
    return patch;
}

static void join_scaled(tp_contact contact, void *context)
{
    const scaling *all = context;
    const double ratio = weight_ratio(all->set, contact);
    double factors[2];
    const uint32_t first = find_root(all->patches, contact.first / 4, &factors[0]);
    const uint32_t second = find_root(all->patches, contact.second / 4, &factors[1]);
    if (first == second || (all->equal_only && ratio != 1)) {
        return;
    }
    scaled *root = &all->patches[first];
    scaled *joined = &all->patches[second];
    const double factor = factors[0] * ratio / factors[1];
    const double least = fmin(root->least, factor * joined->least);
    const double most = fmax(root->most, factor * joined->most);
    if (least >= least_factor * most) {
        *joined = (scaled){.parent = first, .factor = factor};
        root->least = least;
        root->most = most;
    }
}

/* Where the factors round a loop of patches disagree, one seam must stay inexact. Seams that need
 * no factor are joined first, so it is never one of them. */
static bool choose_factors(tp_patch_set *set, double tolerance, tp_refit *refits)
{
    scaling all = {set, calloc(set->patches.count, sizeof *all.patches), true};
    if (all.patches == NULL) {
        return false;
    }
    for (uint32_t i = 0; i < set->patches.count; i++) {
        all.patches[i] = (scaled){i, 1, 1, 1};
    }
    bool ok = tp_match_edges(set, tolerance, join_scaled, &all);
    all.equal_only = false;
    ok = ok && tp_match_edges(set, tolerance, join_scaled, &all);
    for (uint32_t i = 0; i < set->patches.count; i++) {
        double factor = 1;
        const uint32_t root = find_root(all.patches, i, &factor);
        refits[i].factor = ldexp(factor, -ilogb(all.patches[root].most));
    }
    free(all.patches);
    return ok;
}

tp_refit *tp_plan_refits(tp_patch_set *set, double tolerance)
{
    tp_refit *refits = calloc(set->patches.count, sizeof *refits);
    if (refits != NULL && choose_degrees(set, refits) && choose_factors(set, tolerance, refits)) {
        return refits;
    }
    free(refits);
    return NULL;
}
