/* The triangles of a trimmed patch, cut along its outline. */
#ifndef TP_SOFTWARE_TRIMMED_MESH_H
#define TP_SOFTWARE_TRIMMED_MESH_H

#include "mesh/soup.h"
#include "plan/tile.h"
#include "reference/patch.h"

tp_soup_corner tp_soup_corner_at(const tp_ref_patch *patch, const double st[2]);

/* Adds those of all the patch's tiles. Chords stay within `deviation` of the trims, or with a
 * deviation of 0 follow the level. False when memory runs out. */
bool tp_mesh_trimmed_patch(const tp_ref_patch *patch, tp_outline outline, const tp_tile *tiles,
                           size_t count, tp_fineness fineness, tp_soup *soup);

#endif
