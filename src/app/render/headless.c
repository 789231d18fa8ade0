/* libepoxy aborts on a call that it cannot resolve, so everything is probed before it is used. */
#include "app/render/headless.h"

#include "base/array.h"

#include <dlfcn.h>
#include <epoxy/egl.h>
#include <epoxy/gl.h>
#include <stdlib.h>

enum { MAX_DEVICES = 16 };

struct headless {
    EGLDisplay display;
    EGLContext context;
    bool found_driver;
};

static bool has_gl_library(void)
{
    static const char *const names[] = {"libOpenGL.so.0", "libGL.so.1"};
    for (size_t i = 0; i < TP_COUNT(names); i++) {
        /* Left open: libepoxy is about to load it for good. */
        if (dlopen(names[i], RTLD_LAZY | RTLD_LOCAL)) {
            return true;
        }
    }
    return false;
}

static bool has_client_extension(const char *name)
{
    return epoxy_has_egl_extension(EGL_NO_DISPLAY, name);
}

static EGLContext create_context(EGLDisplay display)
{
    static const EGLint wanted_config[] = {
        EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_SURFACE_TYPE, 0, EGL_NONE,
    };
    static const EGLint wanted_context[] = {
        EGL_CONTEXT_MAJOR_VERSION_KHR,
        4,
        EGL_CONTEXT_MINOR_VERSION_KHR,
        1,
        EGL_CONTEXT_OPENGL_PROFILE_MASK_KHR,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT_KHR,
        EGL_NONE,
    };
    EGLConfig config = NULL;
    EGLint count = 0;
    if (!eglBindAPI(EGL_OPENGL_API) ||
        !eglChooseConfig(display, wanted_config, &config, 1, &count) || count == 0) {
        return EGL_NO_CONTEXT;
    }
    return eglCreateContext(display, config, EGL_NO_CONTEXT, wanted_context);
}

static bool try_display(headless *self, EGLDisplay display)
{
    if (display == EGL_NO_DISPLAY || !eglInitialize(display, NULL, NULL)) {
        return false;
    }
    self->found_driver = true;
    EGLContext context = create_context(display);
    if (context != EGL_NO_CONTEXT) {
        if (eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context)) {
            self->display = display;
            self->context = context;
            return true;
        }
        eglDestroyContext(display, context);
    }
    eglTerminate(display);
    return false;
}

static bool try_surfaceless(headless *self)
{
    return has_client_extension("EGL_EXT_platform_base") &&
           has_client_extension("EGL_MESA_platform_surfaceless") &&
           try_display(self, eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL));
}

static bool try_devices(headless *self)
{
    const bool can_list = has_client_extension("EGL_EXT_device_enumeration") ||
                          has_client_extension("EGL_EXT_device_base");
    EGLDeviceEXT devices[MAX_DEVICES];
    EGLint count = 0;
    if (!can_list || !has_client_extension("EGL_EXT_platform_device") ||
        !eglQueryDevicesEXT(MAX_DEVICES, devices, &count)) {
        return false;
    }
    for (EGLint i = 0; i < count; i++) {
        if (try_display(self,
                        eglGetPlatformDisplayEXT(EGL_PLATFORM_DEVICE_EXT, devices[i], NULL))) {
            return true;
        }
    }
    return false;
}

/* NULL when a context is current; otherwise what is wrong, and the remedy. */
static const char *find_context(headless *self)
{
    if (!epoxy_has_egl()) {
        return "libEGL is missing; install it (Debian: libegl1 libegl-mesa0 libgl1-mesa-dri)";
    }
    if (!has_gl_library()) {
        return "libGL is missing; install it (Debian: libgl1)";
    }
    if (try_surfaceless(self) || try_devices(self) ||
        try_display(self, eglGetDisplay(EGL_DEFAULT_DISPLAY))) {
        return NULL;
    }
    return self->found_driver
               ? "the driver offers no OpenGL 4.1 core context; update it, or set "
                 "LIBGL_ALWAYS_SOFTWARE=1 for Mesa's software driver"
               : "EGL found no driver; install one (Debian: libegl-mesa0 libgl1-mesa-dri)";
}

headless *headless_open(tp_error *error)
{
    headless *self = calloc(1, sizeof *self);
    if (!self) {
        (void)TP_FAIL_MEMORY(error);
        return NULL;
    }
    const char *fault = find_context(self);
    if (fault) {
        tp_error_set(error, TP_ERROR_GL,
                     "no usable OpenGL: %s, or draw without OpenGL by --renderer cpu", fault);
        free(self);
        return NULL;
    }
    return self;
}

void headless_close(headless *context)
{
    if (!context) {
        return;
    }
    eglMakeCurrent(context->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(context->display, context->context);
    /* The display stays: the whole process shares it, and terminating it unloads Mesa's driver,
     * which then leaks its globals. */
    eglReleaseThread();
    free(context);
}
