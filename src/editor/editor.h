/*
 * Edits the control points of a scene in place. It is plain state, with no SDL and no GL: after
 * passing on input, call editor_take_changes and tell the renderer. Pixels are those of the view.
 *
 * The scene may come to hold unfinished curves (curve.h), which must be kept from everything else.
 *
 * What gives false says why in editor_status, and leaves the scene as it was.
 */
#ifndef TP_EDITOR_EDITOR_H
#define TP_EDITOR_EDITOR_H

#include "editor/curve.h"
#include "view/stroke.h"

typedef struct editor editor;

typedef enum { EDIT_VIEW_PLANE, EDIT_ALONG_X, EDIT_ALONG_Y, EDIT_ALONG_Z } edit_constraint;

typedef struct {
    bool set_scene; /* call tp_renderer_set_scene and renew the bounds; nothing is in `moved` */
    const tp_point_id *moved; /* for tp_renderer_move_points; valid until the next editor call */
    size_t moved_count;
    bool curves_moved; /* their points are not in `moved` */
    bool lattice_moved;
    bool redraw; /* the scene, the handles or the status changed */
} edit_changes;

/*
 * The scene must outlive the editor, at the same address; make a new editor for a reloaded one.
 * `source` is as the user named it, and is copied; NULL stands for none. `derived` says that the
 * scene is not what the source holds, as with --copies, so that it is never saved over it. NULL
 * when memory runs out.
 */
editor *editor_create(tp_scene *scene, const char *source, bool derived);
void editor_destroy(editor *edit); /* takes NULL too */

/* Device pixels to a point of the screen, 1 at first. It sizes the handles and the pick radius. */
void editor_set_pixel_ratio(editor *edit, double ratio);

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

/* Multiplies the weight of the selected point by a factor above 0. It stays where it is. */
bool editor_scale_weight(editor *edit, double factor);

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

typedef enum {
    LATTICE_GROW, /* puts one round the model, or adds a point each way and keeps the shape */
    LATTICE_RESET,
    LATTICE_REMOVE,
} lattice_change;

bool editor_change_lattice(editor *edit, lattice_change change);

/* During a drag, undo cancels it and redo is refused. */
bool editor_undo(editor *edit);
bool editor_redo(editor *edit);

/* Whether the scene differs from what was loaded or last saved. */
bool editor_is_unsaved(const editor *edit);

/* Ends a drag, and saves as .patch: over the source if that is a .patch file, or else under a new
 * name. The status says where. */
bool editor_save(editor *edit);

/* For a picture: saves write the lattice alone, to NAME-lattice.patch. */
void editor_save_only_lattice(editor *edit);

/* The file of the last save, or NULL. */
const char *editor_saved_path(const editor *edit);

/* What has happened since the last call. */
edit_changes editor_take_changes(editor *edit);

/* Appends the hovered point, the selected one and the axis. False when memory runs out. */
bool editor_add_handles(const editor *edit, const tp_view *view, tp_strokes *strokes);

/* Appends the control polygons of unfinished curves. False when memory runs out. */
bool editor_add_unfinished(const editor *edit, tp_strokes *strokes);

/* One line on the last action or the selection; it may be empty. */
const char *editor_status(const editor *edit);

#endif
