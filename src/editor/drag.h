/* Hovering over, selecting and dragging a control point. */
#ifndef TP_EDITOR_DRAG_H
#define TP_EDITOR_DRAG_H

#include "editor/editor.h"

/* Marks the control point near the pixel, and says whether there is one. A NULL view marks none. */
bool editor_hover(editor *edit, const tp_view *view, tp_pixel pixel);

/* Selects the control point near the pixel and starts to drag it. If there is none it gives
 * false and keeps the selection, so that the press can orbit instead. */
bool editor_press(editor *edit, const tp_view *view, tp_pixel pixel);

/* These three do nothing outside a drag. A drag is one step of undo, unless nothing moved. */
void editor_drag(editor *edit, const tp_view *view, tp_pixel pixel);
void editor_release(editor *edit);
void editor_cancel(editor *edit);
bool editor_is_dragging(const editor *edit);

/* Holds for this drag, at once, and for later ones. The same axis again gives the view plane. */
void editor_constrain(editor *edit, edit_constraint constraint);

bool editor_has_selection(const editor *edit);
void editor_deselect(editor *edit); /* cancels a drag */

#endif
