/* What the driver can do, and every allowance that is made for a particular one. */
#ifndef TP_GL_DEVICE_DRIVER_H
#define TP_GL_DEVICE_DRIVER_H

#include "base/error.h"

#include <stdint.h>

/*
 * llvmpipe has two faults, which the drivers built on it inherit, and neither raises an error:
 * gl_PrimitiveID may start again after 1024 indices, and a draw loses the generated vertices that
 * 16-bit indices cannot reach. Draws of 16 patches are also faster there than the 64 that this
 * allows, since the driver copies its output anew for each patch.
 */
enum { TP_SMALL_DRAW_PATCHES = 16, TP_SMALL_DRAW_VERTICES = UINT16_MAX };

typedef struct {
    size_t max_buffer_texels;
    bool needs_small_draws;
    bool has_true_timer; /* GL_TIME_ELAPSED covers all the work of drawing */
} tp_driver;

/* Describes the current context. It may make a trial draw, and so change the viewport, the program
 * and the vertex array. */
tp_driver tp_driver_query(void);

/* Whether GL_RENDERER names one that draws on the CPU. */
bool tp_driver_is_software(const char *renderer);

bool tp_driver_check_texels(const tp_driver *driver, size_t texels, tp_error *error);

/* Turns a pending GL error into a failure; `doing` completes "while ...". */
bool tp_driver_check(const char *doing, tp_error *error);

#endif
