/* A visible, resizable window with a current OpenGL 4.1 core context. */
#ifndef TP_APP_VIEWER_WINDOW_H
#define TP_APP_VIEWER_WINDOW_H

#include "app/device/sdl_window.h"
#include "app/options/values.h"
#include "view/camera.h"

typedef struct {
    sdl_window sdl;
    bool shift_held; /* as of the last event that was taken */
} window;

/* Close it afterwards, whether or not this succeeds. A failure says what to try. */
bool window_open(window *opened, int width, int height, tp_error *error);
void window_close(window *opened);

void window_toggle_fullscreen(const window *opened);

/* While it takes text, an input method may have the keys first. */
void window_take_text(bool takes);

/* In device pixels, of which a HiDPI screen has more than the window's size says. */
picture_size window_size(const window *opened);
tp_pixel window_pixel(const window *opened, int x, int y);

/* Device pixels to a point of the interface. */
double window_scale(const window *opened);

#endif
