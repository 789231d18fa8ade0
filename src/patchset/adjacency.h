/* Where the patches of a set meet. Only patches.c and its parts need this. */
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

/* Sets `as_nets`, one per surface, for those that the shader would not join exactly to their
 * neighbours unless they too went up as welded Bézier nets. It links the strips too. */
bool tp_find_inexact_joins(tp_patch_set *set, double tolerance, bool *as_nets);

/* It shows `visit` the contacts of edges too, since finding them is what costs. */
bool tp_link_strips(tp_patch_set *set, double tolerance, tp_contact_visitor visit, void *context);

/* Whether two edges that are one curve have the same degree and the same scale of weights. */
bool tp_edges_are_alike(const tp_patch_set *set, tp_contact contact);

/* The degrees to which a patch is raised, and the factor for its homogeneous points. */
typedef struct {
    double factor;
    uint8_t degree[2];
} tp_refit;

/* One per patch of a linked set, to make shared edges alike; or NULL. Release them with free. */
tp_refit *tp_plan_refits(tp_patch_set *set, double tolerance);

#endif
