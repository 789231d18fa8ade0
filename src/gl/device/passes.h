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

#endif
