/*
 * Closes the seams whose two sides were divided apart: edges that agree only to the digits of their
 * file, that run at different speeds, or that meet in a T-junction.
 */
#ifndef TP_MESH_STITCH_H
#define TP_MESH_STITCH_H

#include "mesh/soup.h"
#include "seams/continuity.h"

/*
 * Gives each side of those seams the vertices of the other, by cutting its triangles, and shrinks
 * each unpaired one to a point. The corners must know their places, of which there are
 * `place_count`. False when memory runs out.
 */
bool tp_stitch(tp_soup *soup, size_t place_count, const tp_scene *scene, const tp_seams *seams);

#endif
