/* Follows every branch of an implicit curve, by prediction and correction. */
#ifndef TP_FORMULA_IMPLICIT_TRACE_H
#define TP_FORMULA_IMPLICIT_TRACE_H

#include "formula/implicit/step.h"

/* Ends that are nearer than this, in the unit cube, belong to one singular point. */
#define TP_TRACE_JOIN_DISTANCE 1e-4

enum { TP_MAX_BRANCHES = 4000 };

/* A smooth stretch of the curve. It is closed, or ends at a crossing, a cusp, a corner, or the end
 * of the ranges or of the formula's values. Its tangents run its way. */
typedef struct {
    TP_ARRAY(tp_trace_point) points;
    bool is_closed;
} tp_branch;

typedef TP_ARRAY(tp_branch) tp_branches;

/* Stops once there are too many. False when memory runs out. Free the branches either way. */
bool tp_trace(tp_locus *locus, tp_branches *branches);

void tp_branch_reverse(tp_branch *branch);
void tp_branches_free(tp_branches *branches);

#endif
