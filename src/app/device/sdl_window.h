/* A window with an OpenGL 4.1 core context. */
#ifndef TP_APP_DEVICE_SDL_WINDOW_H
#define TP_APP_DEVICE_SDL_WINDOW_H

#include <SDL.h>
#include <stdbool.h>

typedef struct {
    SDL_Window *handle;
    SDL_GLContext context;
} sdl_window;

/* NULL if there is a display to open a window on; otherwise why not. */
const char *sdl_start_video(void);

/* Makes its context current. On failure SDL_GetError tells why. Close it either way. */
bool sdl_window_open(sdl_window *opened, int width, int height, Uint32 flags);
void sdl_window_close(sdl_window *opened);

#endif
