/* libepoxy aborts on a call that it cannot resolve, so everything is probed before it is used. */
#include "app/device/egl.h"

#include "base/array.h"

#include <dlfcn.h>
#include <epoxy/egl.h>
#include <string.h>

enum { MAX_DEVICES = 32 };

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

const char *egl_fault(void)
{
    if (!epoxy_has_egl()) {
        return "libEGL is missing; install it (Debian: libegl1 libegl-mesa0 libgl1-mesa-dri)";
    }
    return has_gl_library() ? NULL : "libGL is missing; install it (Debian: libgl1)";
}

static size_t list_devices(EGLDeviceEXT devices[MAX_DEVICES])
{
    EGLint count = 0;
    const bool listed = egl_fault() == NULL &&
                        (has_client_extension("EGL_EXT_device_enumeration") ||
                         has_client_extension("EGL_EXT_device_base")) &&
                        has_client_extension("EGL_EXT_platform_device") &&
                        eglQueryDevicesEXT(MAX_DEVICES, devices, &count);
    return listed ? (size_t)count : 0;
}

size_t egl_device_count(void)
{
    EGLDeviceEXT devices[MAX_DEVICES];
    return list_devices(devices);
}

bool egl_device_is_software(size_t device)
{
    EGLDeviceEXT devices[MAX_DEVICES];
    const bool can_ask =
        device < list_devices(devices) && (has_client_extension("EGL_EXT_device_query") ||
                                           has_client_extension("EGL_EXT_device_base"));
    const char *extensions =
        can_ask ? eglQueryDeviceStringEXT(devices[device], EGL_EXTENSIONS) : NULL;
    return extensions != NULL && strstr(extensions, "EGL_MESA_device_software") != NULL;
}

static EGLDisplay display_of(size_t way)
{
    EGLDeviceEXT devices[MAX_DEVICES];
    const size_t count = list_devices(devices);
    if (way < count) {
        return eglGetPlatformDisplayEXT(EGL_PLATFORM_DEVICE_EXT, devices[way], NULL);
    }
    if (way - count == EGL_WAY_DEFAULT_DISPLAY) {
        return eglGetDisplay(EGL_DEFAULT_DISPLAY);
    }
    return has_client_extension("EGL_EXT_platform_base") &&
                   has_client_extension("EGL_MESA_platform_surfaceless")
               ? eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL)
               : EGL_NO_DISPLAY;
}

bool egl_open(size_t way, egl_context *opened, bool *found_driver)
{
    EGLDisplay display = egl_fault() == NULL ? display_of(way) : EGL_NO_DISPLAY;
    if (display == EGL_NO_DISPLAY || !eglInitialize(display, NULL, NULL)) {
        return false;
    }
    *found_driver = true;
    EGLContext context = create_context(display);
    if (context != EGL_NO_CONTEXT) {
        if (eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context)) {
            *opened = (egl_context){display, context};
            return true;
        }
        eglDestroyContext(display, context);
    }
    eglTerminate(display);
    return false;
}

void egl_close(const egl_context *opened)
{
    eglMakeCurrent(opened->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(opened->display, opened->context);
    /* The display stays: the whole process shares it, and terminating it unloads Mesa's driver,
     * which then leaks its globals. */
    eglReleaseThread();
}
