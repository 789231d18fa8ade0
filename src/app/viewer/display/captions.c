#include "app/viewer/display/captions.h"

#include "app/console/paths.h"
#include "editor/feedback.h"
#include "editor/sketch.h"
#include "measure/frenet.h"
#include "ops/reinterpret.h"
#include "scene/span.h"
#include "scenery/ground.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    char text[32];
} grouped_number;

/* With commas between the thousands. */
static grouped_number grouped(uint64_t number)
{
    char digits[24];
    const int count = snprintf(digits, sizeof digits, "%llu", (unsigned long long)number);
    grouped_number result = {""};
    char *end = result.text;
    for (int i = 0; i < count; i++) {
        if (i > 0 && (count - i) % 3 == 0) {
            *end++ = ',';
        }
        *end++ = digits[i];
    }
    return result;
}

static void add_settings(panel *block, const viewer_state *state)
{
    const tp_detail detail = state_settings(state).detail;
    if (detail.level > 0) {
        panel_add(block, TONE_PLAIN, "level", "%g", detail.level);
    } else {
        panel_add(block, TONE_PLAIN, "tolerance", "%g px", detail.tolerance);
    }
    if (detail.spacing != TP_SPACING_EQUAL) {
        panel_add(block, TONE_PLAIN, "spacing", "%s", tp_spacing_name(detail.spacing));
    }
    if (state->frozen) {
        panel_add(block, TONE_WARNING, "levels", "frozen");
    }
    if (state->settings.look.style.shade != TP_SHADE_LIT) {
        panel_add(block, TONE_PLAIN, "shading", "%s",
                  tp_shade_name(state->settings.look.style.shade));
    }
    const tp_style *style = &state->settings.look.style;
    if (style->overlays & (unsigned)(TP_OVERLAY_FRAME | TP_OVERLAY_CASTELJAU)) {
        panel_add(block, TONE_PLAIN, "t", "%g", style->t);
    }
    tp_view view;
    if (state_settings(state).look.scenery.grid && state_view(state, &state->camera, &view)) {
        panel_add(block, TONE_PLAIN, "grid", "%g%s", tp_ground_step(&view),
                  state_file(state)->own.scene.unit[0] ? " mm" : "");
    }
    if (state_snap(state) > 0) {
        panel_add(block, TONE_PLAIN, "snap", "%g", state_snap(state));
    }
    if (state->camera.ortho) {
        panel_add(block, TONE_PLAIN, "camera", "orthographic");
    }
    const document *file = state_file(state);
    if (file->input.basis > 0) {
        panel_add(block, TONE_PLAIN, "basis", "%s",
                  tp_basis_name(tp_reinterpret_bases[file->input.basis - 1]));
    }
}

static void add_counts(panel *block, const tp_scene *scene, size_t patches,
                       const frame_report *frame)
{
    if (patches > 0) {
        panel_add(block, TONE_PLAIN, "patches", "%s", grouped(patches).text);
        panel_add(block, TONE_PLAIN, "triangles", "%s", grouped(frame->triangles).text);
    }
    if (scene->curves.count > 0) {
        panel_add(block, TONE_PLAIN, "curves", "%s", grouped(scene->curves.count).text);
    }
    if (tp_lattice_exists(&scene->lattice)) {
        const int *count = scene->lattice.count;
        panel_add(block, TONE_PLAIN, "lattice", "%d x %d x %d", count[0], count[1], count[2]);
    }
}

void caption_status(panel *block, const viewer_state *state, const frame_report *frame)
{
    if (state->hides_status || state->shows_help) {
        return;
    }
    const document *file = state_file(state);
    char place[64] = "";
    if (state->files.count > 1) {
        (void)snprintf(place, sizeof place, "  %zu/%zu", state->current + 1, state->files.count);
    }
    panel_add(block, TONE_HEADING, "", "%s%s%s", path_file_name(file->source),
              document_is_unsaved(file) ? " (unsaved)" : "", place);
    if (file->edit) {
        add_counts(block, &file->own.scene, state_model(state)->scene.patch_count, frame);
        add_settings(block, state);
        panel_add(block, TONE_PLAIN, "frame", "%.1f ms%s", 1000 * frame->seconds,
                  frame->is_draft ? ", draft" : "");
    }
    panel_add(block, TONE_QUIET, "", "h lists the keys");
}

/* Rounding noise beside larger parts would show as 1e-17. */
static void add_vector(panel *block, const char *label, tp_vec3 vector)
{
    double parts[] = {vector.x, vector.y, vector.z};
    for (size_t i = 0; i < TP_COUNT(parts); i++) {
        parts[i] = fabs(parts[i]) > 1e-12 * tp_length(vector) ? parts[i] : 0;
    }
    panel_add(block, TONE_PLAIN, label, "%.6g, %.6g, %.6g", parts[0], parts[1], parts[2]);
}

static void add_curve_point(panel *block, const tp_scene *scene, curve_hit hit)
{
    const tp_curve curve = tp_scene_curve(scene, hit.curve);
    const tp_frenet at = tp_curve_frenet(&curve, hit.t);
    const char *name = curve.shape->name;
    panel_add(block, TONE_HEADING, "", "curve %zu%s%.60s", hit.curve, name ? ": " : "",
              name ? name : "");
    panel_add(block, TONE_PLAIN, "t", "%.5f", hit.t);
    add_vector(block, "point", at.point);
    add_vector(block, "tangent", at.tangent);
    add_vector(block, "normal", at.normal);
    panel_add(block, TONE_PLAIN, "curvature", "%.5g", at.curvature);
    if (!curve.is_plane) {
        panel_add(block, TONE_PLAIN, "torsion", "%.5g", at.torsion);
    }
    if (at.kind != TP_POINT_REGULAR) {
        panel_add(block, TONE_QUIET, "", "a %s point", tp_point_kind_name(at.kind));
    }
}

/* As the mean shading has them, so that the legend and a click agree. */
static void add_curvatures(panel *block, const viewer_state *state, const tp_differential *at)
{
    const tp_vec3 to_eye =
        tp_sub(state->camera.eye, state->camera.ortho ? state->camera.target : at->point);
    const bool faces_eye = tp_dot(at->normal, to_eye) > 0;
    const double sign = faces_eye ? -1 : 1;
    panel_add(block, TONE_PLAIN, "Gaussian", "%.5g", at->gaussian);
    panel_add(block, TONE_PLAIN, "mean", "%.5g", sign * at->mean + 0.0);
    panel_add(block, TONE_PLAIN, "principal", "%.5g, %.5g", sign * at->principal[faces_eye] + 0.0,
              sign * at->principal[!faces_eye] + 0.0);
    panel_add(block, TONE_QUIET, "",
              at->degenerate ? "a degenerate point: these are limits"
                             : "positive bulges toward the eye");
}

static void add_surface_point(panel *block, const viewer_state *state)
{
    const tp_hit *hit = &state->inspected;
    const tp_scene *shown = &state_model(state)->scene,
                   *whole = &document_model(state_file(state))->scene;
    const tp_object *surface = &shown->surfaces.items[hit->surface];
    const char *name = surface->shell > 0 ? NULL : surface->name;
    const tp_differential at =
        tp_scene_differential(shown, hit->surface, hit->uv[TP_U], hit->uv[TP_V]);
    const size_t number = parts_whole_number(&state->parts, hit->surface, &(size_t){0});
    size_t patch = hit->patch;
    for (size_t i = 0; i < number; i++) {
        patch += tp_object_patch_count(&whole->surfaces.items[i]) -
                 (i < hit->surface ? tp_object_patch_count(&shown->surfaces.items[i]) : 0);
    }
    if (surface->shell > 0) {
        panel_add(block, TONE_HEADING, "", "face %zu of %.60s", tp_face_number(whole, number),
                  surface->name ? surface->name : "an unnamed part");
    }
    panel_add(block, surface->shell > 0 ? TONE_QUIET : TONE_HEADING, "",
              "patch %zu, in surface %zu%s%.60s", patch, number, name ? ": " : "",
              name ? name : "");
    panel_add(block, TONE_PLAIN, "u, v", "%.5f, %.5f", hit->uv[TP_U], hit->uv[TP_V]);
    add_vector(block, "point", at.point);
    add_vector(block, "normal", at.normal);
    add_curvatures(block, state, &at);
}

static void add_cut_point(panel *block, const viewer_state *state)
{
    const char *name = state_model(state)->scene.surfaces.items[state->inspected.surface].name;
    panel_add(block, TONE_HEADING, "", "section of %.60s", name ? name : "an unnamed part");
    add_vector(block, "point", state->inspected.point);
}

void caption_inspection(panel *block, const viewer_state *state)
{
    if (!state->has_inspected || state->shows_help) {
        return;
    }
    if (state->inspects_curve) {
        const tp_scene *whole = &document_model(state_file(state))->scene;
        curve_hit hit = state->inspected_curve;
        hit.curve =
            parts_whole_number(&state->parts, state_model(state)->scene.surfaces.count + hit.curve,
                               &(size_t){0}) -
            whole->surfaces.count;
        add_curve_point(block, whole, hit);
    } else if (state->inspects_cut) {
        add_cut_point(block, state);
    } else {
        add_surface_point(block, state);
    }
    if (!state->has_distance) {
        panel_add(block, TONE_QUIET, "", "click another point for the distance");
        return;
    }
    const tp_vec3 apart = tp_sub(state->clicked[1], state->clicked[0]);
    panel_add(block, TONE_WARNING, "distance", "%.6g%s", tp_length(apart),
              state_file(state)->own.scene.unit[0] ? " mm" : "");
    add_vector(block, "along axes", apart);
}

static void add_message(panel *block, panel_tone tone, const tp_error *message)
{
    char line[32] = "";
    if (message->line > 0) {
        (void)snprintf(line, sizeof line, ":%zu", message->line);
    }
    panel_add(block, tone, "", "%s%s%s%s", path_file_name(message->file), line,
              message->file[0] ? ": " : "", message->message);
}

static void add_warnings(panel *block, const document *file)
{
    for (size_t i = 0; i < file->warnings.count && i < KEPT_WARNINGS; i++) {
        add_message(block, TONE_WARNING, &file->warnings.first[i]);
    }
    if (file->warnings.count > KEPT_WARNINGS) {
        panel_add(block, TONE_QUIET, "", "and %zu more on standard error",
                  file->warnings.count - KEPT_WARNINGS);
    }
    if (file->unchanged_shapes > 0) {
        panel_add(block, TONE_WARNING, "", "shapes that cannot take this basis: %zu",
                  file->unchanged_shapes);
    }
}

static void add_curves(panel *block, const viewer_state *state)
{
    const editor *edit = state_file(state)->edit;
    tp_error reason;
    if (edit && !editor_is_finished(edit, &reason)) {
        panel_add(block, TONE_WARNING, "", "%s", reason.message);
    }
    size_t index = 0;
    const tp_object *curve = state_editor(state) ? editor_curve(edit, &index) : NULL;
    if (curve) {
        char label[sizeof block->rows->label];
        (void)snprintf(label, sizeof label, "curve %zu", index);
        panel_add(block, TONE_PLAIN, label, "%s", curve_describe(curve).text);
    }
}

static const char *editing_hint(const tp_scene *scene)
{
    if (tp_lattice_exists(&scene->lattice)) {
        return "drag a point of the lattice";
    }
    return scene->surfaces.count > 0 ? "drag a control point" : "click to add a point, or drag one";
}

void caption_messages(panel *block, const viewer_state *state)
{
    const document *file = state_file(state);
    const bool is_quiet = state->hides_status || state->shows_help;
    if (file->failure.kind != TP_ERROR_NONE) {
        add_message(block, TONE_ERROR, &file->failure);
        if (file->edit) {
            panel_add(block, TONE_QUIET, "", "this is the last model that could be read");
        }
    } else if (!is_quiet) {
        add_warnings(block, file);
        add_curves(block, state);
    }
    const bool is_error = state->notice.kind != TP_ERROR_NONE;
    if (state->notice.message[0] && (is_error || !is_quiet)) {
        add_message(block, is_error ? TONE_ERROR : TONE_PLAIN, &state->notice);
    } else if (state_editor(state) && !is_quiet) {
        const char *status = editor_status(state_editor(state));
        panel_add(block, TONE_PLAIN, "editing", "%s",
                  status[0] ? status : editing_hint(&file->own.scene));
    }
}
