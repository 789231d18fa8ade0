/* One polynomial piece of a curve, as homogeneous Bézier points. */
#ifndef TP_BEZIER_CURVE_H
#define TP_BEZIER_CURVE_H

#include "base/vec.h"
#include "bezier/degree.h"

typedef struct {
    int degree;
    tp_vec4 points[TP_MAX_ORDER];
} tp_bezier_curve;

/* The shape stays, and so do the bits of the end points. A lower degree changes nothing. */
void tp_bezier_curve_raise(tp_bezier_curve *arc, int degree);

/* Keeps the part between two parameters; `to` is above 0. */
void tp_bezier_curve_cut(tp_bezier_curve *arc, double from, double to);

/* The arc times the polynomial in the w of `factor`. Their degrees add up, to TP_MAX_DEGREE. */
tp_bezier_curve tp_bezier_curve_multiply(const tp_bezier_curve *arc, const tp_bezier_curve *factor);

#endif
