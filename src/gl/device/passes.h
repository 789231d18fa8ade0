/* The programs that have no variants. */
#ifndef TP_GL_DEVICE_PASSES_H
#define TP_GL_DEVICE_PASSES_H

#include "gl/device/program.h"

typedef enum {
    TP_PASS_RESOLVE,
    TP_PASS_RESOLVE_SAMPLES,
    TP_PASS_COMPOSITE,
    TP_PASS_COMPOSITE_SAMPLES,
    TP_PASS_CURVE_LAYER,
    TP_PASS_STROKES,
    TP_PASS_GROUND,
    TP_PASS_CAP,
    TP_PASS_BLIT,
    TP_PASS_TRIAL,
    TP_PASS_COUNT,
} tp_pass;

extern const tp_program_recipe tp_passes[TP_PASS_COUNT];

/* One of those that cover the viewport with a triangle. Zero is one that has not been built. */
typedef struct {
    GLuint program, no_vertices;
} tp_screen_pass;

/* Does nothing once it has succeeded. Free the pass either way. */
bool tp_screen_pass_build(tp_screen_pass *pass, tp_pass which, tp_error *error);

/* Its program must be in use. */
void tp_screen_pass_draw(const tp_screen_pass *pass);

void tp_screen_pass_free(tp_screen_pass *pass);

#endif
