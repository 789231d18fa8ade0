/* A natural spline is the uniform cubic B-spline that passes through its points. */
#ifndef TP_SCENE_NATURAL_H
#define TP_SCENE_NATURAL_H

#include "scene/scene.h"

/* Sets `solved` to that B-spline's control points, or to NULL if neither axis is natural. It
 * takes linear time. False when memory runs out. */
bool tp_natural_solve(tp_object *surface);

#endif
