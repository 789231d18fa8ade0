/* Removes edges that are too short for their numbers, and keeps the topology. */
#ifndef TP_MESH_COLLAPSE_H
#define TP_MESH_COLLAPSE_H

#include "mesh/soup.h"

/* Whether a side is within `reach`, though its ends are not the same point. */
bool tp_soup_has_short_side(const tp_soup *soup, double reach);

/*
 * Makes one place of the ends of each short edge, unless a corner would end up further than `reach`
 * from where it began. The triangles that this flattens repeat a place. False when memory runs out.
 */
bool tp_collapse_short_edges(tp_soup *soup, size_t place_count, double reach);

#endif
