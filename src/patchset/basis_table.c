#include "patchset/basis_table.h"

#include "scene/span.h"

/* Entries that only rounding tells from 0, 1 or one another become equal in size. */
static tp_cubic_basis cubic_basis(const tp_axis *axis)
{
    tp_span span;
    tp_axis_span(axis, 0, &span);
    tp_cubic_basis basis = {0};
    double sizes[2 + 16] = {0, 1};
    for (int i = 0; i < 16; i++) {
        const double entry = span.to_bezier[i / 4][i % 4];
        sizes[2 + i] = fabs(entry);
        int like = 0;
        while (fabs(sizes[like] - fabs(entry)) > 1e-14) {
            like++;
        }
        sizes[2 + i] = sizes[like];
        basis.to_bezier[i / 4][i % 4] = like == 0 ? 0 : copysign(sizes[like], entry);
    }
    return basis;
}

/* The basis sought stands just past the end of the set's. */
static bool is_same_basis(uint32_t candidate, void *context)
{
    const tp_patch_set *set = context;
    for (int i = 0; i < 16; i++) {
        if (set->bases.items[candidate].to_bezier[i / 4][i % 4] !=
            set->bases.items[set->bases.count].to_bezier[i / 4][i % 4]) {
            return false;
        }
    }
    return true;
}

bool tp_add_cubic_basis(tp_patch_set *set, tp_hash_grid *known, const tp_axis *axis,
                        uint32_t *index)
{
    if (!TP_RESERVE(set->bases, set->bases.count + 1)) {
        return false;
    }
    tp_cubic_basis *basis = &set->bases.items[set->bases.count];
    *basis = cubic_basis(axis);
    uint64_t hash = 1;
    for (int i = 0; i < 16; i++) {
        hash = tp_hash_add(hash, basis->to_bezier[i / 4][i % 4]);
    }
    *index = (uint32_t)set->bases.count;
    const bool ok =
        tp_hash_grid_find_or_add(known, (tp_vec4){.x = (double)hash}, is_same_basis, set, index);
    set->bases.count += *index == set->bases.count;
    return ok;
}
