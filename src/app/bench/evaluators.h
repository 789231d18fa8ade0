/* The ways to evaluate a Bézier arc that `bench --cpu` compares. */
#ifndef TP_APP_BENCH_EVALUATORS_H
#define TP_APP_BENCH_EVALUATORS_H

#include "bezier/curve.h"

/* Writes the steps + 1 homogeneous points at equal steps of the parameter. */
typedef void evaluator(const tp_bezier_curve *arc, int steps, tp_vec4 *points);

typedef struct {
    const char *name;
    evaluator *run;
} evaluation_method;

enum { METHOD_COUNT = 4 };

/* Both prepare their coefficients in doubles, and then work in their own precision. */
extern const evaluation_method methods_in_floats[METHOD_COUNT], methods_in_doubles[METHOD_COUNT];

#endif
