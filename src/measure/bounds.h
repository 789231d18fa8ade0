/* The box round the shape itself, not round its control points. */
#ifndef TP_MEASURE_BOUNDS_H
#define TP_MEASURE_BOUNDS_H

#include "scene/scene.h"

/* Holds every surface and curve, and exceeds it by at most 1e-7 of its diagonal. */
tp_box tp_scene_bounds(const tp_scene *scene);

#endif
