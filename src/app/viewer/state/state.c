#include "app/viewer/state/state.h"

#include "app/console/report.h"
#include "app/load/picture_model.h"
#include "app/viewer/state/files.h"
#include "app/viewer/state/plane.h"
#include "scenery/ground.h"
#include "view/curve_pen.h"
#include "view/framing.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { USUAL_LEVEL = 8 };

/* In pixels, as `warp` draws: a coarser mesh shows as kinks in the lines of a picture. */
static const double picture_tolerance = 0.05;

bool state_start(viewer_state *state, const char *const *sources, size_t count,
                 const viewer_settings *settings, tp_error *error)
{
    *state = (viewer_state){.settings = *settings, .scale = 1, .resting_level = USUAL_LEVEL};
    state->settings.starts_empty = state->settings.starts_plain = false;
    state->mouse.place =
        (tp_pixel){settings->camera.size.width / 2.0, settings->camera.size.height / 2.0};
    if (!settings->starts_plain) {
        state->settings.look.scenery = (scenery_settings){true, true, true, true};
        state->settings.look.style.contrast = true;
    }
    const bool is_named = settings->starts_empty && count > 0 &&
                          !input_is_formula(&settings->input, sources[0]) &&
                          !model_exists(sources[0]);
    if (settings->starts_empty && !files_add_new(state, is_named ? sources[0] : NULL)) {
        return TP_FAIL_MEMORY(error);
    }
    for (size_t i = is_named; i < count; i++) {
        if (!files_add(state, sources[i])) {
            return TP_FAIL_MEMORY(error);
        }
    }
    if (!files_show(state, 0)) {
        *error = state_file(state)->failure;
        if (state->files.count == 1) {
            return false;
        }
        report_error(error);
        return true;
    }
    tp_view view;
    return tp_view_make(&view, &state->camera, state_model(state)->bounds,
                        settings->camera.size.width, settings->camera.size.height, error);
}

void state_free(viewer_state *state)
{
    for (size_t i = 0; i < state->files.count; i++) {
        document_destroy(state->files.items[i]);
    }
    TP_FREE(state->files);
    parts_free(&state->parts);
    TP_FREE(state->needs.points);
}

document *state_file(const viewer_state *state)
{
    return state->files.items[state->current];
}

const model *state_model(const viewer_state *state)
{
    return state->parts.hidden_count > 0 ? &state->parts.visible
                                         : document_model(state_file(state));
}

viewer_mode state_mode(const viewer_state *state)
{
    if (state->prompt.kind != ASK_NOTHING) {
        return MODE_TYPE;
    }
    if (state->question != LEAVE_NOTHING) {
        return MODE_ASK;
    }
    return state_editor(state) ? MODE_EDIT : MODE_LOOK;
}

bool state_shows_panel(const viewer_state *state)
{
    const picture_size size = state->settings.camera.size;
    const bool has_room =
        size.width >= 3 * PANEL_POINTS * state->scale && size.height >= 320 * state->scale;
    return !state->hides_status &&
           (state->panel.choice == PANEL_IF_ROOM ? has_room : state->panel.choice == PANEL_SHOWN);
}

camera_settings state_framing(const viewer_state *state)
{
    camera_settings room = state->settings.camera;
    if (state_shows_panel(state)) {
        room.size.width = (int)fmax(room.size.width - 2 * PANEL_POINTS * state->scale,
                                    ceil(0.5 * room.size.width));
    }
    return room;
}

bool state_clicked_part(const viewer_state *state, size_t *part)
{
    const size_t object = state->inspects_curve ? state_model(state)->scene.surfaces.count +
                                                      state->inspected_curve.curve
                                                : state->inspected.surface;
    *part = state->parts.all.count;
    if (state->has_inspected) {
        (void)parts_whole_number(&state->parts, object, part);
    }
    return *part < state->parts.all.count;
}

double state_snap(const viewer_state *state)
{
    tp_view view;
    if (!state->snaps || !plane_is_faced(state_file(state), &state->camera) ||
        !state_view(state, &state->camera, &view)) {
        return 0;
    }
    const double step = tp_ground_step(&view);
    return step / tp_view_pixel_size(&view, view.distance) > 40 ? step / 2 : step;
}

editor *state_editor(const viewer_state *state)
{
    return state->editing ? state_file(state)->edit : NULL;
}

bool state_view(const viewer_state *state, const tp_camera *camera, tp_view *view)
{
    const picture_size size = state->settings.camera.size;
    tp_error unused;
    return tp_view_make(view, camera, state_model(state)->bounds, size.width, size.height, &unused);
}

viewer_settings state_settings(const viewer_state *state)
{
    viewer_settings now = state->settings;
    now.input = state_file(state)->input;
    now.copies = state_file(state)->copies;
    now.camera.eye = (optional_vec3){true, state->camera.eye};
    now.camera.target = (optional_vec3){true, state->camera.target};
    now.camera.up = (optional_vec3){true, state->camera.up};
    now.camera.ortho = state->camera.ortho;
    now.camera.fov_degrees = state->camera.fov_degrees;
    now.camera.near = state->camera.near;
    now.camera.source = CAMERA_DEFAULT;
    if (state->scale != 1) {
        const double width = now.look.style.line_width;
        now.look.style.line_width = state->scale * (width > 0 ? width : TP_DEFAULT_LINE_WIDTH);
    }
    if (state_editor(state)) {
        const bool has_lattice = tp_lattice_exists(&state_model(state)->scene.lattice);
        now.look.style.overlays |=
            (unsigned)(has_lattice ? TP_OVERLAY_LATTICE : TP_OVERLAY_CONTROL_NET);
    }
    if (state_file(state)->is_picture) {
        now.look.scenery = (scenery_settings){0};
        now.look.style.section = (tp_section){0};
        picture_model_dress(&state_file(state)->own, &now.look);
        now.detail.tolerance = fmin(now.detail.tolerance, picture_tolerance);
    }
    return now;
}

static double fitting_distance(const viewer_state *state)
{
    const camera_settings room = state_framing(state);
    tp_camera camera = state->camera;
    if (plane_is_faced(state_file(state), &camera)) {
        camera = plane_camera(state_file(state), &room);
    } else {
        tp_camera_frame(&camera, &state_model(state)->scene, tp_sub(camera.eye, camera.target),
                        (double)room.size.width / room.size.height);
    }
    return tp_length(tp_sub(camera.eye, camera.target));
}

void state_resize(viewer_state *state, picture_size size, double scale)
{
    const picture_size old = state->settings.camera.size;
    const bool has_changed =
        size.width != old.width || size.height != old.height || scale != state->scale;
    state->needs.picture |= has_changed;
    state->needs.overlay = true;
    /* The model keeps its share of the window, so that a narrow one does not crop it. */
    const bool refits = has_changed && !state->settings.camera.eye.given && state_file(state)->edit;
    const double before = refits ? fitting_distance(state) : 0;
    state->settings.camera.size = size;
    state->scale = scale;
    if (before > 0) {
        tp_camera *camera = &state->camera;
        camera->eye = tp_add(camera->target, tp_scale(tp_sub(camera->eye, camera->target),
                                                      fitting_distance(state) / before));
    }
    state_follow_editor(state);
}

static bool queue_points(viewer_needs *needs, edit_changes changes)
{
    const size_t bytes = changes.moved_count * sizeof *changes.moved;
    const size_t total = needs->points.count + changes.moved_count;
    if (bytes == 0 || (needs->points.count == changes.moved_count &&
                       memcmp(needs->points.items, changes.moved, bytes) == 0)) {
        return true;
    }
    if (!TP_RESERVE(needs->points, total)) {
        return false;
    }
    memcpy(needs->points.items + needs->points.count, changes.moved, bytes);
    needs->points.count = total;
    return true;
}

void state_follow_editor(viewer_state *state)
{
    document *file = state_file(state);
    if (!file->edit) {
        return;
    }
    editor_set_pixel_ratio(file->edit, state->scale);
    editor_set_snap(file->edit, state_snap(state));
    const edit_changes changes = editor_take_changes(file->edit);
    tp_error error;
    if (!document_follow(file, changes, &error)) {
        state_complain(state, &error);
        (void)document_set_basis(file, 0, &error);
        parts_find(&state->parts, document_model(file));
        state->needs.scene = true;
    }
    if (changes.set_scene) {
        parts_find(&state->parts, document_model(file));
    }
    state->needs.curves |= changes.curves_moved;
    state->needs.scene |= changes.set_scene || changes.lattice_moved ||
                          (changes.curves_moved && file->is_reinterpreted) ||
                          !queue_points(&state->needs, changes);
    state->needs.overlay |= changes.redraw;
    if (changes.set_scene || changes.moved_count > 0 || changes.curves_moved ||
        changes.lattice_moved) {
        state->needs.picture = true;
        state->has_inspected = false;
        file->recovery.is_stale = true;
    }
}

void state_say(viewer_state *state, const char *format, ...)
{
    state->notice = (tp_error){0};
    va_list values;
    va_start(values, format);
    (void)vsnprintf(state->notice.message, sizeof state->notice.message, format, values);
    va_end(values);
    state->needs.overlay = true;
}

void state_complain(viewer_state *state, const tp_error *error)
{
    state->notice = *error;
    state->needs.overlay = true;
}

void state_clear_notice(viewer_state *state)
{
    state->needs.overlay |= state->notice.message[0] != '\0';
    state->notice = (tp_error){0};
}
