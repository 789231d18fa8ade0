/* Points on an implicit curve, and the steps between them. All is in the unit cube. */
#ifndef TP_FORMULA_IMPLICIT_STEP_H
#define TP_FORMULA_IMPLICIT_STEP_H

#include "formula/implicit/locus.h"

typedef struct {
    tp_vec3 place, tangent; /* the tangent has unit length */
} tp_trace_point;

/*
 * Newton's method, within the plane across `normal`, or by the shortest way if that is zero.
 * `scale` is the length of a step there. The tangent is the cross product of the two gradients: it
 * turns round at a crossing, and runs the other way on the next branch, which is how both are told.
 */
bool tp_trace_correct(const tp_locus *locus, tp_vec3 guess, tp_vec3 normal, double scale,
                      double reach, tp_trace_point *found);

/* On Hermite's cubic between two points whose tangents run from the first to the second. */
tp_trace_point tp_trace_between(tp_trace_point from, tp_trace_point to, double share);

#endif
