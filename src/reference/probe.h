/* Records which point of which surface shows at the centre of each pixel, for any triangles. */
#ifndef TP_REFERENCE_PROBE_H
#define TP_REFERENCE_PROBE_H

#include "reference/dice.h"

/* A new probe of the view's size, with nothing drawn. */
bool tp_ref_probe_make(tp_probe *probe, const tp_view *view, tp_error *error);

/* Draws a triangle of the patch, with no normals. */
void tp_ref_probe_draw(tp_probe *probe, const tp_view *view, const tp_ref_patch *patch,
                       const tp_ref_vertex vertices[3]);

#endif
