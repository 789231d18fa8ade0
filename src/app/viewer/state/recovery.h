/* A copy of unsaved edits, which outlives a viewer that is interrupted or killed. It is removed
 * when they are saved or discarded. */
#ifndef TP_APP_VIEWER_STATE_RECOVERY_H
#define TP_APP_VIEWER_STATE_RECOVERY_H

#include "app/viewer/state/document.h"

/* Keeps it up to date, but spends little of the time on that. Call it a few times a second. */
void recovery_update(document *file);

/* For a viewer that must end: writes it if there are unsaved edits, says where, and leaves it. */
void recovery_leave(document *file);

void recovery_remove(document *file);

#endif
