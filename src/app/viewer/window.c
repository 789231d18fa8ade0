#include "app/viewer/window.h"

#include "base/array.h"

#include <stdlib.h>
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

static bool start_video(tp_error *error)
{
    /* SDL's defaults suit a game, not a tool that stays open beside others. */
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1"); /* or a signal would only raise a question */
    const bool started = SDL_Init(SDL_INIT_VIDEO) == 0;
    if (started && !is_invisible(SDL_GetCurrentVideoDriver())) {
        return true;
    }
    return TP_FAIL(error, TP_ERROR_GL,
                   "no display to open a window on (%s). Set DISPLAY or WAYLAND_DISPLAY, or write "
                   "a picture instead: tesspot render FILE -o OUT.png",
                   started ? "only an offscreen driver works" : SDL_GetError());
}

bool window_open(window *opened, int width, int height, tp_error *error)
{
    *opened = (window){0};
    if (!start_video(error)) {
        return false;
    }
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 4);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 1);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_CORE);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_FLAGS, SDL_GL_CONTEXT_FORWARD_COMPATIBLE_FLAG);
    SDL_GL_SetAttribute(SDL_GL_RED_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_GREEN_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_BLUE_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 0); /* depth and samples belong to the tp_target */
    opened->handle =
        SDL_CreateWindow("tesspot", SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED, width, height,
                         SDL_WINDOW_OPENGL | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    opened->context = opened->handle ? SDL_GL_CreateContext(opened->handle) : NULL;
    if (!opened->context) {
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

picture_size window_size(const window *opened)
{
    picture_size size = {0};
    SDL_GL_GetDrawableSize(opened->handle, &size.width, &size.height);
    return (picture_size){SDL_max(size.width, 1), SDL_max(size.height, 1)};
}

static double pixel_ratio(const window *opened)
{
    int height = 0;
    SDL_GetWindowSize(opened->handle, NULL, &height);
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
    (void)SDL_GetDisplayDPI(SDL_GetWindowDisplayIndex(opened->handle), NULL, NULL, &dpi);
    return fmin(fmax(asked > 0 ? asked : floor(4 * dpi / usual_dpi + 0.25) / 4, 1), 4);
}

double window_scale(const window *opened)
{
    const bool is_x11 = strcmp(SDL_GetCurrentVideoDriver(), "x11") == 0;
    return is_x11 ? x11_scale(opened) : pixel_ratio(opened);
}

void window_close(window *opened)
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
