/* The `render` or `warp` command that draws what the window shows. */
#ifndef TP_APP_VIEWER_COMMAND_LINE_H
#define TP_APP_VIEWER_COMMAND_LINE_H

#include "app/viewer/state/settings.h"

/* One line for a POSIX shell, with every option that differs from its default. The caller frees
 * it. NULL on failure. */
char *command_line_render(const char *source, const viewer_settings *settings, tp_error *error);

/* The same for a picture under the lattice in a file. */
char *command_line_warp(const char *picture, const char *lattice, tp_error *error);

#endif
