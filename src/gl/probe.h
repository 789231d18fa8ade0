/* Reads back what the tessellation shaders put at each pixel. */
#ifndef TP_GL_PROBE_H
#define TP_GL_PROBE_H

#include "gl/pipeline/pipeline.h"
#include "view/probe.h"

/* Draws the pipeline's plan into a new probe. */
bool tp_probe_draw(tp_pipeline *pipeline, const tp_view *view, tp_probe *probe,
                   tp_frame_stats *stats, tp_error *error);

#endif
