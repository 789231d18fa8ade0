#include "gl/curve_layer.h"

#include "base/array.h"
#include "gl/device/driver.h"
#include "gl/device/units.h"

enum { COLOUR, COVERAGE };

static const struct {
    GLint format;
    const char *sampler;
} planes[] = {[COLOUR] = {GL_RGBA16, "colours"}, [COVERAGE] = {GL_R8, "coverages"}};

static bool create(tp_curve_layer *layer, tp_error *error)
{
    if (!tp_screen_pass_build(&layer->screen, TP_PASS_CURVE_LAYER, error)) {
        return false;
    }
    glGenFramebuffers(1, &layer->framebuffer);
    glGenTextures(TP_COUNT(planes), layer->textures);
    glGenRenderbuffers(1, &layer->depth);
    return true;
}

static bool resize(tp_curve_layer *layer, int width, int height, tp_error *error)
{
    layer->width = layer->height = 0;
    GLenum attachments[TP_COUNT(planes)];
    glActiveTexture(GL_TEXTURE0);
    for (GLenum i = 0; i < TP_COUNT(planes); i++) {
        attachments[i] = GL_COLOR_ATTACHMENT0 + i;
        glBindTexture(GL_TEXTURE_2D, layer->textures[i]);
        glTexImage2D(GL_TEXTURE_2D, 0, planes[i].format, width, height, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, NULL);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glFramebufferTexture(GL_DRAW_FRAMEBUFFER, attachments[i], layer->textures[i], 0);
    }
    glBindTexture(GL_TEXTURE_2D, 0);
    glDrawBuffers(TP_COUNT(planes), attachments);
    glBindRenderbuffer(GL_RENDERBUFFER, layer->depth);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH24_STENCIL8, width, height);
    glFramebufferRenderbuffer(GL_DRAW_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, GL_RENDERBUFFER,
                              layer->depth);
    if (!tp_driver_check("making the layer for curves", error)) {
        return false;
    }
    if (glCheckFramebufferStatus(GL_DRAW_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        return TP_FAIL(error, TP_ERROR_GL, "the driver cannot draw curves at %dx%d", width, height);
    }
    layer->width = width;
    layer->height = height;
    return true;
}

static void bind_picture(const tp_curve_layer *layer)
{
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, (GLuint)layer->picture);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, (GLuint)layer->previous_read);
}

bool tp_curve_layer_begin(tp_curve_layer *layer, int width, int height, bool behind_surfaces,
                          tp_error *error)
{
    if (layer->screen.program == 0 && !create(layer, error)) {
        return false;
    }
    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &layer->picture);
    glGetIntegerv(GL_READ_FRAMEBUFFER_BINDING, &layer->previous_read);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, layer->framebuffer);
    if ((width != layer->width || height != layer->height) &&
        !resize(layer, width, height, error)) {
        bind_picture(layer);
        return false;
    }
    const float nothing[4] = {0};
    const float furthest = 1;
    glDepthMask(GL_TRUE);
    glClearBufferfv(GL_COLOR, COLOUR, nothing);
    glClearBufferfv(GL_COLOR, COVERAGE, nothing);
    if (behind_surfaces) {
        glBindFramebuffer(GL_READ_FRAMEBUFFER, (GLuint)layer->picture);
        glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_DEPTH_BUFFER_BIT,
                          GL_NEAREST);
    } else {
        glClearBufferfv(GL_DEPTH, 0, &furthest);
    }
    for (GLuint i = 0; i < TP_COUNT(planes); i++) {
        glEnablei(GL_BLEND, i);
        glBlendFunci(i, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    }
    glBlendEquationi(COVERAGE, GL_MAX);
    return true;
}

void tp_curve_layer_end(const tp_curve_layer *layer)
{
    bind_picture(layer);
    glBlendEquationi(COVERAGE, GL_FUNC_ADD);
    glDisablei(GL_BLEND, COVERAGE);
    glDisable(GL_DEPTH_TEST);
    glUseProgram(layer->screen.program);
    for (GLenum i = 0; i < TP_COUNT(planes); i++) {
        glActiveTexture(GL_TEXTURE0 + TP_UNIT_PICTURE + i);
        glBindTexture(GL_TEXTURE_2D, layer->textures[i]);
        glUniform1i(glGetUniformLocation(layer->screen.program, planes[i].sampler),
                    (GLint)(TP_UNIT_PICTURE + i));
    }
    glActiveTexture(GL_TEXTURE0);
    tp_screen_pass_draw(&layer->screen);
    glDisablei(GL_BLEND, COLOUR);
    glEnable(GL_DEPTH_TEST);
}

void tp_curve_layer_free(tp_curve_layer *layer)
{
    glDeleteFramebuffers(1, &layer->framebuffer);
    glDeleteTextures(TP_COUNT(planes), layer->textures);
    glDeleteRenderbuffers(1, &layer->depth);
    tp_screen_pass_free(&layer->screen);
    *layer = (tp_curve_layer){0};
}
