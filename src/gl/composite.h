/*
 * A picture of its own, laid into someone else's framebuffer with its depths. So the renderer need
 * not know that framebuffer's formats, its encoding, or where in it the picture goes.
 */
#ifndef TP_GL_COMPOSITE_H
#define TP_GL_COMPOSITE_H

#include "gl/device/program.h"
#include "view/camera.h"

/* Zero is one that has not been used. */
typedef struct {
    int width, height, samples;
    GLuint framebuffer, textures[2], programs[2], no_vertices;
    GLint destination;
} tp_composite;

typedef struct {
    int x, y; /* of the bottom left corner */
    bool linear_light;
} tp_placement;

/* Binds and clears a picture that stands in for a tp_target, with the samples of the framebuffer
 * that was bound. */
bool tp_composite_begin(tp_composite *composite, const tp_view *view, tp_error *error);

/* Binds that framebuffer again and blends the picture in, with the depth test. Depths are plain
 * ones between the view's planes, even if it was drawn with logarithmic ones. */
bool tp_composite_end(const tp_composite *composite, const tp_view *view, tp_placement placement,
                      tp_error *error);

void tp_composite_free(tp_composite *composite);

#endif
