/* An OpenGL 4.1 core context that shows nothing, on the best device or a chosen one. */
#ifndef TP_APP_DEVICE_HEADLESS_H
#define TP_APP_DEVICE_HEADLESS_H

#include "base/error.h"

typedef struct headless headless;

/* Zero is the best device. */
typedef struct {
    bool chosen;
    size_t number; /* in the order of headless_visit, from 0 */
} device_choice;

/* Makes the context current, on a GPU if there is one. NULL on failure, with a message that says
 * what to install or try. */
headless *headless_open(tp_error *error);
headless *headless_open_device(device_choice device, tp_error *error);
void headless_close(headless *context);

/* Runs while a device's context is current. `way` is "EGL" or "hidden window". */
typedef void device_visitor(const char *way, void *user);

/* Visits each device once. Fails if there is none. */
bool headless_visit(device_visitor *visit, void *user, tp_error *error);

#endif
