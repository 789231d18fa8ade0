/* Turns SDL's events into input for the state. */
#ifndef TP_APP_VIEWER_EVENTS_H
#define TP_APP_VIEWER_EVENTS_H

#include "app/viewer/state/state.h"
#include "app/viewer/window.h"

/* Sleeps until something happens or the time is up, then takes all that has queued up. */
void events_take(viewer_state *state, window *shown, int milliseconds);

#endif
