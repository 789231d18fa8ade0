#include "editor/editor.h"

#include "editor/drag.h"
#include "editor/feedback.h"
#include "editor/session.h"
#include "editor/sketch.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static const char recovery_tag[] = "-recovered";

editor *editor_create(tp_scene *scene, const char *source, bool derived)
{
    editor *edit = calloc(1, sizeof *edit);
    if (edit != NULL) {
        edit->scene = scene;
        edit->pixel_ratio = 1;
        edit->has_curve = scene->surfaces.count == 0 && scene->curves.count > 0;
        edit->curve = edit->has_curve ? scene->curves.count - 1 : 0;
        save_target_init(&edit->target, source, derived);
    }
    return edit;
}

void editor_destroy(editor *edit)
{
    if (edit != NULL) {
        move_free(&edit->drag.move);
        TP_FREE(edit->drag.surface_points);
        history_free(&edit->history);
        free(edit);
    }
}

void editor_set_pixel_ratio(editor *edit, double ratio)
{
    edit->pixel_ratio = ratio;
}

static bool check_weighable(const editor *edit, double factor, tp_error *error)
{
    if (!edit->has_selection) {
        return TP_FAIL(error, TP_ERROR_INPUT, "no point is selected");
    }
    if (is_in_lattice(edit->selection.point)) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the points of a lattice have none");
    }
    if (handle_is_tangent(edit->selection)) {
        return TP_FAIL(error, TP_ERROR_INPUT, "a tangent has none; select its point");
    }
    if (edit->drag.started) {
        return TP_FAIL(error, TP_ERROR_INPUT, "finish the move first");
    }
    return factor > 0 ||
           TP_FAIL(error, TP_ERROR_INPUT, "the factor is %g, expected above 0", factor);
}

bool editor_scale_weight(editor *edit, double factor)
{
    tp_error error;
    handle_group group = {0};
    bool ok = check_weighable(edit, factor, &error);
    if (ok && factor != 1) {
        editor_release(edit);
        /* Even a step that is rolled back gives its objects new arrays. */
        edit->set_scene = true;
        ok = (group_gather(&group, edit->scene, edit->selection) || TP_FAIL_MEMORY(&error)) &&
             reweigh(&edit->history, edit->scene, &group, factor, &error);
        edit->coincident = group.count;
    }
    TP_FREE(group);
    if (ok) {
        status_describe_selection(edit);
    } else {
        status_set(edit, "weight not changed: %s", error.message);
    }
    return ok;
}

/* Drawing goes on at the curve whose structure was changed. */
static void follow_step(editor *edit, const edit_step *step)
{
    const kept_object *changed = step->objects.count > 0 ? step->objects.items : &step->curve;
    if (step->points.count == 0 && !step->holds_lattice) {
        edit->curve = changed->where.index;
        edit->has_curve = !step->holds_curve;
        edit->starts_curve = false;
    }
}

/* A step that keeps no points has changed the structure, after which indices mean other points. */
static bool report_travel(editor *edit, const edit_step *step, const char *verb,
                          const tp_error *error)
{
    if (step == NULL) {
        status_set(edit, "%s", error->message);
        return false;
    }
    edit->set_scene = true;
    edit->has_hover = false;
    edit->has_selection = edit->has_selection && step->points.count > 0;
    follow_step(edit, step);
    status_set(edit, "%s a %s", verb, step->name);
    return true;
}

bool editor_undo(editor *edit)
{
    if (edit->drag.active) {
        editor_cancel(edit);
        return true;
    }
    tp_error error;
    return report_travel(edit, history_undo(&edit->history, edit->scene, &error), "undid", &error);
}

bool editor_redo(editor *edit)
{
    if (edit->drag.active) {
        status_set(edit, "finish the move first");
        return false;
    }
    tp_error error;
    return report_travel(edit, history_redo(&edit->history, edit->scene, &error), "redid", &error);
}

bool editor_is_unsaved(const editor *edit)
{
    return edit->history.done != edit->history.saved || tp_length(edit->drag.move.offset) > 0;
}

bool editor_save(editor *edit, const char *path)
{
    editor_release(edit);
    tp_error error = {0};
    const char *remark = "";
    if (!editor_is_finished(edit, &error) ||
        !(path ? save_scene_as(&edit->target, edit->scene, path, &error)
               : save_scene(&edit->target, edit->scene, &remark, &error))) {
        status_set(edit, "not saved: %s%s%s", error.file, error.file[0] != '\0' ? ": " : "",
                   error.message);
        return false;
    }
    edit->history.saved = edit->history.done;
    status_set(edit, "saved %s%s", edit->target.path, remark);
    return true;
}

/* A curve that lacks points is written as its control polygon, so that the file can be read. */
bool editor_write_recovery(const editor *edit, char path[PATH_MAX], tp_error *error)
{
    tp_scene scene = *edit->scene;
    scene.curves.items = calloc(scene.curves.count + 1, sizeof *scene.curves.items);
    if (scene.curves.items == NULL) {
        return TP_FAIL_MEMORY(error);
    }
    scene.curves.count = 0;
    for (size_t i = 0; i < edit->scene->curves.count; i++) {
        tp_object curve = edit->scene->curves.items[i];
        if (curve_shortfall(&curve) > 0) {
            curve.axis[TP_U] =
                (tp_axis){.basis = TP_BASIS_BEZIER,
                          .degree = 1,
                          .count = curve_stride(&curve) == 1 ? curve.axis[TP_U].count : 0};
        }
        scene.curves.items[scene.curves.count] = curve;
        scene.curves.count += curve.axis[TP_U].count > 1;
    }
    const bool is_new = path[0] == '\0';
    const bool ok = is_new ? save_new_copy(&edit->target, &scene, recovery_tag, path, error)
                           : save_copy(&edit->target, &scene, path, error);
    if (!ok && is_new) {
        path[0] = '\0';
    }
    free(scene.curves.items);
    return ok;
}

bool editor_find_recovery(const editor *edit, char path[PATH_MAX])
{
    return snprintf(path, PATH_MAX, "%s%s.patch", edit->target.stem, recovery_tag) < PATH_MAX &&
           access(path, F_OK) == 0;
}

void editor_name_file(editor *edit, const char *path)
{
    save_target_name(&edit->target, path);
}

void editor_set_snap(editor *edit, double step)
{
    edit->snap = step;
}

void editor_save_only_lattice(editor *edit)
{
    save_target_keep_to_lattice(&edit->target);
}

const char *editor_saved_path(const editor *edit)
{
    return edit->target.written ? edit->target.path : NULL;
}

edit_changes editor_take_changes(editor *edit)
{
    edit_changes changes = {.set_scene = edit->set_scene, .redraw = edit->redraw};
    if (edit->moved && !edit->set_scene) {
        changes.moved = edit->drag.surface_points.items;
        changes.moved_count = edit->drag.surface_points.count;
        changes.curves_moved = edit->drag.moves_curves;
        changes.lattice_moved = edit->drag.moves_lattice;
    }
    edit->set_scene = edit->moved = edit->redraw = false;
    return changes;
}
