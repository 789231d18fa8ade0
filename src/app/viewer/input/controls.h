/* What can be clicked: the rows of the side panel, and the buttons of a prompt. One layout serves
 * both the pointer and the painter. Only the rows in view are laid out, so any number of parts will
 * do. */
#ifndef TP_APP_VIEWER_INPUT_CONTROLS_H
#define TP_APP_VIEWER_INPUT_CONTROLS_H

#include "app/render/text.h"
#include "app/viewer/input/keys.h"

typedef enum { CONTROL_HEADING, CONTROL_ROW, CONTROL_LINK, CONTROL_BUTTON } control_kind;

typedef struct {
    control_kind kind;
    text_box box; /* in the window */
    char label[96], key[16];
    reading shown;
    bool is_marked; /* a folded heading, the clicked part, or the first button */
    viewer_action *act;
    int argument;
} control;

enum { MOST_CONTROLS = 400 };

typedef struct {
    text_box plate, thumb; /* the thumb of the scroll bar has no height if all rows are in view */
    size_t count;
    size_t hovered; /* `count` if none is */
    control items[MOST_CONTROLS];
} control_layout;

/* Each leaves no control if there is nothing to show. */
void controls_lay_out_panel(const viewer_state *state, control_layout *layout);
void controls_lay_out_buttons(const viewer_state *state, control_layout *layout);

/* True if the place is theirs, and not the picture's. */
bool controls_cover(const viewer_state *state, tp_pixel place);
void controls_press(viewer_state *state, tp_pixel place);

void controls_scroll(viewer_state *state, int rows);
void controls_scroll_to_parts(viewer_state *state);
void controls_drag_thumb(viewer_state *state, tp_pixel place);

#endif
