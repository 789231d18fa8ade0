#include "editor/drag.h"

#include "editor/feedback.h"
#include "editor/pointer.h"
#include "editor/session.h"

#include <stdlib.h>

/* Both in points of the screen. */
static const double pick_radius = 9;
static const double click_slack = 2;

static bool same_handle(handle a, handle b)
{
    return same_object(a.point.list.object, b.point.list.object) &&
           a.point.list.part == b.point.list.part && a.point.index == b.point.index;
}

static bool pick(const editor *edit, const tp_view *view, tp_pixel pixel, handle *found)
{
    return pointer_pick(edit->scene, view, pixel, pick_radius * edit->pixel_ratio, found);
}

bool editor_hover(editor *edit, const tp_view *view, tp_pixel pixel)
{
    handle found = edit->hover;
    const bool has_hover = view != NULL && !edit->drag.active && pick(edit, view, pixel, &found);
    if (has_hover != edit->has_hover || !same_handle(found, edit->hover)) {
        edit->redraw = true;
    }
    edit->has_hover = has_hover;
    edit->hover = found;
    return has_hover;
}

static bool list_surface_points(edit_drag *drag)
{
    for (size_t i = 0; i < drag->move.step.points.count; i++) {
        const point_ref where = drag->move.step.points.items[i].where;
        const tp_point_id id = {where.list.object.index, where.index};
        if (is_in_lattice(where)) {
            drag->moves_lattice = true;
        } else if (where.list.object.kind == OBJECT_CURVE) {
            drag->moves_curves = true;
        } else if (!TP_PUSH(drag->surface_points, id)) {
            return false;
        }
    }
    return true;
}

static void end_drag(editor *edit)
{
    edit->set_scene = edit->set_scene || edit->drag.started;
    edit->redraw = true;
    move_free(&edit->drag.move);
    TP_FREE(edit->drag.surface_points);
    edit->drag = (edit_drag){0};
}

bool editor_press(editor *edit, const tp_view *view, tp_pixel pixel)
{
    editor_release(edit);
    handle found;
    if (edit->starts_curve || !pick(edit, view, pixel, &found)) {
        return false;
    }
    edit_drag *drag = &edit->drag;
    *drag = (edit_drag){.active = true,
                        .origin = handle_position(edit->scene, found),
                        .pressed = pixel,
                        .view = *view,
                        .pixel = pixel};
    handle_group group = {0};
    const bool ok = group_gather(&group, edit->scene, found) &&
                    move_begin(&drag->move, edit->scene, &group) && list_surface_points(drag);
    const size_t coincident = group.count;
    TP_FREE(group);
    if (!ok) {
        end_drag(edit);
        status_set(edit, "out of memory");
        return false;
    }
    (void)pointer_project(view, drag->origin, &drag->origin_pixel);
    edit->has_hover = false;
    edit->has_selection = true;
    edit->selection = found;
    edit->has_curve = found.point.list.object.kind == OBJECT_CURVE;
    edit->curve = edit->has_curve ? found.point.list.object.index : edit->curve;
    edit->coincident = coincident;
    status_describe_selection(edit);
    return true;
}

static void follow_pointer(editor *edit)
{
    edit_drag *drag = &edit->drag;
    tp_pixel origin;
    if (!drag->started || !pointer_project(&drag->view, drag->origin, &origin)) {
        return;
    }
    /* The second difference is exactly 0 unless the view has changed since the press. */
    const tp_pixel shift = {(drag->pixel.x - drag->pressed.x) + (drag->origin_pixel.x - origin.x),
                            (drag->pixel.y - drag->pressed.y) + (drag->origin_pixel.y - origin.y)};
    tp_vec3 offset =
        pointer_move(&drag->view, drag->origin, shift, constraint_axis(edit->constraint));
    if (edit->snap > 0) {
        const tp_vec3 snapped =
            tp_sub(pointer_snap(tp_add(drag->origin, offset), edit->snap), drag->origin);
        offset = (tp_vec3){offset.x != 0 ? snapped.x : 0, offset.y != 0 ? snapped.y : 0, offset.z};
    }
    if (tp_length(tp_sub(offset, drag->move.offset)) == 0) {
        return;
    }
    tp_error error;
    if (move_to(&drag->move, edit->scene, offset, &error)) {
        edit->moved = true;
        status_describe_selection(edit);
    } else {
        status_set(edit, "not moved: %s", error.message);
    }
}

void editor_drag(editor *edit, const tp_view *view, tp_pixel pixel)
{
    edit_drag *drag = &edit->drag;
    if (!drag->active) {
        return;
    }
    drag->view = *view;
    drag->pixel = pixel;
    drag->started = drag->started || hypot(pixel.x - drag->pressed.x, pixel.y - drag->pressed.y) >
                                         click_slack * edit->pixel_ratio;
    follow_pointer(edit);
}

void editor_release(editor *edit)
{
    if (!edit->drag.active) {
        return;
    }
    tp_error error;
    if (tp_length(edit->drag.move.offset) > 0 &&
        !history_commit(&edit->history, &edit->drag.move.step, edit->scene, &error)) {
        status_set(edit, "not moved: %s", error.message);
    }
    end_drag(edit);
}

void editor_cancel(editor *edit)
{
    if (edit->drag.active) {
        step_roll_back(&edit->drag.move.step, edit->scene);
        end_drag(edit);
        status_set(edit, "move cancelled");
    }
}

bool editor_is_dragging(const editor *edit)
{
    return edit->drag.active;
}

void editor_constrain(editor *edit, edit_constraint constraint)
{
    edit->constraint = constraint == edit->constraint ? EDIT_VIEW_PLANE : constraint;
    if (edit->has_selection) {
        status_describe_selection(edit);
    } else {
        status_set(edit, "points move %s", constraint_words(edit->constraint));
    }
    follow_pointer(edit);
}

bool editor_has_selection(const editor *edit)
{
    return edit->has_selection;
}

void editor_deselect(editor *edit)
{
    editor_cancel(edit);
    edit->has_selection = edit->starts_curve = false;
    edit->has_curve = edit->has_curve && edit->scene->surfaces.count == 0;
    status_set(edit, "%s", "");
}
