/* Walks the planner's tiles as a tessellator would, with every point from the reference. */
#ifndef TP_SOFTWARE_TILES_H
#define TP_SOFTWARE_TILES_H

#include "reference/curve.h"
#include "reference/facet.h"
#include "software/layout.h"
#include "view/probe.h"

typedef void (*tp_layout_facet_user)(void *user, const tp_ref_facet *facet);

/* Emits every triangle, in the eye space of `view`, and returns how many there were. */
uint64_t tp_layout_emit_facets(const tp_reference *reference, const tp_layout *layout,
                               const tp_view *view, tp_layout_facet_user emit, void *user);

typedef void (*tp_layout_border_user)(void *user, const tp_ref_facet *facet, size_t quad);

/* Emits the triangles of the fat borders, in the eye space of the layout's view. */
void tp_layout_emit_borders(const tp_reference *reference, const tp_layout *layout,
                            tp_layout_border_user emit, void *user);

/* Draws the surfaces into a new probe, with the mesh that a GPU would be asked for. */
bool tp_software_probe(const tp_reference *reference, const tp_view *view, tp_detail detail,
                       tp_probe *probe, tp_frame_stats *stats, tp_error *error);

/* Emits what the picture holds of each segment of the layout, and returns how many it has. */
uint64_t tp_layout_emit_segments(const tp_ref_curve_dicer *dicer, const tp_layout *layout);

#endif
