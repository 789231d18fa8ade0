/* Joins patches into strips. */
#ifndef TP_PATCHSET_STRIPS_H
#define TP_PATCHSET_STRIPS_H

#include "patchset/adjacency.h"

/* It shows `visit` the contacts of edges too, since finding them is what costs. */
bool tp_link_strips(tp_patch_set *set, double tolerance, tp_contact_visitor visit, void *context);

#endif
