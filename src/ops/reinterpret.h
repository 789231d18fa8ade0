/* The same control meshes read in another basis: only M changes, and with it the shape. */
#ifndef TP_OPS_REINTERPRET_H
#define TP_OPS_REINTERPRET_H

#include "scene/scene.h"

enum { TP_REINTERPRET_COUNT = 3 };

/* Bézier, B-spline and Catmull-Rom. */
extern const tp_basis tp_reinterpret_bases[TP_REINTERPRET_COUNT];

/*
 * Fills `copy` with the scene, each mesh and curve read as cubic spans of `basis`, without knots.
 * An axis that has that basis already stays as it is. Surfaces and their points keep their numbers.
 *
 * `kept` counts the shapes that cannot take the basis and are copied unchanged: those of an
 * unsuitable size, with tangents among their points, triangles and Coons patches. It fails if that
 * is all of them. On failure `copy` is left empty.
 */
bool tp_scene_reinterpret(tp_scene *copy, const tp_scene *scene, tp_basis basis, size_t *kept,
                          tp_error *error);

#endif
