/* The edges of the convex hull of some points, in a plane or in space. */
#ifndef TP_OVERLAY_HULL_H
#define TP_OVERLAY_HULL_H

#include "view/stroke.h"

/* Appends each edge once. A flat face has no diagonals. False when memory runs out. */
bool tp_hull_draw(tp_strokes *strokes, const tp_vec3 *points, size_t count, tp_pen pen);

#endif
