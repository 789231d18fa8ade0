#include "app/viewer/input/mouse.h"

#include "app/viewer/input/controls.h"
#include "app/viewer/state/orbit.h"
#include "app/viewer/state/plane.h"
#include "app/viewer/state/section.h"
#include "editor/drag.h"
#include "editor/sketch.h"
#include "measure/frenet.h"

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
    if (section_has_handle_at(state, place)) {
        return DRAG_SECTION;
    }
    tp_view view;
    const bool took_point = state_editor(state) && state_view(state, &state->camera, &view) &&
                            editor_press(state_editor(state), &view, place);
    return took_point ? DRAG_POINT : DRAG_ORBIT;
}

void mouse_press(viewer_state *state, mouse_button button, tp_pixel place, bool shift)
{
    if (state->mouse.drag != DRAG_NONE) {
        return;
    }
    state->mouse.button = (int)button;
    if (controls_cover(state, place)) {
        state->mouse.is_click = false;
        if (button == BUTTON_LEFT) {
            controls_press(state, place);
        }
        return;
    }
    state_clear_notice(state);
    state->mouse.drag = choose_drag(state, button, place, shift);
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
        state_follow_editor(state);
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
    const bool was_covered = controls_cover(state, state->mouse.place);
    state->mouse.place = place;
    if (right == 0 && down == 0) {
        return;
    }
    if (drag == DRAG_NONE && (was_covered || controls_cover(state, place))) {
        state->needs.overlay = true;
    } else if (drag == DRAG_SCROLL) {
        controls_drag_thumb(state, place);
    } else if (drag == DRAG_SECTION) {
        section_drag(state, (tp_pixel){right * height, down * height});
    } else if (drag == DRAG_NONE || drag == DRAG_POINT) {
        move_in_editor(state, place);
    } else if (drag == DRAG_ZOOM) {
        zoom(state, state->camera.target, -down * notches_per_height);
    } else {
        const bool turns = drag == DRAG_ORBIT && !plane_is_faced(state_file(state), &state->camera);
        (turns ? orbit_drag : orbit_pan)(&state->camera, right, down);
        moved_camera(state);
    }
}

static void inspect(viewer_state *state, const tp_view *view, tp_pixel place)
{
    const tp_scene *scene = &state_model(state)->scene;
    state->has_distance = state->has_inspected;
    state->clicked[0] = state->clicked[1];
    state->inspects_curve =
        curve_pick(scene, view, place, curve_reach * state->scale, &state->inspected_curve);
    if (state->inspects_curve) {
        const tp_curve curve = tp_scene_curve(scene, state->inspected_curve.curve);
        state->clicked[1] = tp_curve_frenet(&curve, state->inspected_curve.t).point;
        state->inspects_curve =
            tp_section_height(state->settings.look.style.section, state->clicked[1]) <= 0;
    }
    state->has_inspected =
        state->inspects_curve ||
        section_pick(state, *view, place, &state->inspected, &state->inspects_cut);
    state->clicked[1] = state->inspects_curve ? state->clicked[1] : state->inspected.point;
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
        inspect(state, &view, place);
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
    if (state->shows_help || controls_cover(state, state->mouse.place)) {
        act_scroll(state, (int)(notches > 0 ? floor(-3 * notches) : ceil(-3 * notches)));
    } else if (state->mouse.drag != DRAG_POINT && state_view(state, &state->camera, &view)) {
        zoom(state, point_under(&state_model(state)->scene, &view, state->mouse.place), notches);
    }
}
