/* Takes the caller's GL context, puts it in the state that src/gl expects, and hands it back. */
#ifndef TP_API_GL_STATE_H
#define TP_API_GL_STATE_H

#include "base/error.h"

#include <epoxy/gl.h>

enum {
    TP_GL_STATE_UNITS = 16, /* src/gl binds textures to none above */
    TP_GL_STATE_TARGETS = 3,
    TP_GL_STATE_MOST = 32, /* of each other kind; more than any table or driver has */
};

typedef struct {
    GLint textures[TP_GL_STATE_TARGETS], sampler;
} tp_gl_state_unit;

typedef struct {
    GLboolean blends, mask[4];
    GLint blend[6];
} tp_gl_state_output;

typedef struct {
    bool is_compatible, has_clip_control;
    GLuint output_count, viewport_count, clip_count;
    GLboolean switches[TP_GL_STATE_MOST], clips[TP_GL_STATE_MOST], scissor, depth_mask;
    GLint modes[TP_GL_STATE_MOST], bindings[TP_GL_STATE_MOST], stores[TP_GL_STATE_MOST];
    GLint program, vertex_array, patch_vertices, polygon_mode[2], clip_control[2];
    GLfloat viewports[TP_GL_STATE_MOST][4];
    GLdouble depth_range[2];
    tp_gl_state_unit units[TP_GL_STATE_UNITS];
    tp_gl_state_output outputs[TP_GL_STATE_MOST];
} tp_gl_state;

/* Whether a context of OpenGL 4.1 or later is current. It is safe to call with none. */
bool tp_context_check(tp_error *error);

/* The framebuffers stay bound. After a failure there is nothing to return. */
bool tp_gl_state_save(tp_gl_state *state, tp_error *error);
void tp_gl_state_restore(const tp_gl_state *state);

#endif
