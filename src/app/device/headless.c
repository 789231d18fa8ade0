#include "app/device/headless.h"

#include "app/device/egl.h"
#include "app/device/sdl_window.h"
#include "base/array.h"
#include "gl/device/driver.h"

#include <epoxy/gl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The ways to a context are those of EGL, and then a hidden window. */
struct headless {
    egl_context egl;
    sdl_window hidden;
    bool found_driver;
};

static size_t window_way(void)
{
    return egl_device_count() + EGL_OTHER_WAYS;
}

static void close_way(headless *self)
{
    if (self->egl.context) {
        egl_close(&self->egl);
    }
    sdl_window_close(&self->hidden);
    *self = (headless){.found_driver = self->found_driver};
}

/* Asking SDL would make libwayland print a complaint. */
static bool lacks_display(void)
{
#ifdef __linux__
    return getenv("DISPLAY") == NULL && getenv("WAYLAND_DISPLAY") == NULL;
#else
    return false;
#endif
}

static bool open_way(headless *self, size_t way)
{
    if (way < window_way()) {
        return egl_open(way, &self->egl, &self->found_driver);
    }
    if (!lacks_display() && sdl_start_video() == NULL &&
        sdl_window_open(&self->hidden, 1, 1, SDL_WINDOW_HIDDEN)) {
        return true;
    }
    close_way(self);
    return false;
}

static const char *renderer_name(void)
{
    const char *name = (const char *)glGetString(GL_RENDERER);
    return name ? name : "";
}

static bool open_gpu(headless *self, size_t way)
{
    if (open_way(self, way) && !tp_driver_is_software(renderer_name())) {
        return true;
    }
    close_way(self);
    return false;
}

static bool wants_software(void)
{
    const char *setting = getenv("LIBGL_ALWAYS_SOFTWARE");
    return setting != NULL && setting[0] != '\0' && strchr("0nNfF", setting[0]) == NULL;
}

/* Mesa's surfaceless platform comes first, since it obeys the user's settings for Mesa. Beside
 * another vendor's card it is only software. */
static bool open_best(headless *self)
{
    const size_t devices = egl_device_count();
    const size_t surfaceless = devices + EGL_WAY_SURFACELESS;
    size_t tried = 0;
    for (size_t device = 0; device < devices && !wants_software(); device++) {
        if (!egl_device_is_software(device) &&
            ((tried++ == 0 && open_gpu(self, surfaceless)) || open_gpu(self, device))) {
            return true;
        }
    }
    bool opened = open_way(self, surfaceless);
    for (size_t way = 0; !opened && way <= window_way(); way++) {
        opened = way != surfaceless && open_way(self, way);
    }
    return opened;
}

static bool fail_for_want_of_gl(const headless *self, tp_error *error)
{
    const char *fault =
        self->found_driver
            ? "the driver offers no OpenGL 4.1 core context; update it, or set "
              "LIBGL_ALWAYS_SOFTWARE=1 for Mesa's software driver"
            : "EGL found no driver; install one (Debian: libegl-mesa0 libgl1-mesa-dri)";
    return TP_FAIL(error, TP_ERROR_GL,
                   "no usable OpenGL: %s, or draw without OpenGL by --renderer cpu",
                   egl_fault() ? egl_fault() : fault);
}

typedef struct {
    char text[128];
} device_name;

typedef struct {
    size_t way;
    TP_ARRAY(device_name) seen;
} device_walk;

/* The ways that name no device mostly lead to one of those that do. */
static bool is_new(device_walk *walk)
{
    device_name name;
    (void)snprintf(name.text, sizeof name.text, "%s", renderer_name());
    for (size_t i = 0; walk->way >= egl_device_count() && i < walk->seen.count; i++) {
        if (strcmp(walk->seen.items[i].text, name.text) == 0) {
            return false;
        }
    }
    return TP_PUSH(walk->seen, name);
}

static bool open_next(headless *self, device_walk *walk)
{
    close_way(self);
    for (; walk->way < window_way() || (walk->way == window_way() && walk->seen.count == 0);
         walk->way++) {
        if (open_way(self, walk->way) && is_new(walk)) {
            walk->way++;
            return true;
        }
        close_way(self);
    }
    return false;
}

static bool open_numbered(headless *self, size_t number, tp_error *error)
{
    device_walk walk = {0};
    while (walk.seen.count <= number && open_next(self, &walk)) {
    }
    const size_t count = walk.seen.count;
    TP_FREE(walk.seen);
    if (count == 0) {
        return fail_for_want_of_gl(self, error);
    }
    return count > number ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "there is no --device %zu: expected at most %zu; see 'tesspot devices'", number,
                   count - 1);
}

headless *headless_open_device(device_choice device, tp_error *error)
{
    headless *self = calloc(1, sizeof *self);
    if (!self) {
        (void)TP_FAIL_MEMORY(error);
        return NULL;
    }
    if (device.chosen ? open_numbered(self, device.number, error)
                      : open_best(self) || fail_for_want_of_gl(self, error)) {
        return self;
    }
    free(self);
    return NULL;
}

headless *headless_open(tp_error *error)
{
    return headless_open_device((device_choice){0}, error);
}

void headless_close(headless *context)
{
    if (context) {
        close_way(context);
        free(context);
    }
}

bool headless_visit(device_visitor *visit, void *user, tp_error *error)
{
    headless self = {0};
    device_walk walk = {0};
    while (open_next(&self, &walk)) {
        visit(self.hidden.context ? "hidden window" : "EGL", user);
    }
    const bool any = walk.seen.count > 0;
    TP_FREE(walk.seen);
    return any || fail_for_want_of_gl(&self, error);
}
