/* How curves look. Both renderers draw them alike. */
#ifndef TP_VIEW_CURVE_PEN_H
#define TP_VIEW_CURVE_PEN_H

#include "scene/scene.h"
#include "view/camera.h"
#include "view/detail.h"
#include "view/style.h"

#define TP_DEFAULT_LINE_WIDTH 2.5

/* A probe has a sample at each pixel whose centre is this near to a drawn line. */
#define TP_CURVE_PROBE_REACH 1.0

/* In pixels, or in pixel sizes along the line of sight. */
typedef struct {
    double reach;     /* of the ink from the centre line; it fades over the last pixel */
    double opacity;   /* a line thinner than a pixel is drawn one wide, and fainter */
    double bias;      /* toward the eye, so that it shows on a surface */
    double thickness; /* a curve hides another only when it is this much nearer */
} tp_curve_pen;

tp_curve_pen tp_curve_pen_of(const tp_style *style);

/* What curves are planned with. Corners show on a line long before they do on a shaded surface,
 * and segments are cheap, so they get a quarter of the tolerance. */
tp_detail tp_curve_detail(tp_detail detail);

/* The view with a margin, since a line may lie outside while its ink reaches in. */
tp_view tp_curve_view(const tp_view *view, double reach);

/* In sRGB. `span` is counted over all curves of the scene. */
void tp_curve_colour(const tp_object *curve, size_t span, tp_shade shade, float srgb[3]);

#endif
