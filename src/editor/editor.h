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

#include <limits.h>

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

/* Points that are placed or dragged go to multiples of this step in x and y; 0 is off. */
void editor_set_snap(editor *edit, double step);

/* Multiplies the weight of the selected point by a factor above 0. It stays where it is. */
bool editor_scale_weight(editor *edit, double factor);

/* During a drag, undo cancels it and redo is refused. */
bool editor_undo(editor *edit);
bool editor_redo(editor *edit);

/* Whether the scene differs from what was loaded or last saved. */
bool editor_is_unsaved(const editor *edit);

/* Ends a drag, and saves as .patch: over the source if that is a .patch file, or else under a new
 * name. A path that is not NULL takes their place, whatever it holds. The status says where. */
bool editor_save(editor *edit, const char *path);

/* The first save goes to this file, which need not exist. */
void editor_name_file(editor *edit, const char *path);

/* Writes the scene as it stands, and leaves it unsaved. An empty path gets a free name. */
bool editor_write_recovery(const editor *edit, char path[PATH_MAX], tp_error *error);

/* Whether an earlier viewer left such a file. */
bool editor_find_recovery(const editor *edit, char path[PATH_MAX]);

/* For a picture: saves write the lattice alone, to NAME-lattice.patch. */
void editor_save_only_lattice(editor *edit);

/* The file of the last save, or NULL. */
const char *editor_saved_path(const editor *edit);

/* What has happened since the last call. */
edit_changes editor_take_changes(editor *edit);

#endif
