#ifndef TP_APP_VIEWER_DISPLAY_SCREENSHOT_H
#define TP_APP_VIEWER_DISPLAY_SCREENSHOT_H

#include "base/error.h"
#include "base/image.h"

#include <limits.h>

/* Writes STEM-1.png in the current folder, or the first such name that is free. */
bool screenshot_save(const tp_image *image, const char *source, char path[PATH_MAX],
                     tp_error *error);

#endif
