/* Closes solids where a section plane cuts them. Wherever the nearest surface is the inside of a
 * solid, the eye looks through its cut face. */
#ifndef TP_GL_CAP_H
#define TP_GL_CAP_H

#include "gl/device/passes.h"
#include "gl/pipeline/pipeline.h"

/* As tp_pipeline_draw, into a tp_target, with the pipeline's section. */
bool tp_cap_pass_draw(tp_screen_pass *pass, tp_pipeline *pipeline, const tp_view *view,
                      tp_variant variant, tp_frame_stats *stats, tp_error *error);

#endif
