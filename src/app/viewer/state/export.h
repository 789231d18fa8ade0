/* Writes what the viewer shows as a mesh or a drawing, as `export` would. */
#ifndef TP_APP_VIEWER_STATE_EXPORT_H
#define TP_APP_VIEWER_STATE_EXPORT_H

#include "app/viewer/state/state.h"

/* The extension gives the format. The state's notice says how it went. */
void export_shown(viewer_state *state, const char *path);

#endif
