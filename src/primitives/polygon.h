/* Polygons as flat patches. */
#ifndef TP_PRIMITIVES_POLYGON_H
#define TP_PRIMITIVES_POLYGON_H

#include "scene/scene.h"

/* Zero is empty. The first loop is the outline, and any others are holes. */
typedef struct {
    TP_ARRAY(tp_vec3) corners;
    TP_ARRAY(size_t) loop_ends; /* none stands for one loop */
} tp_outlined_polygon;

/* It may move from the shape. False stops the work. */
typedef bool tp_shape_taker(void *user, tp_object *shape);

/*
 * Gives a triangle, a bilinear patch for a convex quadrilateral, and otherwise a trimmed plane; or
 * triangles, where the corners lie in no plane. A polygon without area gives nothing.
 */
bool tp_polygon_shapes(const tp_outlined_polygon *polygon, tp_shape_taker *take, void *user,
                       tp_error *error);

void tp_outlined_polygon_free(tp_outlined_polygon *polygon);

#endif
