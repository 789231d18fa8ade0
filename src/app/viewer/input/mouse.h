/* What the mouse does. Places are in device pixels. */
#ifndef TP_APP_VIEWER_INPUT_MOUSE_H
#define TP_APP_VIEWER_INPUT_MOUSE_H

#include "app/viewer/state/state.h"

typedef enum { BUTTON_LEFT = 1, BUTTON_MIDDLE, BUTTON_RIGHT } mouse_button;

void mouse_press(viewer_state *state, mouse_button button, tp_pixel place, bool shift);
void mouse_move(viewer_state *state, tp_pixel place);
void mouse_release(viewer_state *state, mouse_button button, tp_pixel place);

/* At the last place that it was told of. */
void mouse_scroll(viewer_state *state, double notches);

#endif
