/* Finds the surfaces that only Bézier nets would join bit for bit. */
#ifndef TP_PATCHSET_EXACT_JOINS_H
#define TP_PATCHSET_EXACT_JOINS_H

#include "patchset/adjacency.h"

/* Sets `as_nets`, one per surface, for those that the shader would not join exactly to their
 * neighbours unless they too went up as welded Bézier nets. It links the strips too. */
bool tp_find_inexact_joins(tp_patch_set *set, double tolerance, bool *as_nets);

#endif
