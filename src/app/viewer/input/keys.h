/* The one table that binds the keys, writes their help and fills the side panel. */
#ifndef TP_APP_VIEWER_INPUT_KEYS_H
#define TP_APP_VIEWER_INPUT_KEYS_H

#include "app/viewer/input/actions.h"
#include "app/viewer/input/readings.h"

enum { KEYS_IN_A_ROW = 3 };

typedef struct {
    const char *name; /* "s", "Shift+s", "Ctrl+s", "F12"; NULL ends the row */
    int argument;
} bound_key;

typedef enum {
    IN_NO_SECTION,
    IN_FILE,
    IN_VIEW,
    IN_DETAIL,
    IN_OVERLAYS,
    IN_SCENERY,
    IN_PARTS,
    SECTION_COUNT
} panel_section;

/* How a row can be clicked: in a section of the side panel or, in none, as a button of a prompt. */
typedef struct {
    const char *label; /* NULL if it cannot */
    panel_section section;
    viewer_reading *read; /* may be NULL */
} key_control;

typedef struct {
    const char *heading; /* on the first row of a section */
    bound_key keys[KEYS_IN_A_ROW];
    viewer_action *act; /* NULL where the row only describes the mouse */
    const char *help;
    unsigned modes; /* viewer_mode bits */
    bool repeats;   /* while the key is held */
    key_control control;
} key_row;

/* NULL past the last one. */
const key_row *keys_row(size_t index);

/* The row's keys, as "Left, Right". */
void keys_label(const key_row *row, char *label, size_t size);

void keys_press(viewer_state *state, const char *name, bool is_repeat);

/* Whether there is such a row in the list of keys, which leaves out those of prompts. */
bool keys_lists_row(size_t index);

/* Does what a key or a click asks for. */
void keys_act(viewer_state *state, viewer_action *act, int argument);

#endif
