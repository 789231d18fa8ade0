/* What stitching leaves to put right, where features are as small as the gaps between faces. */
#ifndef TP_MESH_REPAIR_H
#define TP_MESH_REPAIR_H

#include "mesh/patches.h"

/* Fills the loops of open edges that are no wider than the tolerance; in a solid, than `widest`.
 * Both of these give false when memory runs out. */
bool tp_fill_slits(tp_soup *soup, size_t place_count, const tp_soup_patches *patches,
                   double tolerance, double widest);

/* Two faces may each have an edge between the same two vertices of their common border. This gives
 * each of those a vertex of its own, and counts it in `place_count`. */
bool tp_part_crowded_edges(tp_soup *soup, size_t *place_count);

#endif
