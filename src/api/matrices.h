/* A caller's own model, view and projection matrices, in the renderer's terms. */
#ifndef TP_API_MATRICES_H
#define TP_API_MATRICES_H

#include "base/matrix.h"
#include "include/tesspot/draw.h"
#include "view/camera.h"

/*
 * A view can only turn, mirror and scale evenly. What else the matrices do is left in `stretch`,
 * which the model must undergo first. That does not change as the camera moves, and is exactly the
 * identity unless it would show. Pass the last one in, and it stays if it still serves.
 */
bool tp_matrices_read(tp_view *view, tp_matrix *stretch, const tp_draw_params *params,
                      tp_box bounds, tp_error *error);

/* Their product, by columns. */
void tp_matrices_multiply(const tp_draw_params *params, double product[16]);

/* Fills an empty scene, which is to be cleared either way. */
bool tp_scene_stretched(tp_scene *copy, const tp_scene *scene, const tp_matrix *stretch,
                        tp_error *error);

#endif
