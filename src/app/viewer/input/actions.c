#include "app/viewer/input/actions.h"

#include "app/viewer/state/files.h"
#include "app/viewer/state/orbit.h"
#include "app/viewer/state/plane.h"
#include "bezier/degree.h"
#include "editor/drag.h"
#include "ops/reinterpret.h"
#include "view/framing.h"

static const double t_notches = 50;

/* Higher levels are left to --level: a key that repeats would reach a frame of minutes. */
static const double levels[] = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128};
static const double tolerances[] = {0.05, 0.1, 0.25, 0.5, 1, 2, 4, 8, 16, 32, 64};

void frame_scene(viewer_state *state, const tp_scene *scene, tp_vec3 to_eye)
{
    const picture_size size = state_framing(state).size;
    /* Those of a file's camera belong to its place. */
    state->camera.fov_degrees = state->settings.camera.fov_degrees;
    state->camera.near = state->settings.camera.near;
    tp_camera_frame(&state->camera, scene, to_eye, (double)size.width / size.height);
    state->needs.picture = true;
}

static void frame(viewer_state *state, tp_vec3 to_eye)
{
    frame_scene(state, &state_model(state)->scene, to_eye);
}

void act_fit(viewer_state *state, int argument)
{
    (void)argument;
    if (plane_is_faced(state_file(state), &state->camera)) {
        const camera_settings room = state_framing(state);
        state->camera = plane_camera(state_file(state), &room);
        state->needs.picture = true;
    } else {
        frame(state, tp_sub(state->camera.eye, state->camera.target));
    }
}

void act_view_side(viewer_state *state, int argument)
{
    const int side = argument < 0 ? -argument : argument;
    const double sign = argument < 0 ? -1 : 1;
    frame(state, side == SIDE_CORNER
                     ? (tp_vec3){0, 0, 0}
                     : orbit_side(&state->camera, side == SIDE_RIGHT ? sign : 0,
                                  side == SIDE_FRONT ? sign : 0, side == SIDE_TOP ? sign : 0));
}

void act_toggle_ortho(viewer_state *state, int argument)
{
    (void)argument;
    state->settings.camera.ortho = state->camera.ortho = !state->camera.ortho;
    state->needs.picture = true;
}

static bool refuse_in_field(viewer_state *state, const char *option)
{
    const bool is_field = state_file(state)->copies > 1;
    if (is_field) {
        state_say(state, "a field of copies is laid out once: start it with %s", option);
    }
    return is_field;
}

void act_step_up(viewer_state *state, int argument)
{
    static const struct {
        const char *name;
        tp_vec3 direction;
    } axes[] = {{"z", {0, 0, 1}},   {"y", {0, 1, 0}},   {"x", {1, 0, 0}},
                {"-z", {0, 0, -1}}, {"-y", {0, -1, 0}}, {"-x", {-1, 0, 0}}};
    if (refuse_in_field(state, "--up")) {
        return;
    }
    size_t next = 0;
    for (size_t i = 0; i < TP_COUNT(axes); i++) {
        if (tp_dot(axes[i].direction, tp_normalise(state->camera.up)) > 0.99) {
            next = (i + (argument > 0 ? 1 : TP_COUNT(axes) - 1)) % TP_COUNT(axes);
        }
    }
    state->camera.up = axes[next].direction;
    frame(state, (tp_vec3){0, 0, 0});
    state_file(state)->has_new_up = !state_file(state)->is_picture;
    state_say(state, "up is %s", axes[next].name);
}

/* The nearest rung above or below the value, or the value if there is none. */
static double climb(const double *rungs, size_t count, double value, bool upward)
{
    for (size_t i = 0; i < count; i++) {
        const double rung = rungs[upward ? i : count - 1 - i];
        if (upward ? rung > value : rung < value) {
            return rung;
        }
    }
    return value;
}

void act_refine(viewer_state *state, int argument)
{
    tp_detail *detail = &state->settings.detail;
    if (detail->level > 0) {
        detail->level = climb(levels, TP_COUNT(levels), detail->level, argument > 0);
    } else {
        detail->tolerance =
            climb(tolerances, TP_COUNT(tolerances), detail->tolerance, argument < 0);
    }
    state->needs.picture = true;
}

void act_toggle_adaptive(viewer_state *state, int argument)
{
    (void)argument;
    tp_detail *detail = &state->settings.detail;
    if (detail->level > 0) {
        state->resting_level = detail->level;
        detail->level = 0;
    } else {
        detail->level = state->resting_level;
    }
    state->needs.picture = true;
}

void act_next_spacing(viewer_state *state, int argument)
{
    (void)argument;
    tp_detail *detail = &state->settings.detail;
    detail->spacing = (tp_spacing)((detail->spacing + 1) % TP_SPACING_COUNT);
    state->needs.picture = true;
}

void act_toggle_freeze(viewer_state *state, int argument)
{
    (void)argument;
    state->frozen = !state->frozen;
    state->frozen_camera = state->camera;
    state->needs.picture = true;
}

void act_step_shade(viewer_state *state, int argument)
{
    style_settings *look = &state->settings.look;
    do {
        look->style.shade =
            (tp_shade)(((int)look->style.shade + TP_SHADE_COUNT + argument) % TP_SHADE_COUNT);
    } while (tp_shade_needs_texture(look->style.shade) && !look->texture_path);
    state->needs.picture = true;
}

void act_toggle_overlay(viewer_state *state, int argument)
{
    state->settings.look.style.overlays ^= (unsigned)argument;
    state->needs.picture = true;
}

void act_step_t(viewer_state *state, int argument)
{
    tp_style *style = &state->settings.look.style;
    style->t = fmax(0, fmin((round(style->t * t_notches) + argument) / t_notches, 1));
    if (!(style->overlays & (unsigned)(TP_OVERLAY_FRAME | TP_OVERLAY_CASTELJAU))) {
        style->overlays |= (unsigned)TP_OVERLAY_CASTELJAU;
    }
    state->needs.picture = true;
}

static bool is_all_in(const tp_scene *scene, tp_basis basis)
{
    for (size_t i = 0; i < scene->curves.count; i++) {
        if (scene->curves.items[i].axis[TP_U].basis != basis) {
            return false;
        }
    }
    for (size_t i = 0; i < scene->surfaces.count; i++) {
        const tp_axis *axes = scene->surfaces.items[i].axis;
        if (axes[TP_U].basis != basis || axes[TP_V].basis != basis) {
            return false;
        }
    }
    return true;
}

void act_next_basis(viewer_state *state, int argument)
{
    (void)argument;
    document *file = state_file(state);
    if (!file->edit || refuse_in_field(state, "--basis")) {
        return;
    }
    const unsigned old = file->input.basis;
    tp_error error;
    unsigned basis = old + 1;
    while (basis <= TP_REINTERPRET_COUNT &&
           (is_all_in(&file->own.scene, tp_reinterpret_bases[basis - 1]) ||
            !document_set_basis(file, basis, &error))) {
        basis++;
    }
    if (basis > TP_REINTERPRET_COUNT) {
        (void)document_set_basis(file, 0, &error);
    }
    state->needs.scene |= state->parts.hidden_count > 0;
    parts_find(&state->parts, document_model(file));
    if (file->input.basis == old) {
        state_say(state, "these control meshes suit no other basis");
        return;
    }
    state->has_inspected = false;
    state->needs.scene = state->needs.picture = true;
}

void act_toggle_status(viewer_state *state, int argument)
{
    (void)argument;
    state->hides_status = !state->hides_status;
}

void act_toggle_help(viewer_state *state, int argument)
{
    (void)argument;
    state->shows_help = !state->shows_help;
    state->help_top = 0;
}

void act_step_file(viewer_state *state, int argument)
{
    files_step(state, argument);
}

void act_new(viewer_state *state, int argument)
{
    (void)argument;
    files_new(state);
}

void act_reload(viewer_state *state, int argument)
{
    (void)argument;
    files_reload(state);
}

void act_screenshot(viewer_state *state, int argument)
{
    (void)argument;
    state->needs.screenshot = true;
}

void act_copy_command(viewer_state *state, int argument)
{
    (void)argument;
    state->needs.command = true;
}

void act_quit(viewer_state *state, int argument)
{
    (void)argument;
    files_quit(state);
}

void act_back(viewer_state *state, int argument)
{
    editor *edit = state_editor(state);
    if (state->shows_help) {
        state->shows_help = false;
    } else if (edit && editor_is_dragging(edit)) {
        editor_cancel(edit);
    } else if (edit && editor_has_selection(edit)) {
        editor_deselect(edit);
    } else if (edit) {
        act_toggle_editing(state, argument);
    } else if (state->has_inspected) {
        state->has_inspected = false;
    } else {
        files_quit(state);
    }
}

void act_reply(viewer_state *state, int argument)
{
    files_reply(state, (files_answer)argument);
}
