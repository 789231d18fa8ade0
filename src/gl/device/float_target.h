/* A framebuffer of RGBA float layers and depth, bound for as long as it exists. */
#ifndef TP_GL_DEVICE_FLOAT_TARGET_H
#define TP_GL_DEVICE_FLOAT_TARGET_H

#include "base/error.h"

#include <epoxy/gl.h>

enum { TP_FLOAT_LAYERS = 4 };

typedef struct {
    GLuint framebuffer;
    GLuint storage[TP_FLOAT_LAYERS + 1];
    GLint previous_draw, previous_read;
} tp_float_target;

/* Binds it and clears the layers to 0. Close it whether or not this succeeds. */
bool tp_float_target_open(tp_float_target *target, int width, int height, tp_error *error);

/* Binds what was bound before. */
void tp_float_target_close(tp_float_target *target);

#endif
