/* What the driver can do, and every allowance that is made for a particular one. */
#ifndef TP_GL_DEVICE_DRIVER_H
#define TP_GL_DEVICE_DRIVER_H

#include "base/error.h"
#include "plan/plan.h"

typedef struct {
    tp_plan_limits limits;
    size_t max_buffer_texels;
    size_t max_patches_per_draw;
    size_t max_vertices_per_draw; /* that the tessellator or the geometry shader generates */
    bool has_true_timer;          /* GL_TIME_ELAPSED covers all the work of drawing */
} tp_driver;

/* Describes the current context. */
tp_driver tp_driver_query(void);

/* Turns a pending GL error into a failure; `doing` completes "while ...". */
bool tp_driver_check(const char *doing, tp_error *error);

#endif
