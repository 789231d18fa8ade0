/* Takes the place of egl.c on systems that have no EGL, such as macOS. */
#include "app/device/egl.h"

const char *egl_fault(void)
{
    return "this system has no EGL, so drawing needs a display to open a hidden window on";
}

size_t egl_device_count(void)
{
    return 0;
}

bool egl_device_is_software(size_t device)
{
    (void)device;
    return false;
}

bool egl_open(size_t way, egl_context *opened, bool *found_driver)
{
    (void)way;
    *opened = (egl_context){0};
    *found_driver = false;
    return false;
}

void egl_close(const egl_context *opened)
{
    (void)opened;
}
