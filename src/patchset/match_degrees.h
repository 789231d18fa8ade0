/* Raises degrees and scales weights until the two sides of a shared edge have the same points. */
#ifndef TP_PATCHSET_MATCH_DEGREES_H
#define TP_PATCHSET_MATCH_DEGREES_H

#include "patchset/adjacency.h"

/* The degrees to which a patch is raised, and the factor for its homogeneous points. */
typedef struct {
    double factor;
    uint8_t degree[2];
} tp_refit;

/* Whether two edges that are one curve have the same degree and the same scale of weights. */
bool tp_edges_are_alike(const tp_patch_set *set, tp_contact contact);

/* One per patch of a linked set, to make shared edges alike; or NULL. Release them with free. */
tp_refit *tp_plan_refits(tp_patch_set *set, double tolerance);

#endif
