/* The table of cubic bases in a patch set. */
#ifndef TP_PATCHSET_BASIS_TABLE_H
#define TP_PATCHSET_BASIS_TABLE_H

#include "base/hash_grid.h"
#include "patchset/patch_set.h"

/* Finds or adds the basis of a cubic axis without knots. `known` indexes the set's bases and has
 * a tolerance of 1. False when memory runs out. */
bool tp_add_cubic_basis(tp_patch_set *set, tp_hash_grid *known, const tp_axis *axis,
                        uint32_t *index);

#endif
