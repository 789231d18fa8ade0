/*
 * Keeps the promise that patches form their shared Bézier points from the same products. A mesh
 * that touches a Bézier net cannot, so surfaces that touch form a group, and one net or one
 * inexact join turns the whole group into nets.
 */
#include "patchset/exact_joins.h"

#include "base/hash_grid.h"
#include "base/union_find.h"
#include "patchset/adjacency.h"
#include "patchset/strips.h"

#include <stdlib.h>

typedef struct {
    const tp_patch_set *set;
    tp_member *surfaces;
} join_check;

/* The terms of a bicubic patch's Bézier point whose factor is not 0. */
typedef struct {
    int count;
    double factors[16];
    uint32_t points[16];
} blend;

static void read_blend(const tp_patch_set *set, const tp_patch *patch, int point, blend *terms)
{
    const double *along_u = set->bases.items[patch->basis[TP_U]].to_bezier[point % 4];
    const double *along_v = set->bases.items[patch->basis[TP_V]].to_bezier[point / 4];
    terms->count = 0;
    for (uint32_t k = 0; k < 16; k++) {
        terms->factors[terms->count] = along_u[k % 4] * along_v[k / 4];
        terms->points[terms->count] = set->indices.items[patch->first_index + k];
        terms->count += terms->factors[terms->count] != 0;
    }
}

/* A hash of the non-zero products, in whatever order. */
static uint64_t hash_products(const tp_patch_set *set, const blend *terms)
{
    uint64_t sum = 0;
    for (int k = 0; k < terms->count; k++) {
        const tp_vec4 term = tp_scale4(set->points.items[terms->points[k]], terms->factors[k]);
        if (term.x != 0 || term.y != 0 || term.z != 0 || term.w != 0) {
            const uint64_t hash = tp_hash_add(tp_hash_add(1, fabs(terms->factors[k])), term.x);
            sum += tp_hash_add(tp_hash_add(tp_hash_add(hash, term.y), term.z), term.w);
        }
    }
    return sum;
}

static bool same_products(const tp_patch_set *set, tp_contact contact, int first, int second)
{
    blend a;
    blend b;
    read_blend(set, &set->patches.items[contact.first / 4], first, &a);
    read_blend(set, &set->patches.items[contact.second / 4], second, &b);
    /* Within a mesh the terms are the very same, which saves hashing them. */
    bool same = a.count == b.count;
    for (int k = 0; same && k < a.count; k++) {
        same = a.factors[k] == b.factors[k] && a.points[k] == b.points[k];
    }
    return same || hash_products(set, &a) == hash_products(set, &b);
}

/* Joins the two surfaces, and gives their group unless its fate is already settled. */
static tp_member *join_surfaces(const join_check *check, tp_contact contact)
{
    const uint32_t first = check->set->patches.items[contact.first / 4].surface;
    const uint32_t second = check->set->patches.items[contact.second / 4].surface;
    tp_union_find_join(check->surfaces, first, second, false);
    tp_member *group = tp_union_find_root(check->surfaces, first);
    return group->marked ? NULL : group;
}

static int edge_point(const tp_patch_set *set, uint32_t edge, int along)
{
    const tp_edge_layout layout = tp_patch_edge(&set->patches.items[edge / 4], (tp_edge)(edge % 4));
    return layout.first + along * layout.stride;
}

static void check_edge(tp_contact contact, void *context)
{
    const join_check *check = context;
    tp_member *group = join_surfaces(check, contact);
    for (int i = 1; i <= 2 && group != NULL && !group->marked; i++) {
        const int first = edge_point(check->set, contact.first, i);
        const int second = edge_point(check->set, contact.second, contact.reversed ? 3 - i : i);
        group->marked = !same_products(check->set, contact, first, second);
    }
}

static void check_corner(tp_contact contact, void *context)
{
    static const int points[4] = {0, 3, 12, 15};
    const join_check *check = context;
    tp_member *group = join_surfaces(check, contact);
    if (group != NULL) {
        group->marked = !same_products(check->set, contact, points[contact.first % 4],
                                       points[contact.second % 4]);
    }
}

bool tp_find_inexact_joins(tp_patch_set *set, double tolerance, bool *as_nets)
{
    const size_t count = (size_t)set->patches.items[set->patches.count - 1].surface + 1;
    join_check check = {set, tp_union_find_make(count)};
    if (check.surfaces == NULL) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        check.surfaces[i].marked = as_nets[i];
    }
    const bool ok = tp_match_corners(set, tolerance, check_corner, &check) &&
                    tp_link_strips(set, tolerance, check_edge, &check);
    for (uint32_t i = 0; i < count; i++) {
        as_nets[i] = tp_union_find_root(check.surfaces, i)->marked;
    }
    free(check.surfaces);
    return ok;
}
