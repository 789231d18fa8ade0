#include "api/state.h"

#include "base/array.h"

#include <epoxy/gl.h>
#include <string.h>

enum { UNITS = 20, OUTPUTS = 8 };

static const GLenum switches[] = {GL_BLEND,
                                  GL_CLIP_DISTANCE0,
                                  GL_COLOR_LOGIC_OP,
                                  GL_CULL_FACE,
                                  GL_DEPTH_CLAMP,
                                  GL_DEPTH_TEST,
                                  GL_DITHER,
                                  GL_FRAMEBUFFER_SRGB,
                                  GL_MULTISAMPLE,
                                  GL_POLYGON_OFFSET_FILL,
                                  GL_PRIMITIVE_RESTART,
                                  GL_RASTERIZER_DISCARD,
                                  GL_SAMPLE_ALPHA_TO_COVERAGE,
                                  GL_SAMPLE_COVERAGE,
                                  GL_SAMPLE_MASK,
                                  GL_SCISSOR_TEST,
                                  GL_STENCIL_TEST};

static void bind_objects(void)
{
    const GLenum buffers[] = {GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER, GL_PIXEL_UNPACK_BUFFER,
                              GL_TEXTURE_BUFFER};
    const GLenum textures[] = {GL_TEXTURE_2D, GL_TEXTURE_2D_MULTISAMPLE, GL_TEXTURE_BUFFER};
    GLuint name = 0;
    glGenVertexArrays(1, &name);
    glBindVertexArray(name);
    for (size_t i = 0; i < TP_COUNT(buffers); i++) {
        glGenBuffers(1, &name);
        glBindBuffer(buffers[i], name);
    }
    for (GLuint unit = 0; unit < UNITS; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glGenSamplers(1, &name); /* it wants mipmaps, so a texture without them reads as black */
        glBindSampler(unit, name);
        for (size_t i = 0; i < TP_COUNT(textures); i++) {
            glGenTextures(1, &name);
            glBindTexture(textures[i], name);
        }
    }
    const char *source = "#version 410\nvoid main() {}";
    glUseProgram(glCreateShaderProgramv(GL_FRAGMENT_SHADER, 1, &source));
}

void state_dirty(void)
{
    bind_objects();
    for (size_t i = 0; i < TP_COUNT(switches); i++) {
        (switches[i] == GL_MULTISAMPLE || switches[i] == GL_DEPTH_TEST ? glDisable
                                                                       : glEnable)(switches[i]);
    }
    glPrimitiveRestartIndex(1);
    glScissor(0, 0, 1, 1);
    glViewportIndexedf(0, 1, 2, 3, 4);
    glViewportIndexedf(1, 5, 6, 7, 8);
    glStencilFunc(GL_NEVER, 0, 0);
    glLogicOp(GL_XOR);
    glCullFace(GL_FRONT_AND_BACK);
    glFrontFace(GL_CW);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glPolygonOffset(100, 100);
    glProvokingVertex(GL_FIRST_VERTEX_CONVENTION);
    glPatchParameteri(GL_PATCH_VERTICES, 7);
    glSampleCoverage(0, GL_FALSE);
    glSampleMaski(0, 0);
    glDepthFunc(GL_NEVER);
    glDepthMask(GL_FALSE);
    glDepthRange(0.75, 0.25);
    glColorMask(GL_FALSE, GL_TRUE, GL_FALSE, GL_TRUE);
    glColorMaski(1, GL_TRUE, GL_FALSE, GL_FALSE, GL_FALSE);
    glDisablei(GL_BLEND, 2);
    glBlendFuncSeparate(GL_DST_COLOR, GL_SRC_COLOR, GL_ZERO, GL_DST_ALPHA);
    glBlendEquationSeparate(GL_FUNC_SUBTRACT, GL_MIN);
    glBlendEquationi(1, GL_FUNC_REVERSE_SUBTRACT);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 3);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 100);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 8);
    if (epoxy_gl_version() >= 45) {
        glClipControl(GL_UPPER_LEFT, GL_ZERO_TO_ONE);
    }
    glEnable(GL_RED);
}

void state_read(gl_state *state)
{
    static const GLenum plain[] = {GL_ACTIVE_TEXTURE,
                                   GL_ARRAY_BUFFER_BINDING,
                                   GL_COLOR_CLEAR_VALUE,
                                   GL_CURRENT_PROGRAM,
                                   GL_DEPTH_CLEAR_VALUE,
                                   GL_DEPTH_FUNC,
                                   GL_DEPTH_RANGE,
                                   GL_DEPTH_WRITEMASK,
                                   GL_DRAW_BUFFER0,
                                   GL_DRAW_FRAMEBUFFER_BINDING,
                                   GL_ELEMENT_ARRAY_BUFFER_BINDING,
                                   GL_FRONT_FACE,
                                   GL_PACK_ALIGNMENT,
                                   GL_PATCH_VERTICES,
                                   GL_PIXEL_UNPACK_BUFFER_BINDING,
                                   GL_POLYGON_MODE,
                                   GL_PROVOKING_VERTEX,
                                   GL_READ_BUFFER,
                                   GL_READ_FRAMEBUFFER_BINDING,
                                   GL_RENDERBUFFER_BINDING,
                                   GL_SCISSOR_BOX,
                                   GL_TEXTURE_BUFFER,
                                   GL_UNPACK_ALIGNMENT,
                                   GL_UNPACK_ROW_LENGTH,
                                   GL_UNPACK_SKIP_ROWS,
                                   GL_VERTEX_ARRAY_BINDING};
    static const GLenum indexed[] = {
        GL_BLEND,           GL_BLEND_SRC_RGB,      GL_BLEND_DST_RGB,        GL_BLEND_SRC_ALPHA,
        GL_BLEND_DST_ALPHA, GL_BLEND_EQUATION_RGB, GL_BLEND_EQUATION_ALPHA, GL_COLOR_WRITEMASK,
        GL_VIEWPORT};
    static const GLenum per_unit[] = {GL_SAMPLER_BINDING, GL_TEXTURE_BINDING_2D,
                                      GL_TEXTURE_BINDING_2D_MULTISAMPLE, GL_TEXTURE_BINDING_BUFFER};
    memset(state, 0, sizeof *state);
    double(*next)[4] = state->values;
    for (size_t i = 0; i < TP_COUNT(plain); i++) {
        glGetDoublev(plain[i], *next++);
    }
    for (size_t i = 0; i < TP_COUNT(switches); i++) {
        glGetDoublev(switches[i], *next++);
    }
    for (size_t i = 0; i < TP_COUNT(indexed) * OUTPUTS; i++) {
        glGetDoublei_v(indexed[i / OUTPUTS], (GLuint)(i % OUTPUTS), *next++);
    }
    for (size_t i = 0; i < TP_COUNT(per_unit) * UNITS; i++) {
        glActiveTexture(GL_TEXTURE0 + (GLenum)(i % UNITS));
        glGetDoublev(per_unit[i / UNITS], *next++);
    }
    glActiveTexture((GLenum)state->values[0][0]);
    if (epoxy_gl_version() >= 45) {
        glGetDoublev(GL_CLIP_ORIGIN, *next++);
        glGetDoublev(GL_CLIP_DEPTH_MODE, *next);
    }
}
