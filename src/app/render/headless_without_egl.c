/* For systems that have no EGL, such as macOS. The window and the software renderer still work. */
#include "app/render/headless.h"

headless *headless_open(tp_error *error)
{
    tp_error_set(error, TP_ERROR_GL,
                 "no usable OpenGL: this system has no EGL, which drawing without a window needs; "
                 "try --renderer cpu");
    return NULL;
}

void headless_close(headless *context)
{
    (void)context;
}
