#include "app/device/sdl_window.h"

#include "base/array.h"

#include <string.h>

/* SDL falls back on these when there is no display, and would run with nothing to see. */
static bool is_invisible(const char *driver)
{
    static const char *const invisible[] = {"offscreen", "dummy", "evdev"};
    for (size_t i = 0; i < TP_COUNT(invisible); i++) {
        if (strcmp(driver, invisible[i]) == 0) {
            return true;
        }
    }
    return false;
}

const char *sdl_start_video(void)
{
    /* SDL's defaults suit a game, not a tool that stays open beside others. */
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1"); /* or a signal would only raise a question */
    if (SDL_Init(SDL_INIT_VIDEO) != 0) {
        return SDL_GetError();
    }
    return is_invisible(SDL_GetCurrentVideoDriver()) ? "only an offscreen driver works" : NULL;
}

bool sdl_window_open(sdl_window *opened, int width, int height, Uint32 flags)
{
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 4);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 1);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_CORE);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_FLAGS, SDL_GL_CONTEXT_FORWARD_COMPATIBLE_FLAG);
    SDL_GL_SetAttribute(SDL_GL_RED_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_GREEN_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_BLUE_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 0); /* depth and samples belong to the tp_target */
    opened->handle = SDL_CreateWindow("tesspot", SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED,
                                      width, height, SDL_WINDOW_OPENGL | flags);
    opened->context = opened->handle ? SDL_GL_CreateContext(opened->handle) : NULL;
    return opened->context != NULL;
}

void sdl_window_close(sdl_window *opened)
{
    if (opened->context) {
        SDL_GL_DeleteContext(opened->context);
    }
    if (opened->handle) {
        SDL_DestroyWindow(opened->handle);
    }
    /* SDL stays up until the process ends. SDL_Quit would unload the driver, which does not free
     * its globals, and a leak checker could not tell those from a leak of ours. */
}
