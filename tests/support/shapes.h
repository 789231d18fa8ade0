/* Shapes for tests. Each builder adds to a scene, and ends the test if it cannot. */
#ifndef TESTS_SUPPORT_SHAPES_H
#define TESTS_SUPPORT_SHAPES_H

#include "scene/scene.h"

#include <stdint.h>

/* A cubic axis of this many spans. TP_BASIS_MATRIX gets a cardinal spline, which the axis owns.
 * Shape parameters are mild, but make the basis lopsided. */
tp_axis shape_axis(tp_basis basis, size_t spans, bool closed);

/* A surface on these axes with every point at (0, 0, 0, 1), to be filled in and added. */
tp_object shape_surface(tp_axis u, tp_axis v);

void shape_add(tp_scene *scene, tp_object *surface);

/* One closed, bumpy mesh round the z axis, with radii of about 2 and 0.8; u goes round the axis
 * and normals point outward. From 4 x 4 spans on, (2, 0, 0) is inside it. */
void shape_torus(tp_scene *scene, tp_basis basis_u, tp_basis basis_v, size_t spans_u,
                 size_t spans_v);

/* The same of smooth B-splines, with this many control points pulled far out. */
void shape_spiky_torus(tp_scene *scene, size_t spans_u, size_t spans_v, int spikes, uint64_t seed);

/* A closed, bumpy ball of radius about 1 round the origin, made of 6 * side * side separate
 * bicubic Bézier patches, each reversed and transposed at random. */
void shape_blob(tp_scene *scene, int side, uint64_t seed);

/* One Bézier mesh close to the unit sphere, whose edges v = 0 and v = 1 collapse to the poles
 * z = -1 and z = 1. Normals point outward. It needs at least 3 x 2 spans. */
void shape_globe(tp_scene *scene, size_t spans_u, size_t spans_v);

/* The exact unit sphere, laid out as the globe: 4 x 2 rational biquadratic patches. */
void shape_sphere(tp_scene *scene);

/* A wavy Bézier patch over about [-1, 1]² in x and y. Weights, if any, run from 0.5 to 2. */
void shape_random_patch(tp_scene *scene, int degree_u, int degree_v, bool rational, uint64_t seed);

/* A B-spline axis over a copy of these knots. */
tp_axis shape_knot_axis(int degree, const double *knots, size_t knot_count);

/* A curve through a copy of axis.count homogeneous points. It is rational if any w is not 1. */
tp_object shape_curve(tp_axis axis, const tp_vec4 *points);

/* A Bézier triangle with every point at (0, 0, 0, 1), to be filled in and added. */
tp_object shape_triangle(int degree);

/* A Coons patch that takes over the curves at v = 0, v = 1, u = 0 and u = 1. */
tp_object shape_coons(const tp_object borders[TP_BORDER_COUNT]);

/* The exact unit circle in x and y: four quadratic arcs, or two whose middle weights are 0. */
tp_object shape_circle(bool zero_weights);

/* A NURBS: the profile's x as the radius and its y as the height, turned round the z axis by
 * shape_circle. It takes over the profile. */
tp_object shape_revolve(tp_object profile, bool zero_weights);

/* Takes every point p of the shapes to scale * p + offset. */
void shape_transform(tp_scene *scene, double scale, tp_vec3 offset);

#endif
