/* What welding does along the edges of a soup whose corners know their places. */
#ifndef TP_MESH_WINDING_H
#define TP_MESH_WINDING_H

#include "mesh/soup.h"

typedef struct {
    size_t open_edges;     /* of one triangle only */
    size_t crowded_edges;  /* of more than two */
    size_t twisted_edges;  /* whose two triangles still disagree, as on a Möbius band */
    size_t turned_patches; /* in whole or in part */
} tp_winding_report;

/* Removes the triangles of no area, and opens no edge by that. False when memory runs out. */
bool tp_soup_remove_degenerate(tp_soup *soup);

/*
 * Turns triangles so that neighbours agree. A closed part then faces outward, the wall of a cavity
 * faces its hollow, and an open part faces the way most of its area did. False when memory runs
 * out.
 */
bool tp_soup_orient(tp_soup *soup, size_t patch_count, tp_winding_report *report);

#endif
