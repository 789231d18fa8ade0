#include "gl/composite.h"

#include "gl/device/driver.h"
#include "gl/device/passes.h"
#include "gl/device/projection.h"

static const struct {
    GLenum format, layout, type, attachment;
    const char *sampler;
} planes[] = {
    {GL_RGBA16, GL_RGBA, GL_FLOAT, GL_COLOR_ATTACHMENT0, "colours"},
    /* As a tp_target has, since the curve layer copies from either. */
    {GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, GL_DEPTH_STENCIL_ATTACHMENT,
     "depths"},
};

static GLenum texture_kind(int samples)
{
    return samples > 1 ? GL_TEXTURE_2D_MULTISAMPLE : GL_TEXTURE_2D;
}

static int samples_to_match(void)
{
    static const GLenum limits[] = {GL_SAMPLES, GL_MAX_COLOR_TEXTURE_SAMPLES,
                                    GL_MAX_DEPTH_TEXTURE_SAMPLES};
    GLint least = INT32_MAX;
    for (size_t i = 0; i < TP_COUNT(limits); i++) {
        GLint limit = 0;
        glGetIntegerv(limits[i], &limit);
        least = limit < least ? limit : least;
    }
    return least > 1 ? least : 1;
}

static bool resize(tp_composite *composite, int width, int height, int samples, tp_error *error)
{
    const GLenum kind = texture_kind(samples);
    composite->width = 0;
    glDeleteTextures(TP_COUNT(planes), composite->textures);
    glGenTextures(TP_COUNT(planes), composite->textures);
    for (size_t i = 0; i < TP_COUNT(planes); i++) {
        glBindTexture(kind, composite->textures[i]);
        if (samples > 1) {
            glTexImage2DMultisample(kind, samples, planes[i].format, width, height, GL_TRUE);
        } else {
            glTexImage2D(kind, 0, (GLint)planes[i].format, width, height, 0, planes[i].layout,
                         planes[i].type, NULL);
            glTexParameteri(kind, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        }
        glFramebufferTexture(GL_DRAW_FRAMEBUFFER, planes[i].attachment, composite->textures[i], 0);
    }
    glBindTexture(kind, 0);
    if (glGetError() != GL_NO_ERROR ||
        glCheckFramebufferStatus(GL_DRAW_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the driver has no room for a picture of %dx%d",
                       width, height);
    }
    composite->width = width;
    composite->height = height;
    composite->samples = samples;
    return true;
}

bool tp_composite_begin(tp_composite *composite, const tp_view *view, tp_error *error)
{
    if (glCheckFramebufferStatus(GL_DRAW_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        return TP_FAIL(error, TP_ERROR_GL, "the framebuffer that is bound is not complete");
    }
    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &composite->destination);
    const int samples = samples_to_match();
    if (composite->framebuffer == 0) {
        glGenFramebuffers(1, &composite->framebuffer);
        glGenVertexArrays(1, &composite->no_vertices);
    }
    GLuint *program = &composite->programs[samples > 1];
    if (*program == 0) {
        *program = tp_program_build(
            &tp_passes[samples > 1 ? TP_PASS_COMPOSITE_SAMPLES : TP_PASS_COMPOSITE], error);
    }
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, composite->framebuffer);
    const bool fits = view->width == composite->width && view->height == composite->height &&
                      samples == composite->samples;
    if (*program == 0 || !(fits || resize(composite, view->width, view->height, samples, error))) {
        return false;
    }
    glClearBufferfv(GL_COLOR, 0, (const float[4]){0});
    glClearBufferfv(GL_DEPTH, 0, (const float[1]){1});
    return true;
}

bool tp_composite_end(const tp_composite *composite, const tp_view *view, tp_placement placement,
                      tp_error *error)
{
    const GLuint program = composite->programs[composite->samples > 1];
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, (GLuint)composite->destination);
    glViewportIndexedf(0, (float)placement.x, (float)placement.y, (float)view->width,
                       (float)view->height);
    /* Any other draw buffer would get undefined values. */
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glColorMaski(0, GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glEnablei(GL_BLEND, 0);
    glBlendFunci(0, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glUseProgram(program);
    glUniform2i(glGetUniformLocation(program, "corner"), placement.x, placement.y);
    glUniform1i(glGetUniformLocation(program, "sample_count"), composite->samples);
    glUniform1i(glGetUniformLocation(program, "linear_light"), placement.linear_light);
    glUniform1f(glGetUniformLocation(program, "log_range"),
                tp_projection_needs_log_depth(view) ? (float)log2(view->far / view->near) : 0);
    for (GLenum i = 0; i < TP_COUNT(planes); i++) {
        glActiveTexture(GL_TEXTURE0 + i);
        glBindTexture(texture_kind(composite->samples), composite->textures[i]);
        glUniform1i(glGetUniformLocation(program, planes[i].sampler), (GLint)i);
    }
    glBindVertexArray(composite->no_vertices);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    return tp_driver_check("drawing into the caller's framebuffer", error);
}

void tp_composite_free(tp_composite *composite)
{
    glDeleteFramebuffers(1, &composite->framebuffer);
    glDeleteTextures(TP_COUNT(planes), composite->textures);
    glDeleteVertexArrays(1, &composite->no_vertices);
    glDeleteProgram(composite->programs[0]);
    glDeleteProgram(composite->programs[1]);
    *composite = (tp_composite){0};
}
