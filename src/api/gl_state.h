/* Takes the caller's GL context, puts it in the state that src/gl expects, and hands it back. */
#ifndef TP_API_GL_STATE_H
#define TP_API_GL_STATE_H

#include "base/error.h"

#include <epoxy/gl.h>

enum { TP_GL_STATE_MOST = 32 }; /* of each kind of state; more than any table or driver has */

/* What stays the same for the life of a context, and so is asked only once. */
typedef struct {
    const GLubyte *(*get_string)(GLenum name);
    bool is_compatible, has_clip_control;
    GLuint output_count, clip_count;
} tp_context;

/* Fails unless a context of OpenGL 4.1 or later is current. It is safe to call with none. */
bool tp_context_describe(tp_context *context, tp_error *error);

/* Whether any context is current. */
bool tp_context_check(const tp_context *context, tp_error *error);

/* src/gl draws into no more outputs than this at once, and blends only those. */
enum { TP_GL_STATE_BLENDED = 2 };

typedef struct {
    GLboolean enabled;
    GLint settings[6];
} tp_gl_state_blending;

typedef struct {
    const tp_context *context;
    GLboolean switches[TP_GL_STATE_MOST], clips[TP_GL_STATE_MOST], scissor, depth_mask;
    GLboolean masks[TP_GL_STATE_MOST][4];
    GLint modes[TP_GL_STATE_MOST], bindings[TP_GL_STATE_MOST], stores[TP_GL_STATE_MOST];
    GLint textures[TP_GL_STATE_MOST], samplers[TP_GL_STATE_MOST];
    GLint program, vertex_array, patch_vertices, polygon_mode[2], clip_control[2];
    GLfloat viewport[4];
    GLdouble depth_range[2];
    tp_gl_state_blending blending[TP_GL_STATE_BLENDED];
} tp_gl_state;

/* The framebuffers stay bound. After a failure there is nothing to return. */
bool tp_gl_state_save(tp_gl_state *state, const tp_context *context, tp_error *error);
void tp_gl_state_restore(const tp_gl_state *state);

#endif
