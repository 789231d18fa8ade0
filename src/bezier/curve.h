/* One polynomial piece of a curve, as homogeneous Bézier points. */
#ifndef TP_BEZIER_CURVE_H
#define TP_BEZIER_CURVE_H

#include "base/vec.h"
#include "bezier/degree.h"

#include <stddef.h>

typedef struct {
    int degree;
    tp_vec4 points[TP_MAX_ORDER];
} tp_bezier_curve;

/* The shape stays, and so do the bits of the end points. A lower degree changes nothing. */
void tp_bezier_curve_raise(tp_bezier_curve *curve, int degree);

/* Drops the last `share` of the curve whose points stand `stride` apart, which may be a row or a
 * column of a net. From its last point, with a negative stride, that is the curve's beginning. */
void tp_bezier_row_shorten(tp_vec4 *points, ptrdiff_t stride, int degree, double share);

/* Turns the values of a polynomial at degree + 1 parameters into its Bézier points. */
void tp_bezier_row_interpolate(tp_vec4 *line, ptrdiff_t stride, int degree, const double *nodes);

/* Keeps the part between two parameters; `to` is above 0. An end that stays keeps its bits. */
void tp_bezier_curve_cut(tp_bezier_curve *curve, double from, double to);

/* The curve times the polynomial in the w of `factor`. Their degrees add up, to TP_MAX_DEGREE. */
tp_bezier_curve tp_bezier_curve_multiply(const tp_bezier_curve *curve,
                                         const tp_bezier_curve *factor);

#endif
