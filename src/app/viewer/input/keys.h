/* The one table that binds the keys and writes their help. */
#ifndef TP_APP_VIEWER_INPUT_KEYS_H
#define TP_APP_VIEWER_INPUT_KEYS_H

#include "app/viewer/input/actions.h"

enum { KEYS_IN_A_ROW = 3 };

typedef struct {
    const char *name; /* "s", "Shift+s", "Ctrl+s", "F12"; NULL ends the row */
    int argument;
} bound_key;

typedef struct {
    const char *heading; /* on the first row of a section */
    bound_key keys[KEYS_IN_A_ROW];
    viewer_action *act; /* NULL where the row only describes the mouse */
    const char *help;
    unsigned modes; /* viewer_mode bits */
    bool repeats;   /* while the key is held */
} key_row;

/* NULL past the last one. */
const key_row *keys_row(size_t index);

/* The row's keys, as "Left, Right". */
void keys_label(const key_row *row, char *label, size_t size);

void keys_press(viewer_state *state, const char *name, bool is_repeat);

#endif
