/* OpenGL 4.1 core contexts from EGL, which need no display. */
#ifndef TP_APP_DEVICE_EGL_H
#define TP_APP_DEVICE_EGL_H

#include <stdbool.h>
#include <stddef.h>

/* The ways to a context are numbered: each device that EGL lists, and then these. */
enum { EGL_WAY_SURFACELESS, EGL_WAY_DEFAULT_DISPLAY, EGL_OTHER_WAYS };

typedef struct {
    void *display, *context;
} egl_context;

/* NULL if EGL can be used at all; otherwise what is wrong, and the remedy. */
const char *egl_fault(void);

size_t egl_device_count(void);

/* Whether the device says that it draws on the CPU. Asking loads no driver. */
bool egl_device_is_software(size_t device);

/* Makes a context current. On failure, `found_driver` is set if there was one to ask. */
bool egl_open(size_t way, egl_context *opened, bool *found_driver);
void egl_close(const egl_context *opened);

#endif
