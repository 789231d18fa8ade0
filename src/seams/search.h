/* Finds which edges of a scene meet. */
#ifndef TP_SEAMS_SEARCH_H
#define TP_SEAMS_SEARCH_H

#include "seams/continuity.h"

/* Lists every edge that is not a single point, in near-linear time. It leaves the continuity
 * and angle 0, and the gap rough. The caller frees the list, on failure too. */
bool tp_seams_find(tp_seams *seams, const tp_scene *scene, tp_error *error);

#endif
