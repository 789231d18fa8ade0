/* Puts shader programs together from the files in glsl/, which are embedded at build time. */
#ifndef TP_GL_DEVICE_PROGRAM_H
#define TP_GL_DEVICE_PROGRAM_H

#include "base/error.h"

#include <epoxy/gl.h>

enum { TP_MAX_STAGES = 5, TP_MAX_DEFINES = 24, TP_MAX_CAPTURED = 4 };

/* Each list ends at its first NULL, or when it is full. */
typedef struct {
    const char *files[TP_MAX_STAGES];      /* the extension gives the stage */
    const char *defines[TP_MAX_DEFINES];   /* "NAME" or "NAME VALUE" */
    const char *captured[TP_MAX_CAPTURED]; /* outputs for interleaved transform feedback */
} tp_program_recipe;

/* The text that the driver gets for one of the recipe's files: the version, the defines, and the
 * file without comments and with each `#include "name"` line replaced. The caller frees it. Needs
 * no GL. */
char *tp_program_source(const tp_program_recipe *recipe, const char *file, tp_error *error);

/* 0 on failure, with the driver's log in the error. */
GLuint tp_program_build(const tp_program_recipe *recipe, tp_error *error);

#endif
