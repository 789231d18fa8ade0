/* Operations that change the shape of a curve. ops/operations.h has the rules of all operations. */
#ifndef TP_OPS_APPROXIMATE_H
#define TP_OPS_APPROXIMATE_H

#include "ops/flatten.h"
#include "ops/operations.h"

/* The quadratic that passes through a curve's three control points at 0, `parameter` and 1. */
bool tp_quadratic_through(const tp_object *curve, double parameter, tp_scene *result,
                          tp_error *error);

/* Each cubic span as two quadratics with its end points and end derivatives; a lower degree stays.
 * `distance` is the furthest that a point moves. Fails for weights that vary within a cubic. */
bool tp_cubic_to_quadratics(const tp_object *curve, double *distance, tp_scene *result,
                            tp_error *error);

/* One linear curve through a polyline of `curve`, which meets each vertex at its parameter. */
bool tp_add_polyline(const tp_object *curve, const tp_polyline *polyline, tp_scene *result,
                     tp_error *error);

#endif
