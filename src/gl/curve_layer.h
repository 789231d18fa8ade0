/*
 * Segments overlap at their joints, and blending each into the picture would ink those pixels
 * twice. So they go into this layer, which keeps the largest coverage, and it is blended once.
 */
#ifndef TP_GL_CURVE_LAYER_H
#define TP_GL_CURVE_LAYER_H

#include "gl/device/passes.h"

#include <stdbool.h>

/* Zero is a layer that has not been used. */
typedef struct {
    int width, height;
    GLuint framebuffer, textures[2], depth;
    tp_screen_pass screen;
    GLint picture, previous_read; /* the framebuffers that were bound */
} tp_curve_layer;

/* Binds and clears it, and sets its blending. With `behind_surfaces` it takes over the depths of
 * the tp_target that was bound. On failure that stays bound. */
bool tp_curve_layer_begin(tp_curve_layer *layer, int width, int height, bool behind_surfaces,
                          tp_error *error);

/* Binds the picture again, and blends the layer over it. */
void tp_curve_layer_end(const tp_curve_layer *layer);

void tp_curve_layer_free(tp_curve_layer *layer);

#endif
