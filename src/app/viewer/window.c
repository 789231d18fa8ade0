#include "app/viewer/window.h"

#include <stdlib.h>
#include <string.h>

bool window_open(window *opened, int width, int height, tp_error *error)
{
    *opened = (window){0};
    const char *fault = sdl_start_video();
    if (fault) {
        return TP_FAIL(
            error, TP_ERROR_GL,
            "no display to open a window on (%s). Set DISPLAY or WAYLAND_DISPLAY, or write "
            "a picture instead: tesspot render FILE -o OUT.png",
            fault);
    }
    if (!sdl_window_open(&opened->sdl, width, height,
                         SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI)) {
        return TP_FAIL(error, TP_ERROR_GL,
                       "cannot open a window with OpenGL 4.1 (%s). Install a driver that has it "
                       "(on Debian, libgl1 and libgl1-mesa-dri), try LIBGL_ALWAYS_SOFTWARE=1, or "
                       "do without: tesspot render FILE -o OUT.png --renderer cpu",
                       SDL_GetError());
    }
    (void)SDL_GL_SetSwapInterval(1); /* where it is refused, frames may tear but still show */
    SDL_StopTextInput();             /* keys are commands, and no input method is to take them */
    return true;
}

void window_toggle_fullscreen(const window *opened)
{
    const bool is_full = (SDL_GetWindowFlags(opened->sdl.handle) & SDL_WINDOW_FULLSCREEN) != 0;
    (void)SDL_SetWindowFullscreen(opened->sdl.handle, is_full ? 0 : SDL_WINDOW_FULLSCREEN_DESKTOP);
}

void window_take_text(bool takes)
{
    if (takes != (SDL_IsTextInputActive() == SDL_TRUE)) {
        (takes ? SDL_StartTextInput : SDL_StopTextInput)();
    }
}

picture_size window_size(const window *opened)
{
    picture_size size = {0};
    SDL_GL_GetDrawableSize(opened->sdl.handle, &size.width, &size.height);
    return (picture_size){SDL_max(size.width, 1), SDL_max(size.height, 1)};
}

static double pixel_ratio(const window *opened)
{
    int height = 0;
    SDL_GetWindowSize(opened->sdl.handle, NULL, &height);
    return height > 0 ? (double)window_size(opened).height / height : 1;
}

tp_pixel window_pixel(const window *opened, int x, int y)
{
    const double ratio = pixel_ratio(opened);
    return (tp_pixel){(x + 0.5) * ratio, (y + 0.5) * ratio};
}

/* X11 counts windows in device pixels, so only the desktop's setting or the density tells. */
static double x11_scale(const window *opened)
{
    const double usual_dpi = 96;
    const char *setting = getenv("GDK_SCALE");
    const double asked = setting ? strtod(setting, NULL) : 0;
    float dpi = 0;
    (void)SDL_GetDisplayDPI(SDL_GetWindowDisplayIndex(opened->sdl.handle), NULL, NULL, &dpi);
    return fmin(fmax(asked > 0 ? asked : floor(4 * dpi / usual_dpi + 0.25) / 4, 1), 4);
}

double window_scale(const window *opened)
{
    const bool is_x11 = strcmp(SDL_GetCurrentVideoDriver(), "x11") == 0;
    return is_x11 ? x11_scale(opened) : pixel_ratio(opened);
}

void window_close(window *opened)
{
    sdl_window_close(&opened->sdl);
}
