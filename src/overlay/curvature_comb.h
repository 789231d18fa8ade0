/* The curvature comb of a curve, as strokes. */
#ifndef TP_OVERLAY_CURVATURE_COMB_H
#define TP_OVERLAY_CURVATURE_COMB_H

#include "overlay/curve.h"

/* Teeth that point away from the centre of curvature, as long as the curvature is great. */
bool tp_curve_draw_comb(tp_strokes *strokes, const tp_curve *curve, const tp_view *view);

#endif
