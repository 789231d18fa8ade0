#include "gl/device/buffer.h"

void tp_buffer_fill(tp_buffer *buffer, GLenum format, const void *bytes, size_t size, GLenum usage)
{
    if (buffer->buffer == 0) {
        glGenBuffers(1, &buffer->buffer);
        glGenTextures(1, &buffer->texture);
    }
    glBindBuffer(GL_TEXTURE_BUFFER, buffer->buffer);
    glBufferData(GL_TEXTURE_BUFFER, (GLsizeiptr)size, bytes, usage);
    /* No buffer sampler uses unit 0, so this disturbs none of them. */
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_BUFFER, buffer->texture);
    glTexBuffer(GL_TEXTURE_BUFFER, format, buffer->buffer);
}

void tp_buffer_bind(const tp_buffer *buffer, GLuint program, const char *sampler, tp_unit unit)
{
    glActiveTexture(GL_TEXTURE0 + (GLenum)unit);
    glBindTexture(GL_TEXTURE_BUFFER, buffer->texture);
    glUniform1i(glGetUniformLocation(program, sampler), (GLint)unit);
    glActiveTexture(GL_TEXTURE0);
}

void tp_buffer_free(tp_buffer *buffer)
{
    glDeleteTextures(1, &buffer->texture);
    glDeleteBuffers(1, &buffer->buffer);
    *buffer = (tp_buffer){0};
}
