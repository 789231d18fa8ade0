/* Normals as pins, spread evenly over the picture. */
#ifndef TP_OVERLAY_NORMALS_H
#define TP_OVERLAY_NORMALS_H

#include "view/stroke.h"

/* Appends them. Each stands on the side that faces the eye, and its colour tells whether that is
 * the side of dS/du × dS/dv. False when memory runs out. */
bool tp_normals_draw(tp_strokes *strokes, const tp_scene *scene, const tp_view *view);

#endif
