/* Draws antialiased segments and dots of a fixed size in pixels, over the surfaces. */
#ifndef TP_GL_STROKES_H
#define TP_GL_STROKES_H

#include "gl/device/program.h"
#include "overlay/overlay.h"

typedef struct tp_stroke_pass tp_stroke_pass;

/* NULL on failure. */
tp_stroke_pass *tp_stroke_pass_create(tp_error *error);
void tp_stroke_pass_destroy(tp_stroke_pass *lines);

/* Draws into the bound framebuffer, whose depth buffer holds the surfaces. It changes the program
 * and the vertex array in use, and leaves blending off and the depth test at GL_LESS. */
bool tp_stroke_pass_draw(tp_stroke_pass *lines, const tp_strokes *strokes, const tp_view *view,
                         tp_error *error);

/* The same for the overlays that are made of strokes, with their pens `widening` times as wide.
 * `part` is the request's view, or a tile of it. */
bool tp_stroke_pass_draw_overlays(tp_stroke_pass *lines, const tp_overlay_request *request,
                                  const tp_view *part, double widening, tp_error *error);

/* What those keep between frames. Tell it whenever the scene changes. */
tp_overlay_cache *tp_stroke_pass_cache(tp_stroke_pass *lines);

#endif
