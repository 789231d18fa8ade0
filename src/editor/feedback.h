/* What the editor shows of itself: handles and the status line. */
#ifndef TP_EDITOR_FEEDBACK_H
#define TP_EDITOR_FEEDBACK_H

#include "editor/editor.h"

/* Appends the hovered point, the selected one and the axis. False when memory runs out. */
bool editor_add_handles(const editor *edit, const tp_view *view, tp_strokes *strokes);

/* Appends the control polygons of unfinished curves. False when memory runs out. */
bool editor_add_unfinished(const editor *edit, tp_strokes *strokes);

/* One line on the last action or the selection; it may be empty. */
const char *editor_status(const editor *edit);

/* Zero for the view plane. */
tp_vec3 constraint_axis(edit_constraint constraint);

const char *constraint_words(edit_constraint constraint);
__attribute__((format(printf, 2, 3))) void status_set(editor *edit, const char *format, ...);
void status_describe_selection(editor *edit);

#endif
