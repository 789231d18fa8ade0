/* Drawing curves point by point, and changing their basis. */
#ifndef TP_EDITOR_SKETCH_H
#define TP_EDITOR_SKETCH_H

#include "editor/editor.h"

/* The curve that clicks add to and that the functions below change, or NULL. */
const tp_object *editor_curve(const editor *edit, size_t *index);

/*
 * A click on no point. It adds one: into the control polygon under it, or else at the end of the
 * current curve, or else as a new curve as deep as `level`. Among surfaces, with no curve current
 * or asked for, it only deselects.
 */
void editor_click(editor *edit, const tp_view *view, tp_pixel pixel, tp_vec3 level);

bool editor_start_curve(editor *edit);  /* with the next click, even on a point */
bool editor_delete_point(editor *edit); /* a curve goes with its last one */
bool editor_step_basis(editor *edit, int step);
bool editor_toggle_closed(editor *edit);
bool editor_turn_knob(editor *edit, curve_knob knob, int step);

/* False while a curve lacks points. Such a scene is not saved. */
bool editor_is_finished(const editor *edit, tp_error *reason);

#endif
