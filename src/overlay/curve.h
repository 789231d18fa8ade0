/* The overlays that explain a curve. Each appends strokes, and gives false when memory runs out. */
#ifndef TP_OVERLAY_CURVE_H
#define TP_OVERLAY_CURVE_H

#include "measure/frenet.h"
#include "overlay/trace.h"

/* The convex hull of the control points or, where they do not bound the curve, of Bézier points. */
bool tp_curve_draw_hull(tp_strokes *strokes, const tp_curve *curve);

/* The Frenet frame and the osculating circle at u, from 0 to 1 over the curve. */
bool tp_curve_draw_frame(const tp_tracer *tracer, const tp_curve *curve, double u);

/* De Casteljau's construction, on the undeformed Bézier points of the span at u. */
bool tp_curve_draw_casteljau(tp_strokes *strokes, const tp_curve *curve, double u);

#endif
