/* The spans along one direction of a surface. */
#ifndef TP_REFERENCE_AXIS_H
#define TP_REFERENCE_AXIS_H

#include "scene/scene.h"

typedef struct {
    const tp_axis *given;
    size_t span_count;
    size_t *first_knot; /* with knots: for each span, the last knot at or before its start */
    double *intervals;  /* centripetal and chordal: between the knots of a point and of the next */
} tp_ref_axis;

void tp_ref_axis_free(tp_ref_axis *axis);

typedef struct {
    size_t index;
    double start, end; /* in the parameter that runs from 0 to 1 over the whole axis */
} tp_ref_span;

/* False when memory runs out. */
bool tp_ref_axis_make(tp_ref_axis *axis, const tp_axis *given);

/* Spaces the knots of a centripetal or chordal axis of this mesh. False when memory runs out. */
bool tp_ref_axis_space(tp_ref_axis *axis, const tp_object *mesh, int direction);

/* The ends of a span of an axis with knots, in knot values. */
void tp_ref_knot_interval(const tp_ref_axis *axis, size_t span, double ends[2]);

tp_ref_span tp_ref_span_at(const tp_ref_axis *axis, size_t index);

/* The first or last span for a parameter outside the axis. */
tp_ref_span tp_ref_span_holding(const tp_ref_axis *axis, double parameter);

#endif
