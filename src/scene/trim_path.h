/* Lays the loops of a trim out in the plane of (u, v): it turns curves that run the wrong way, and
 * follows loops across the seam of a closed surface. */
#ifndef TP_SCENE_TRIM_PATH_H
#define TP_SCENE_TRIM_PATH_H

#include "scene/scene.h"

/* Fills the path of the surface's trim. False when memory runs out. */
bool tp_trim_lay_path(const tp_object *surface);

#endif
