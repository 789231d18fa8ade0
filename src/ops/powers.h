/* An arc in the power basis, and as a table of forward differences. */
#ifndef TP_OPS_POWERS_H
#define TP_OPS_POWERS_H

#include "bezier/curve.h"
#include "scene/scene.h"

/* Span `number` of a curve, with a positive denominator. */
tp_bezier_curve tp_curve_span_arc(const tp_object *curve, size_t number);

/* powers[k] is the coefficient of t^k. */
void tp_bezier_curve_powers(const tp_bezier_curve *arc, tp_vec4 powers[TP_MAX_ORDER]);

/* differences[k] is the k-th forward difference at t = 0. To take a step, add to each the next. */
void tp_bezier_curve_differences(const tp_bezier_curve *arc, double step,
                                 tp_vec4 differences[TP_MAX_ORDER]);

#endif
