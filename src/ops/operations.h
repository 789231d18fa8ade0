/*
 * Operations on one curve or surface that a scene has accepted. Each adds what it makes to
 * `result`, another scene than the shape's, with the shape's name and colour and with u running
 * fastest. After a failure `result` may hold some of it. Parameters run from 0 to 1 over the shape.
 * A triangle or a Coons patch becomes a mesh unless it says otherwise.
 */
#ifndef TP_OPS_OPERATIONS_H
#define TP_OPS_OPERATIONS_H

#include "bezier/degree.h"
#include "ops/flatten.h"

/* A curve runs along u, and takes TP_ALONG_BOTH as that. */
typedef enum { TP_ALONG_BOTH, TP_ALONG_U, TP_ALONG_V } tp_along;

/* Exact operations: the shape stays where it is, but for rounding. */

/* Two shapes for each direction: before and after the parameter. */
bool tp_split(const tp_object *shape, tp_along along, double parameter, tp_scene *result,
              tp_error *error);

/* One B-spline with one more knot. Any other basis becomes a B-spline first, and a closed axis an
 * open one whose ends meet. */
bool tp_insert_knot(const tp_object *shape, tp_along along, double parameter, tp_scene *result,
                    tp_error *error);

/* One shape of Bézier pieces of this degree. A triangle raised both ways stays a triangle. */
bool tp_raise_degree(const tp_object *shape, tp_along along, int degree, tp_scene *result,
                     tp_error *error);

/* One Bézier shape for each patch or span. A triangle stays a triangle. */
bool tp_extract_pieces(const tp_object *shape, tp_scene *result, tp_error *error);

typedef struct {
    tp_basis basis;
    double shape[3]; /* as in tp_axis */
    /* TP_BASIS_MATRIX only, as in tp_axis. Bézier and B-spline take the degree of the shape. */
    int degree, step;
    double matrix[TP_MAX_ORDER * TP_MAX_ORDER];
} tp_target_basis;

/*
 * One shape if the basis can hold it, and else one for each span. Only a B-spline keeps spans of
 * unequal length; in another basis each gets an equal share of the parameter. Fails for a singular
 * matrix, a degree that would have to fall, and a shape that is no natural spline.
 */
bool tp_change_basis(const tp_object *shape, tp_along along, const tp_target_basis *target,
                     tp_scene *result, tp_error *error);

/* Operations on curves that change the shape. */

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
