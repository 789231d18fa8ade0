/* Cuts arcs where they cross, so that each has the kept side on one hand all along. */
#ifndef TP_TRIM_CROSSINGS_H
#define TP_TRIM_CROSSINGS_H

#include "base/box_tree.h"
#include "base/error.h"
#include "trim/loops.h"

/* Also drops arcs that lie on each other, two at a time. It fails for a hopeless tangle. */
bool tp_arcs_resolve_crossings(tp_arcs *arcs, tp_error *error);

/* Over the arcs' boxes, with u in x and v in y. False when memory runs out. Free it either way. */
bool tp_arcs_build_tree(tp_box_tree *tree, const tp_arcs *arcs);

#endif
