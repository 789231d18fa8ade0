/*
 * Samples hold premultiplied colour. A shader resolves them, because GL 4.1 leaves it to the driver
 * whether a blit averages sRGB samples in linear light.
 */
#include "gl/device/target.h"

#include "base/array.h"
#include "base/colour.h"
#include "gl/device/passes.h"
#include "gl/device/projection.h"

#include <stdlib.h>

struct tp_target {
    int width, height, samples;
    GLenum texture_kind, format;
    GLuint framebuffer, colour, depth;
    GLuint resolved_framebuffer, resolved_colour;
    GLuint resolve_program, no_vertices;
};

static int at_most(int value, GLenum limit_name)
{
    GLint limits[2] = {0, 0}; /* some limits are a pair */
    glGetIntegerv(limit_name, limits);
    return value < limits[0] ? value : limits[0];
}

static bool check_size(int width, int height, tp_error *error)
{
    int limit = at_most(INT32_MAX, GL_MAX_TEXTURE_SIZE);
    limit = at_most(limit, GL_MAX_RENDERBUFFER_SIZE);
    limit = at_most(limit, GL_MAX_VIEWPORT_DIMS);
    if (width < 1 || height < 1 || width > limit || height > limit) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "cannot draw a picture of %dx%d; this driver takes 1 to %d pixels a side",
                       width, height, limit);
    }
    return true;
}

static void attach_colour(tp_target *target)
{
    glGenTextures(1, &target->colour);
    glBindTexture(target->texture_kind, target->colour);
    if (target->samples > 1) {
        glTexImage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, target->samples, target->format,
                                target->width, target->height, GL_TRUE);
        /* The driver rounds up to a count that it has. */
        glGetTexLevelParameteriv(GL_TEXTURE_2D_MULTISAMPLE, 0, GL_TEXTURE_SAMPLES,
                                 &target->samples);
    } else {
        glTexImage2D(GL_TEXTURE_2D, 0, (GLint)target->format, target->width, target->height, 0,
                     GL_RGBA, GL_UNSIGNED_BYTE, NULL);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    }
    glBindTexture(target->texture_kind, 0);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, target->colour, 0);
}

static GLuint attach_renderbuffer(const tp_target *target, GLenum attachment, GLenum format,
                                  int samples)
{
    GLuint buffer = 0;
    glGenRenderbuffers(1, &buffer);
    glBindRenderbuffer(GL_RENDERBUFFER, buffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples > 1 ? samples : 0, format,
                                     target->width, target->height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer);
    return buffer;
}

static bool check_framebuffer(const tp_target *target, tp_error *error)
{
    const bool complete = glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
    if (glGetError() == GL_OUT_OF_MEMORY || !complete) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "the driver has no room for a picture of %dx%d; try a smaller size%s",
                       target->width, target->height,
                       target->texture_kind == GL_TEXTURE_2D ? "" : " or fewer samples");
    }
    return true;
}

static bool create_objects(tp_target *target, tp_error *error)
{
    glGenFramebuffers(1, &target->framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
    attach_colour(target);
    if (!check_framebuffer(target, error)) {
        return false;
    }
    target->depth = attach_renderbuffer(target, GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8,
                                        target->samples);
    if (!check_framebuffer(target, error)) {
        return false;
    }
    glGenVertexArrays(1, &target->no_vertices);
    target->resolve_program = tp_program_build(
        &tp_passes[target->samples > 1 ? TP_PASS_RESOLVE_SAMPLES : TP_PASS_RESOLVE], error);
    return target->resolve_program != 0;
}

static tp_target *create(int width, int height, int samples, GLenum format, tp_error *error)
{
    if (!check_size(width, height, error)) {
        return NULL;
    }
    tp_target *target = calloc(1, sizeof *target);
    if (!target) {
        (void)TP_FAIL_MEMORY(error);
        return NULL;
    }
    samples = at_most(at_most(samples, GL_MAX_SAMPLES), GL_MAX_COLOR_TEXTURE_SAMPLES);
    target->format = format;
    target->width = width;
    target->height = height;
    target->samples = samples > 1 ? samples : 1;
    target->texture_kind = samples > 1 ? GL_TEXTURE_2D_MULTISAMPLE : GL_TEXTURE_2D;
    if (!create_objects(target, error)) {
        tp_target_destroy(target);
        return NULL;
    }
    return target;
}

tp_target *tp_target_create(int width, int height, int samples, tp_error *error)
{
    return create(width, height, samples, GL_SRGB8_ALPHA8, error);
}

tp_target *tp_target_create_deep(int width, int height, int samples, tp_error *error)
{
    return create(width, height, samples, GL_RGBA16F, error);
}

void tp_target_destroy(tp_target *target)
{
    if (!target) {
        return;
    }
    glDeleteFramebuffers(1, &target->framebuffer);
    glDeleteFramebuffers(1, &target->resolved_framebuffer);
    glDeleteTextures(1, &target->colour);
    glDeleteRenderbuffers(1, &target->depth);
    glDeleteRenderbuffers(1, &target->resolved_colour);
    glDeleteVertexArrays(1, &target->no_vertices);
    glDeleteProgram(target->resolve_program);
    free(target);
}

int tp_target_samples(const tp_target *target)
{
    return target->samples;
}

void tp_target_begin(tp_target *target, const float background[4])
{
    glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
    glViewport(0, 0, target->width, target->height);
    glEnable(GL_FRAMEBUFFER_SRGB);
    glEnable(GL_DEPTH_TEST);
    glDepthMask(GL_TRUE);
    const float alpha = background[3];
    const tp_vec3 colour = tp_scale(tp_colour_from_srgb(background), alpha);
    glClearColor((float)colour.x, (float)colour.y, (float)colour.z, alpha);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

/* Into the bound framebuffer. An image is top row first, with straight alpha. */
static void resolve(const tp_target *target, bool as_image)
{
    const GLuint program = target->resolve_program;
    glViewport(0, 0, target->width, target->height);
    glDisable(GL_FRAMEBUFFER_SRGB); /* the shader encodes, since not every window can */
    glDisable(GL_DEPTH_TEST);
    glDisable(GL_BLEND);
    glUseProgram(program);
    glUniform1i(glGetUniformLocation(program, "sample_count"), target->samples);
    glUniform1i(glGetUniformLocation(program, "last_row"), target->height - 1);
    glUniform1i(glGetUniformLocation(program, "as_image"), as_image);
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(target->texture_kind, target->colour);
    glBindVertexArray(target->no_vertices);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glBindVertexArray(0);
    glBindTexture(target->texture_kind, 0);
    glUseProgram(0);
}

bool tp_target_read(tp_target *target, tp_image *image, tp_error *error)
{
    if (!target->resolved_framebuffer) {
        glGenFramebuffers(1, &target->resolved_framebuffer);
        glBindFramebuffer(GL_FRAMEBUFFER, target->resolved_framebuffer);
        target->resolved_colour = attach_renderbuffer(target, GL_COLOR_ATTACHMENT0, GL_RGBA8, 1);
    }
    glBindFramebuffer(GL_FRAMEBUFFER, target->resolved_framebuffer);
    if (!check_framebuffer(target, error)) {
        return false;
    }
    uint8_t *rgba = malloc((size_t)target->width * (size_t)target->height * 4);
    if (!rgba) {
        return TP_FAIL_MEMORY(error);
    }
    resolve(target, true);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, target->width, target->height, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
    const GLenum fault = glGetError();
    if (fault != GL_NO_ERROR) {
        free(rgba);
        return TP_FAIL(error, TP_ERROR_GL, "reading the picture gave OpenGL error 0x%04X", fault);
    }
    *image = (tp_image){target->width, target->height, rgba};
    return true;
}

bool tp_target_read_depths(tp_target *target, const tp_view *view, float *depths, tp_error *error)
{
    GLuint framebuffer = 0;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    const GLuint single =
        attach_renderbuffer(target, GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, 1);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    const int width = target->width, height = target->height;
    glBindFramebuffer(GL_READ_FRAMEBUFFER, target->framebuffer);
    glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_DEPTH_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer);
    for (int y = 0; y < height; y++) {
        glReadPixels(0, height - 1 - y, width, 1, GL_DEPTH_COMPONENT, GL_FLOAT,
                     depths + (ptrdiff_t)y * width);
    }
    glDeleteFramebuffers(1, &framebuffer);
    glDeleteRenderbuffers(1, &single);
    for (float *depth = depths; depth < depths + (ptrdiff_t)width * height; depth++) {
        *depth =
            *depth < 1 ? (float)(tp_projection_depth(view, *depth) / view->distance) : INFINITY;
    }
    const GLenum fault = glGetError();
    return fault == GL_NO_ERROR ||
           TP_FAIL(error, TP_ERROR_GL, "reading the depths gave OpenGL error 0x%04X", fault);
}

void tp_target_present(tp_target *target)
{
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    resolve(target, false);
}
