/*
 * The matrices between the patch set, the eye space that a plan's local nets are in, and the eye
 * space that is drawn. The last two differ only in their unit, unless the plan is frozen.
 */
#ifndef TP_GL_PIPELINE_SPACES_H
#define TP_GL_PIPELINE_SPACES_H

#include "plan/plan.h"

#include <epoxy/gl.h>

/* Sets the uniforms of the program in use. */
void tp_spaces_apply(GLuint program, const tp_view *view, const tp_patch_set *set,
                     const tp_plan *plan);

#endif
