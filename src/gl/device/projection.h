/* Gives a view to the shaders that include projection.glsl. */
#ifndef TP_GL_DEVICE_PROJECTION_H
#define TP_GL_DEVICE_PROJECTION_H

#include "view/camera.h"
#include "view/style.h"

#include <epoxy/gl.h>

/* Shaders measure eye space in this unit, which keeps tiny and huge models within a float. */
double tp_projection_unit(const tp_view *view);

/* Whether the depth range is too long for a plain depth buffer. The fragment shaders of such a
 * view are built with LOG_DEPTH, and set gl_FragDepth = log_depth(z). */
bool tp_projection_needs_log_depth(const tp_view *view);

/* Sets the uniforms of the program in use. */
void tp_projection_apply(GLuint program, const tp_view *view);

/* For a program that includes section.glsl. */
void tp_section_apply(GLuint program, const tp_view *view, tp_section section);

/* The depth ahead, in model units, that a value of the depth buffer stands for. */
double tp_projection_depth(const tp_view *view, double stored);

#endif
