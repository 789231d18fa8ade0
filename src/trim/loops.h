/* Turns closed chains of Bézier curves into arcs, each within one patch. */
#ifndef TP_TRIM_LOOPS_H
#define TP_TRIM_LOOPS_H

#include "base/array.h"
#include "trim/arc.h"

typedef TP_ARRAY(tp_arc) tp_arcs;

void tp_arcs_free(tp_arcs *arcs);

/* The parameters at which a surface's spans start, and then 1. */
typedef struct {
    double *values;
    size_t spans;
} tp_joints;

/* How many of the values are at most this. */
size_t tp_joints_up_to(tp_joints joints, double value);

/* Zero but for the joints is the start. */
typedef struct {
    tp_joints joints[2];
    tp_arcs arcs;
    bool is_open;
    tp_uv first, last; /* of the loop that is open */
} tp_loop_builder;

/* A straight line closes any gap before the curve, and the gap at the loop's end. The denominator
 * must be positive. Both give false when memory runs out. */
bool tp_loop_add(tp_loop_builder *builder, const tp_bezier_curve *curve);
bool tp_loop_close(tp_loop_builder *builder);

#endif
