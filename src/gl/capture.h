/* Takes the tessellator's triangles back by transform feedback. */
#ifndef TP_GL_CAPTURE_H
#define TP_GL_CAPTURE_H

#include "gl/pipeline/pipeline.h"
#include "gl/renderer.h"

/* Captures the pipeline's plan. On failure the capture is left zeroed. */
bool tp_capture_draw(tp_pipeline *pipeline, const tp_view *view, tp_capture *capture,
                     tp_error *error);

/* See tp_renderer_capture_whole. The pipeline must have a scene. */
bool tp_capture_whole(tp_pipeline *pipeline, tp_fineness fineness, tp_soup *soup, tp_error *error);

#endif
