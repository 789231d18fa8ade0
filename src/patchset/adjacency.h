/* Where the patches of a set meet. Only this folder needs it. */
#ifndef TP_PATCHSET_ADJACENCY_H
#define TP_PATCHSET_ADJACENCY_H

#include "patchset/patch_set.h"

/* An edge or a corner is numbered 4 * patch + its tp_edge or its tp_bezier_patch_corner number. */
typedef struct {
    uint32_t first, second;
    bool reversed; /* the two edges run opposite ways */
} tp_contact;

typedef void (*tp_contact_visitor)(tp_contact contact, void *context);

/* Where in a patch's net the points of an edge stand, by rising parameter. */
typedef struct {
    int first, stride, degree;
} tp_edge_layout;

tp_edge_layout tp_patch_edge(const tp_patch *patch, tp_edge edge);

/* All of these give false only when memory runs out. Tolerances are in the set's coordinates. */

/* Sets the `collapsed` bits, and pairs every other edge with an earlier one that is the same curve.
 * An edge that is its own reverse is paired with itself too. */
bool tp_match_edges(tp_patch_set *set, double tolerance, tp_contact_visitor visit, void *context);

/* Pairs every corner with the first in the same place. */
bool tp_match_corners(const tp_patch_set *set, double tolerance, tp_contact_visitor visit,
                      void *context);

#endif
