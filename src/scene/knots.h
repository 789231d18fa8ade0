/* B-spline axes with a knot vector. */
#ifndef TP_SCENE_KNOTS_H
#define TP_SCENE_KNOTS_H

#include "scene/span.h"

/* For an axis whose degree and count are sound. */
bool tp_knots_check(const tp_axis *axis, const char *label, tp_error *error);

/* Settles the range of a valid axis and lists its `intervals`. False when memory runs out. */
bool tp_knots_index(tp_axis *axis);

/* These take constant time once the axis is indexed, and search the knots until then. */
size_t tp_knots_span_count(const tp_axis *axis);
double tp_knots_span_start(const tp_axis *axis, size_t number);
void tp_knots_span(const tp_axis *axis, size_t number, tp_span *span);

#endif
