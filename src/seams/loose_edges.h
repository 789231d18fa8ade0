/* The last step of tp_seams_find, for the edges that have no twin. */
#ifndef TP_SEAMS_LOOSE_EDGES_H
#define TP_SEAMS_LOOSE_EDGES_H

#include "seams/continuity.h"

/* Adds a seam wherever two run together, across a narrow gap or for part of their length, and an
 * unpaired one for each stretch that is left. False when memory runs out. */
bool tp_pair_loose_edges(tp_seams *seams, const tp_scene *scene, const tp_edge_id *edges,
                         size_t count);

#endif
