/* Turns curves on a surface into as few strokes as a view needs. */
#ifndef TP_OVERLAY_TRACE_H
#define TP_OVERLAY_TRACE_H

#include "bezier/curve.h"
#include "view/detail.h"
#include "view/stroke.h"

typedef struct {
    tp_strokes *strokes;
    const tp_view *view;
    double tolerance; /* pixels */
    double lift;      /* toward the eye, in pixel sizes, to clear a coarse mesh */
} tp_tracer;

tp_tracer tp_tracer_make(tp_strokes *strokes, const tp_view *view, tp_detail detail);

/* Appends the part in view. False when memory runs out. */
bool tp_trace_arc(const tp_tracer *tracer, const tp_bezier_curve *arc, tp_pen pen);

/* Whether the Bézier shape with these homogeneous points, and a positive denominator, surely lies
 * outside the picture and a margin of pixels round it. */
bool tp_is_out_of_view(const tp_vec4 *points, int count, const tp_view *view, double margin);

#endif
