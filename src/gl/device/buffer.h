/* A buffer that shaders can also read as a texture. */
#ifndef TP_GL_DEVICE_BUFFER_H
#define TP_GL_DEVICE_BUFFER_H

#include "base/array.h"
#include "base/vec.h"
#include "gl/device/units.h"

#include <epoxy/gl.h>
#include <stddef.h>

/* Of the format GL_RGBA32F. */
typedef struct {
    float at[4];
} tp_texel;

typedef TP_ARRAY(tp_texel) tp_texels;

static inline tp_texel tp_texel_of(tp_vec4 value)
{
    return (tp_texel){{(float)value.x, (float)value.y, (float)value.z, (float)value.w}};
}

/* Zero is no buffer. */
typedef struct {
    GLuint buffer, texture;
} tp_buffer;

/* Replaces the contents, creating the buffer if need be. `format` is that of a texel. */
void tp_buffer_fill(tp_buffer *buffer, GLenum format, const void *bytes, size_t size, GLenum usage);

/* Gives it to a sampler of the program in use. */
void tp_buffer_bind(const tp_buffer *buffer, GLuint program, const char *sampler, tp_unit unit);

void tp_buffer_free(tp_buffer *buffer);

#endif
