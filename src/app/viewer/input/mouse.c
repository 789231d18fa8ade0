#include "app/viewer/input/mouse.h"

#include "app/viewer/state/orbit.h"
#include "app/viewer/state/plane.h"
#include "editor/drag.h"
#include "editor/sketch.h"

static const double click_slack = 3, curve_reach = 6; /* points */
static const double notches_per_height = 20;

static void moved_camera(viewer_state *state)
{
    state->needs.picture = state->needs.in_motion = true;
}

static drag_kind choose_drag(viewer_state *state, mouse_button button, tp_pixel place, bool shift)
{
    if (button != BUTTON_LEFT || shift) {
        return button == BUTTON_RIGHT ? DRAG_ZOOM : DRAG_PAN;
    }
    tp_view view;
    const bool took_point = state_editor(state) && state_view(state, &state->camera, &view) &&
                            editor_press(state_editor(state), &view, place);
    return took_point ? DRAG_POINT : DRAG_ORBIT;
}

void mouse_press(viewer_state *state, mouse_button button, tp_pixel place, bool shift)
{
    if (state->mouse.drag != DRAG_NONE || state_mode(state) == MODE_ASK) {
        return;
    }
    state_clear_notice(state);
    state->mouse.drag = choose_drag(state, button, place, shift);
    state->mouse.button = (int)button;
    state->mouse.place = state->mouse.pressed_at = place;
    state->mouse.is_click = true;
    state_follow_editor(state);
}

static void move_in_editor(viewer_state *state, tp_pixel place)
{
    editor *edit = state_editor(state);
    tp_view view;
    if (!edit || !state_view(state, &state->camera, &view)) {
        return;
    }
    if (editor_is_dragging(edit)) {
        editor_drag(edit, &view, place);
        state->needs.in_motion = true;
    } else {
        (void)editor_hover(edit, &view, place);
    }
    state_follow_editor(state);
}

static void zoom(viewer_state *state, tp_vec3 anchor, double notches)
{
    const double size = tp_box_diagonal(state_model(state)->bounds);
    if (state_file(state)->edit) {
        orbit_zoom(&state->camera, anchor, notches, size > 0 ? size : 1);
        moved_camera(state);
    }
}

void mouse_move(viewer_state *state, tp_pixel place)
{
    const drag_kind drag = state->mouse.drag;
    if (drag != DRAG_NONE && state->mouse.is_click) {
        const tp_pixel start = state->mouse.pressed_at;
        if (hypot(place.x - start.x, place.y - start.y) <= click_slack * state->scale) {
            return;
        }
        state->mouse.is_click = false;
    }
    const double height = state->settings.camera.size.height;
    const double right = (place.x - state->mouse.place.x) / height;
    const double down = (place.y - state->mouse.place.y) / height;
    state->mouse.place = place;
    if (right == 0 && down == 0) {
        return;
    }
    if (drag == DRAG_NONE || drag == DRAG_POINT) {
        move_in_editor(state, place);
    } else if (drag == DRAG_ZOOM) {
        zoom(state, state->camera.target, -down * notches_per_height);
    } else {
        const bool turns = drag == DRAG_ORBIT && !plane_is_faced(state_file(state), &state->camera);
        (turns ? orbit_drag : orbit_pan)(&state->camera, right, down);
        moved_camera(state);
    }
}

static void click(viewer_state *state, tp_pixel place)
{
    tp_view view;
    if (!state_view(state, &state->camera, &view)) {
        return;
    }
    if (state_editor(state)) {
        tp_vec3 level = state->camera.target;
        level.z = plane_is_faced(state_file(state), &state->camera) ? 0 : level.z;
        editor_click(state_editor(state), &view, place, level);
    } else {
        const tp_scene *scene = &state_model(state)->scene;
        state->inspects_curve =
            curve_pick(scene, &view, place, curve_reach * state->scale, &state->inspected_curve);
        state->has_inspected =
            state->inspects_curve || tp_pick(scene, &view, place, &state->inspected);
    }
    state->needs.overlay = true;
}

void mouse_release(viewer_state *state, mouse_button button, tp_pixel place)
{
    if (state->mouse.drag == DRAG_NONE || state->mouse.button != (int)button) {
        return;
    }
    mouse_move(state, place);
    if (state->mouse.drag == DRAG_POINT && state_editor(state)) {
        editor_release(state_editor(state));
    } else if (state->mouse.drag == DRAG_ORBIT && state->mouse.is_click) {
        click(state, state->mouse.pressed_at);
    }
    state->mouse.drag = DRAG_NONE;
    state_follow_editor(state);
}

/* On the surface, or where the pixel shows none, as deep as the target. */
static tp_vec3 point_under(const tp_scene *scene, const tp_view *view, tp_pixel pixel)
{
    tp_hit hit;
    const double depth = tp_pick(scene, view, pixel, &hit) ? hit.depth : view->distance;
    const double size = tp_view_pixel_size(view, depth);
    const tp_vec3 aside = tp_add(tp_scale(view->right, (pixel.x - view->centre_x) * size),
                                 tp_scale(view->up, (view->centre_y - pixel.y) * size));
    return tp_add(view->eye, tp_add(aside, tp_scale(view->forward, depth)));
}

void mouse_scroll(viewer_state *state, double notches)
{
    tp_view view;
    if (state->mouse.drag != DRAG_POINT && state_view(state, &state->camera, &view)) {
        zoom(state, point_under(&state_model(state)->scene, &view, state->mouse.place), notches);
    }
}
