/* Records which point of which surface shows at the centre of each pixel, for any triangles. */
#ifndef TP_JUDGE_PROBE_H
#define TP_JUDGE_PROBE_H

#include "reference/facet.h"
#include "view/probe.h"

/* A new probe of the view's size, with nothing drawn. */
bool tp_ref_probe_make(tp_probe *probe, const tp_view *view, tp_error *error);

void tp_ref_probe_draw_facet(tp_probe *probe, const tp_view *view, const tp_ref_facet *facet);

/* Draws a triangle of the patch, with no normals. */
void tp_ref_probe_draw(tp_probe *probe, const tp_view *view, const tp_ref_patch *patch,
                       const tp_ref_vertex vertices[3]);

/* Draws the surfaces into a new probe, without normals and with a mesh that owes nothing to the
 * planner, so that it can judge the planner's. `tolerance` is in pixels, and above 0. */
bool tp_reference_probe_exact(const tp_reference *reference, const tp_view *view, double tolerance,
                              tp_probe *probe, tp_error *error);

#endif
