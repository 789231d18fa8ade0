/* The words in the middle of the window. Each adds its rows to a panel. */
#ifndef TP_APP_VIEWER_DISPLAY_DIALOGUE_H
#define TP_APP_VIEWER_DISPLAY_DIALOGUE_H

#include "app/viewer/display/captions.h"

/* What the buttons below it answer, if anything. */
void dialogue_question(panel *block, const viewer_state *state);

/* The list of keys: all of it if that fits in the room, and otherwise a page. */
void dialogue_help(panel *block, const viewer_state *state, picture_size room);

#endif
