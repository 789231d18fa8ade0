#include "gl/device/float_target.h"

#include "gl/device/driver.h"

static void attach(GLuint storage, GLenum attachment, GLenum format, int width, int height)
{
    glBindRenderbuffer(GL_RENDERBUFFER, storage);
    glRenderbufferStorage(GL_RENDERBUFFER, format, width, height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, storage);
}

bool tp_float_target_open(tp_float_target *target, int width, int height, tp_error *error)
{
    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &target->previous_draw);
    glGetIntegerv(GL_READ_FRAMEBUFFER_BINDING, &target->previous_read);
    glGenFramebuffers(1, &target->framebuffer);
    glGenRenderbuffers(TP_FLOAT_LAYERS + 1, target->storage);
    GLint largest = 0;
    glGetIntegerv(GL_MAX_RENDERBUFFER_SIZE, &largest);
    if (width > largest || height > largest) {
        return TP_FAIL(error, TP_ERROR_INPUT, "%dx%d is too large: this driver draws up to %dx%d",
                       width, height, largest, largest);
    }

    glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
    GLenum layers[TP_FLOAT_LAYERS];
    for (GLenum i = 0; i < TP_FLOAT_LAYERS; i++) {
        layers[i] = GL_COLOR_ATTACHMENT0 + i;
        attach(target->storage[i], layers[i], GL_RGBA32F, width, height);
    }
    attach(target->storage[TP_FLOAT_LAYERS], GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, width,
           height);
    glDrawBuffers(TP_FLOAT_LAYERS, layers);
    if (!tp_driver_check("making float targets", error)) {
        return false;
    }
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        return TP_FAIL(error, TP_ERROR_GL, "the driver cannot draw into float targets of %dx%d",
                       width, height);
    }
    glDepthMask(GL_TRUE);
    for (GLint layer = 0; layer < TP_FLOAT_LAYERS; layer++) {
        glClearBufferfv(GL_COLOR, layer, (const GLfloat[4]){0});
    }
    glClearBufferfv(GL_DEPTH, 0, &(const GLfloat){1});
    return true;
}

void tp_float_target_close(tp_float_target *target)
{
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, (GLuint)target->previous_draw);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, (GLuint)target->previous_read);
    glDeleteFramebuffers(1, &target->framebuffer);
    glDeleteRenderbuffers(TP_FLOAT_LAYERS + 1, target->storage);
}
