/* Draws a scene's curves by isoline tessellation, through a pipeline of their own. */
#ifndef TP_GL_CURVES_H
#define TP_GL_CURVES_H

#include "gl/curve_layer.h"
#include "gl/pipeline/pipeline.h"
#include "view/probe.h"

typedef struct {
    tp_pipeline pipeline;
    tp_curve_layer layer;
} tp_curves;

void tp_curves_init(tp_curves *curves, const tp_driver *driver);
void tp_curves_free(tp_curves *curves);

bool tp_curves_set_scene(tp_curves *curves, const tp_scene *scene, tp_error *error);

/* Draws them over the surfaces in the bound tp_target. Levels and culling are those of `planned`.
 * Sets only the segments of `stats`, which may be NULL. */
bool tp_curves_draw(tp_curves *curves, const tp_view *view, const tp_view *planned,
                    tp_detail detail, const tp_style *style, tp_frame_stats *stats,
                    tp_error *error);

/* That leaves no depths in the picture. This adds those of the curves that it has just drawn. */
bool tp_curves_draw_depths(tp_curves *curves, const tp_view *view, const tp_style *style,
                           tp_error *error);

/* Adds their samples to a probe of the view's size, if the scene has curves. */
bool tp_curves_probe(tp_curves *curves, const tp_view *view, const tp_view *planned,
                     tp_detail detail, tp_probe *probe, tp_frame_stats *stats, tp_error *error);

#endif
