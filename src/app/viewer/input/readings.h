/* What the panel shows of the setting that a key changes. Each takes the argument of that key. */
#ifndef TP_APP_VIEWER_INPUT_READINGS_H
#define TP_APP_VIEWER_INPUT_READINGS_H

#include "app/viewer/state/state.h"

typedef struct {
    bool is_switch, is_on;
    char value[24];
} reading;

typedef reading viewer_reading(const viewer_state *state, int argument);

viewer_reading read_shade, read_ortho, read_up, read_detail, read_adaptive;
viewer_reading read_overlay, read_scenery, read_section, read_editing, read_snap, read_sought,
    read_hidden;

#endif
