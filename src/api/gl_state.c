#include "api/gl_state.h"

#include "base/array.h"
#include "gl/device/units.h"

#include <dlfcn.h>
#include <string.h>

/* All go off, but the first. The last two exist only in a compatibility profile. */
static const GLenum switches[] = {
    GL_MULTISAMPLE,         GL_COLOR_LOGIC_OP,      GL_CULL_FACE,
    GL_DEPTH_CLAMP,         GL_DEPTH_TEST,          GL_DITHER,
    GL_FRAMEBUFFER_SRGB,    GL_POLYGON_OFFSET_FILL, GL_POLYGON_SMOOTH,
    GL_PRIMITIVE_RESTART,   GL_RASTERIZER_DISCARD,  GL_SAMPLE_ALPHA_TO_COVERAGE,
    GL_SAMPLE_ALPHA_TO_ONE, GL_SAMPLE_COVERAGE,     GL_SAMPLE_MASK,
    GL_SAMPLE_SHADING,      GL_STENCIL_TEST,        GL_ALPHA_TEST,
    GL_POLYGON_STIPPLE,
};

static const GLenum stores[] = {GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS,
                                GL_PACK_ROW_LENGTH,   GL_PACK_SKIP_ROWS,   GL_PACK_SKIP_PIXELS,
                                GL_PACK_SWAP_BYTES};

static const GLenum blend_queries[] = {GL_BLEND_SRC_RGB,      GL_BLEND_DST_RGB,
                                       GL_BLEND_SRC_ALPHA,    GL_BLEND_DST_ALPHA,
                                       GL_BLEND_EQUATION_RGB, GL_BLEND_EQUATION_ALPHA};

/* Each is saved on the units from `first` up to `end`. */
static const struct {
    GLenum query, target;
    GLuint first, end;
} textures[] = {
    {GL_TEXTURE_BINDING_2D, GL_TEXTURE_2D, TP_UNIT_PICTURE, TP_UNIT_RECORDS},
    {GL_TEXTURE_BINDING_2D_MULTISAMPLE, GL_TEXTURE_2D_MULTISAMPLE, TP_UNIT_PICTURE,
     TP_UNIT_RECORDS},
    {GL_TEXTURE_BINDING_BUFFER, GL_TEXTURE_BUFFER, TP_UNIT_PICTURE, TP_UNIT_SECOND_PICTURE},
    {GL_TEXTURE_BINDING_BUFFER, GL_TEXTURE_BUFFER, TP_UNIT_RECORDS, TP_UNIT_COUNT},
};

/* libepoxy's functions are variables, so these tables point to them. */
static const struct {
    GLenum query, wanted;
    void (*const *set)(GLenum);
} modes[] = {
    {GL_ACTIVE_TEXTURE, GL_TEXTURE0, &glActiveTexture},
    {GL_DEPTH_FUNC, GL_LESS, &glDepthFunc},
    {GL_FRONT_FACE, GL_CCW, &glFrontFace},
    {GL_PROVOKING_VERTEX, GL_LAST_VERTEX_CONVENTION, &glProvokingVertex},
};

static const struct {
    GLenum query, target;
    void (*const *bind)(GLenum, GLuint);
} bindings[] = {
    {GL_ARRAY_BUFFER_BINDING, GL_ARRAY_BUFFER, &glBindBuffer},
    {GL_PIXEL_UNPACK_BUFFER_BINDING, GL_PIXEL_UNPACK_BUFFER, &glBindBuffer},
    {GL_PIXEL_PACK_BUFFER_BINDING, GL_PIXEL_PACK_BUFFER, &glBindBuffer},
    {GL_TEXTURE_BUFFER, GL_TEXTURE_BUFFER, &glBindBuffer},
    {GL_RENDERBUFFER_BINDING, GL_RENDERBUFFER, &glBindRenderbuffer},
    {GL_DRAW_FRAMEBUFFER_BINDING, GL_DRAW_FRAMEBUFFER, &glBindFramebuffer},
    {GL_READ_FRAMEBUFFER_BINDING, GL_READ_FRAMEBUFFER, &glBindFramebuffer},
};

static GLint integer(GLenum name)
{
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

static GLuint count_of(GLenum limit)
{
    const GLint count = integer(limit);
    return count < TP_GL_STATE_MOST ? (GLuint)count : TP_GL_STATE_MOST;
}

/* libepoxy aborts on a call that it cannot resolve, so this one goes round it. */
static void find_get_string(tp_context *context)
{
    static const char *const libraries[] = {"libOpenGL.so.0", "libGL.so.1",
                                            "/System/Library/Frameworks/OpenGL.framework/OpenGL"};
    for (size_t i = 0; i < TP_COUNT(libraries) && !tp_context_check(context, &(tp_error){0}); i++) {
        void *library = dlopen(libraries[i], RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
        if (library != NULL) {
            const void *symbol = dlsym(library, "glGetString");
            memcpy((void *)&context->get_string, (const void *)&symbol, sizeof symbol);
            dlclose(library);
        }
    }
}

bool tp_context_check(const tp_context *context, tp_error *error)
{
    return (context->get_string != NULL && context->get_string(GL_VERSION) != NULL) ||
           TP_FAIL(error, TP_ERROR_GL, "no OpenGL context is current on this thread");
}

bool tp_context_describe(tp_context *context, tp_error *error)
{
    *context = (tp_context){0};
    find_get_string(context);
    if (!tp_context_check(context, error)) {
        return false;
    }
    if (!epoxy_is_desktop_gl() || epoxy_gl_version() < 41) {
        return TP_FAIL(error, TP_ERROR_GL,
                       "the context is of '%.100s', expected OpenGL 4.1 or later",
                       (const char *)glGetString(GL_VERSION));
    }
    context->is_compatible =
        ((GLuint)integer(GL_CONTEXT_PROFILE_MASK) & GL_CONTEXT_COMPATIBILITY_PROFILE_BIT) != 0;
    context->has_clip_control =
        epoxy_gl_version() >= 45 || epoxy_has_gl_extension("GL_ARB_clip_control");
    context->output_count = count_of(GL_MAX_DRAW_BUFFERS);
    context->clip_count = count_of(GL_MAX_CLIP_DISTANCES);
    return true;
}

static size_t switch_count(const tp_gl_state *state)
{
    _Static_assert(TP_COUNT(switches) <= TP_GL_STATE_MOST, "each needs a place");
    return TP_COUNT(switches) - (state->context->is_compatible ? 0 : 2);
}

static void save_indexed(tp_gl_state *state)
{
    for (GLuint i = 0; i < state->context->output_count; i++) {
        glGetBooleani_v(GL_COLOR_WRITEMASK, i, state->masks[i]);
    }
    for (GLuint i = 0; i < TP_GL_STATE_BLENDED; i++) {
        state->blending[i].enabled = glIsEnabledi(GL_BLEND, i);
        for (size_t k = 0; k < TP_COUNT(blend_queries); k++) {
            glGetIntegeri_v(blend_queries[k], i, &state->blending[i].settings[k]);
        }
    }
    for (GLuint i = 0; i < state->context->clip_count; i++) {
        state->clips[i] = glIsEnabled(GL_CLIP_DISTANCE0 + i);
    }
    GLint *texture = state->textures;
    for (size_t k = 0; k < TP_COUNT(textures); k++) {
        for (GLuint unit = textures[k].first; unit < textures[k].end; unit++) {
            glActiveTexture(GL_TEXTURE0 + unit);
            *texture++ = integer(textures[k].query);
            if (textures[k].target == GL_TEXTURE_2D) { /* the other kinds ignore samplers */
                state->samplers[unit] = integer(GL_SAMPLER_BINDING);
            }
        }
    }
}

static void save(tp_gl_state *state, const tp_context *context)
{
    *state = (tp_gl_state){
        .context = context,
        .scissor = glIsEnabledi(GL_SCISSOR_TEST, 0),
        .depth_mask = (GLboolean)integer(GL_DEPTH_WRITEMASK),
        .program = integer(GL_CURRENT_PROGRAM),
        .patch_vertices = integer(GL_PATCH_VERTICES),
        .vertex_array = integer(GL_VERTEX_ARRAY_BINDING),
    };
    glGetIntegerv(GL_POLYGON_MODE, state->polygon_mode);
    glGetFloati_v(GL_VIEWPORT, 0, state->viewport);
    glGetDoublei_v(GL_DEPTH_RANGE, 0, state->depth_range);
    if (state->context->has_clip_control) {
        state->clip_control[0] = integer(GL_CLIP_ORIGIN);
        state->clip_control[1] = integer(GL_CLIP_DEPTH_MODE);
    }
    for (size_t i = 0; i < switch_count(state); i++) {
        state->switches[i] = glIsEnabled(switches[i]);
    }
    for (size_t i = 0; i < TP_COUNT(modes); i++) {
        state->modes[i] = integer(modes[i].query);
    }
    for (size_t i = 0; i < TP_COUNT(bindings); i++) {
        state->bindings[i] = integer(bindings[i].query);
    }
    for (size_t i = 0; i < TP_COUNT(stores); i++) {
        state->stores[i] = integer(stores[i]);
    }
    save_indexed(state);
}

static void load_indexed(const tp_gl_state *state)
{
    for (GLuint i = 0; i < state->context->output_count; i++) {
        const GLboolean *mask = state->masks[i];
        glColorMaski(i, mask[0], mask[1], mask[2], mask[3]);
    }
    for (GLuint i = 0; i < TP_GL_STATE_BLENDED; i++) {
        const GLint *blend = state->blending[i].settings;
        (state->blending[i].enabled ? glEnablei : glDisablei)(GL_BLEND, i);
        glBlendFuncSeparatei(i, (GLenum)blend[0], (GLenum)blend[1], (GLenum)blend[2],
                             (GLenum)blend[3]);
        if (blend[4] == blend[5]) {
            glBlendEquationi(i, (GLenum)blend[4]); /* the advanced equations take only this call */
        } else {
            glBlendEquationSeparatei(i, (GLenum)blend[4], (GLenum)blend[5]);
        }
    }
    for (GLuint i = 0; i < state->context->clip_count; i++) {
        (state->clips[i] ? glEnable : glDisable)(GL_CLIP_DISTANCE0 + i);
    }
    const GLint *texture = state->textures;
    for (size_t k = 0; k < TP_COUNT(textures); k++) {
        for (GLuint unit = textures[k].first; unit < textures[k].end; unit++) {
            glActiveTexture(GL_TEXTURE0 + unit);
            glBindTexture(textures[k].target, (GLuint)*texture++);
            if (textures[k].target == GL_TEXTURE_2D) {
                glBindSampler(unit, (GLuint)state->samplers[unit]);
            }
        }
    }
}

static void load(const tp_gl_state *state)
{
    load_indexed(state);
    for (size_t i = 0; i < switch_count(state); i++) {
        (state->switches[i] ? glEnable : glDisable)(switches[i]);
    }
    for (size_t i = 0; i < TP_COUNT(modes); i++) {
        (*modes[i].set)((GLenum)state->modes[i]);
    }
    for (size_t i = 0; i < TP_COUNT(bindings); i++) {
        (*bindings[i].bind)(bindings[i].target, (GLuint)state->bindings[i]);
    }
    for (size_t i = 0; i < TP_COUNT(stores); i++) {
        glPixelStorei(stores[i], state->stores[i]);
    }
    if (state->context->has_clip_control) {
        glClipControl((GLenum)state->clip_control[0], (GLenum)state->clip_control[1]);
    }
    (state->scissor ? glEnablei : glDisablei)(GL_SCISSOR_TEST, 0);
    glDepthMask(state->depth_mask);
    glViewportIndexedfv(0, state->viewport);
    glDepthRangeIndexed(0, state->depth_range[0], state->depth_range[1]);
    glPolygonMode(GL_FRONT_AND_BACK, (GLenum)state->polygon_mode[0]);
    if (state->context->is_compatible) {
        glPolygonMode(GL_BACK, (GLenum)state->polygon_mode[1]);
    }
    glPatchParameteri(GL_PATCH_VERTICES, state->patch_vertices);
    glBindVertexArray((GLuint)state->vertex_array);
    glUseProgram(glIsProgram((GLuint)state->program) ? (GLuint)state->program : 0);
}

static tp_gl_state plain_state(const tp_gl_state *saved)
{
    tp_gl_state plain = {
        .context = saved->context,
        .switches = {GL_TRUE},
        .depth_mask = GL_TRUE,
        .patch_vertices = 3,
        .polygon_mode = {GL_FILL, GL_FILL},
        .clip_control = {GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE},
        .depth_range = {0, 1},
    };
    for (size_t i = 0; i < TP_COUNT(modes); i++) {
        plain.modes[i] = (GLint)modes[i].wanted;
    }
    for (size_t i = 0; i < TP_COUNT(bindings); i++) {
        plain.bindings[i] = bindings[i].bind == &glBindFramebuffer ? saved->bindings[i] : 0;
    }
    memset(plain.masks, GL_TRUE, sizeof plain.masks);
    for (size_t i = 0; i < TP_GL_STATE_BLENDED; i++) {
        plain.blending[i] = (tp_gl_state_blending){
            .settings = {GL_ONE, GL_ZERO, GL_ONE, GL_ZERO, GL_FUNC_ADD, GL_FUNC_ADD}};
    }
    return plain;
}

static void drop_errors(void)
{
    /* A context that has been lost may report errors for ever. */
    for (int i = 0; i < TP_GL_STATE_MOST && glGetError() != GL_NO_ERROR; i++) {
    }
}

bool tp_gl_state_save(tp_gl_state *state, const tp_context *context, tp_error *error)
{
    if (!tp_context_check(context, error)) {
        return false;
    }
    if (integer(GL_TRANSFORM_FEEDBACK_BUFFER_ACTIVE) &&
        !integer(GL_TRANSFORM_FEEDBACK_BUFFER_PAUSED)) {
        return TP_FAIL(error, TP_ERROR_GL, "transform feedback is active, expected it paused");
    }
    save(state, context);
    const tp_gl_state plain = plain_state(state);
    load(&plain);
    drop_errors();
    return true;
}

void tp_gl_state_restore(const tp_gl_state *state)
{
    load(state);
    drop_errors();
}
