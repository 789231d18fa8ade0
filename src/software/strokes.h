/* Draws strokes in software. glsl/passes/stroke.frag has the same for the GPU. */
#ifndef TP_SOFTWARE_STROKES_H
#define TP_SOFTWARE_STROKES_H

#include "view/stroke.h"

/* Blends them over `layer`, which holds a premultiplied linear colour for each pixel of the view.
 * `depths` holds that of the surface there, or infinity. */
void tp_paint_strokes(tp_vec4 *layer, const double *depths, const tp_strokes *strokes,
                      const tp_view *view);

/* Visits every pixel whose centre is within `reach` of the segment, and a few more. */
void tp_scan_segment(const tp_view *view, const tp_pixel ends[2], double reach,
                     void (*visit)(const void *user, int x, int y), const void *user);

#endif
