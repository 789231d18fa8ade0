/* Draws curves in software. glsl/curve.frag and src/gl/curves.c have the same for the GPU. */
#ifndef TP_SOFTWARE_CURVES_H
#define TP_SOFTWARE_CURVES_H

#include "reference/reference.h"
#include "software/layout.h"
#include "view/probe.h"
#include "view/style.h"

typedef struct {
    const tp_reference *reference;
    const tp_view *view;
    const tp_layout *layout;
    tp_frame_stats *stats; /* gets the segments; may be NULL */
} tp_curve_request;

/* Blends them over `layer`, which holds a premultiplied linear colour for each pixel of the view.
 * `depths` holds that of the surface there, or infinity. */
bool tp_paint_curves(const tp_curve_request *request, const tp_style *style, const double *depths,
                     tp_vec4 *layer, tp_error *error);

/* Adds their samples to a probe of the view's size, if the scene has curves. */
bool tp_software_probe_curves(const tp_reference *reference, const tp_view *view, tp_detail detail,
                              tp_probe *probe, tp_frame_stats *stats, tp_error *error);

#endif
