/* The interactive window. This header keeps SDL out of the rest of the program. */
#ifndef TP_APP_VIEWER_VIEWER_H
#define TP_APP_VIEWER_VIEWER_H

#include "app/viewer/state/settings.h"

/* Shows one of the sources at a time, after an empty plane if the settings ask for one, and returns
 * when the user quits. */
bool viewer_run(const char *const *sources, size_t count, const viewer_settings *settings,
                tp_error *error);

#endif
