#include "app/viewer/input/keys.h"

#include "app/viewer/state/files.h"

#include <stdio.h>
#include <string.h>

enum { USUAL = MODE_LOOK | MODE_EDIT };

// clang-format off
static const key_row rows[] = {
    {"Camera", {{"drag", 0}}, NULL, "orbit; in a plane, pan", USUAL, false},
    {NULL, {{"Shift+drag", 0}}, NULL, "pan; or middle drag", USUAL, false},
    {NULL, {{"wheel", 0}}, NULL, "zoom; or right drag", USUAL, false},
    {NULL, {{"Enter", 0}}, act_fit, "fit the model", USUAL, false},
    {NULL, {{"1", SIDE_FRONT}, {"Ctrl+1", -SIDE_FRONT}},
     act_view_side, "front, back", USUAL, false},
    {NULL, {{"3", SIDE_RIGHT}, {"Ctrl+3", -SIDE_RIGHT}},
     act_view_side, "right, left", USUAL, false},
    {NULL, {{"7", SIDE_TOP}, {"Ctrl+7", -SIDE_TOP}}, act_view_side, "top, bottom", USUAL, false},
    {NULL, {{"9", SIDE_CORNER}}, act_view_side, "three-quarter view", USUAL, false},
    {NULL, {{"5", 0}}, act_toggle_ortho, "orthographic", USUAL, false},
    {NULL, {{"u", 1}, {"Shift+u", -1}}, act_step_up, "next, previous up axis", USUAL, false},

    {"Tessellation", {{"+", 1}, {"=", 1}}, act_refine, "finer", USUAL, true},
    {NULL, {{"-", -1}}, act_refine, "coarser", USUAL, true},
    {NULL, {{"a", 0}}, act_toggle_adaptive, "adaptive or uniform", USUAL, false},
    {NULL, {{"p", 0}}, act_next_spacing, "next spacing", USUAL, false},
    {NULL, {{"f", 0}}, act_toggle_freeze, "freeze the levels", USUAL, false},

    {"Surface", {{"click", 0}}, NULL, "inspect a point", MODE_LOOK, false},
    {NULL, {{"s", 1}, {"Shift+s", -1}}, act_step_shade, "next, previous shading", USUAL, false},
    {NULL, {{"m", 0}}, act_next_basis, "next basis", USUAL, false},
    {NULL, {{"e", TP_OVERLAY_WIREFRAME}}, act_toggle_overlay, "triangle edges", USUAL, false},
    {NULL, {{"c", TP_OVERLAY_CONTROL_NET}}, act_toggle_overlay, "control net", USUAL, false},
    {NULL, {{"b", TP_OVERLAY_BORDERS}}, act_toggle_overlay, "patch borders", USUAL, false},
    {NULL, {{"Shift+e", TP_OVERLAY_EDGES}}, act_toggle_overlay, "edges of faces", USUAL, false},
    {NULL, {{"i", TP_OVERLAY_ISOLINES}}, act_toggle_overlay, "isoparametric lines", USUAL, false},
    {NULL, {{"n", TP_OVERLAY_NORMALS}}, act_toggle_overlay, "normals", USUAL, false},
    {NULL, {{"g", TP_OVERLAY_SEAMS}}, act_toggle_overlay, "seams by continuity", USUAL, false},
    {NULL, {{"x", TP_OVERLAY_AXES}}, act_toggle_overlay, "axes", MODE_LOOK, false},

    {"Editing", {{"Tab", 0}}, act_toggle_editing, "edit control points", USUAL, false},
    {NULL, {{"drag a point", 0}}, NULL, "move it", MODE_EDIT, false},
    {NULL, {{"x", EDIT_ALONG_X}, {"y", EDIT_ALONG_Y}, {"z", EDIT_ALONG_Z}},
     act_constrain, "move along that axis", MODE_EDIT, false},
    {NULL, {{"w", 1}, {"Shift+w", -1}}, act_scale_weight, "more, less weight", MODE_EDIT, true},
    {NULL, {{"Ctrl+z", -1}}, act_step_history, "undo", USUAL, true},
    {NULL, {{"Ctrl+Shift+z", 1}}, act_step_history, "redo", USUAL, true},
    {NULL, {{"Ctrl+s", 0}}, act_save, "save as .patch", USUAL, false},
    {NULL, {{"l", 0}}, act_grow_lattice, "add a lattice; refine it", USUAL, false},
    {NULL, {{"Shift+l", 0}}, act_remove_lattice, "remove the lattice", USUAL, false},

    {"Drawing curves", {{"click", 0}}, NULL, "add a point", MODE_EDIT, false},
    {NULL, {{"Shift+n", 0}}, act_start_curve, "start another curve", USUAL, false},
    {NULL, {{"Delete", 0}, {"Backspace", 0}}, act_delete_point, "delete the point", MODE_EDIT, false},
    {NULL, {{"v", 1}, {"Shift+v", -1}}, act_step_curve_basis,
     "next, previous basis", MODE_EDIT, false},
    {NULL, {{"j", 0}}, act_toggle_closed, "join or part the ends", MODE_EDIT, false},
    {NULL, {{"d", 1}, {"Shift+d", -1}}, act_step_degree, "higher, lower degree", MODE_EDIT, false},
    {NULL, {{"t", 1}, {"Shift+t", -1}}, act_step_tension, "more, less tension", MODE_EDIT, true},
    {NULL, {{"r", 1}, {"Shift+r", -1}}, act_step_bias, "more, less bias", MODE_EDIT, true},
    {NULL, {{"k", 1}, {"Shift+k", -1}}, act_step_continuity,
     "more, less continuity", MODE_EDIT, true},

    {"Curve overlays", {{"F2", TP_OVERLAY_HULL}}, act_toggle_overlay, "convex hull", USUAL, false},
    {NULL, {{"F3", TP_OVERLAY_COMB}}, act_toggle_overlay, "curvature comb", USUAL, false},
    {NULL, {{"F4", TP_OVERLAY_FRAME}}, act_toggle_overlay, "Frenet frame at t", USUAL, false},
    {NULL, {{"F5", TP_OVERLAY_CASTELJAU}}, act_toggle_overlay, "de Casteljau at t", USUAL, false},
    {NULL, {{"[", -1}, {"]", 1}}, act_step_t, "move t back, on", USUAL, true},

    {"Files and window", {{"Left", -1}, {"Right", 1}}, act_step_file,
     "previous, next file", USUAL, false},
    {NULL, {{"Ctrl+n", 0}}, act_new, "new, empty plane", USUAL, false},
    {NULL, {{"Up", 0}}, act_reload, "reload", USUAL, false},
    {NULL, {{"F12", 0}}, act_screenshot, "save a screenshot", USUAL, false},
    {NULL, {{"Ctrl+c", 0}}, act_copy_command, "copy as a command", USUAL, false},
    {NULL, {{"o", 0}}, act_toggle_status, "hide or show the status", USUAL, false},
    {NULL, {{"h", 0}}, act_toggle_help, "list the keys", USUAL, false},
    {NULL, {{"Esc", 0}}, act_back, "cancel or close; then quit", USUAL, false},
    {NULL, {{"q", 0}, {"Ctrl+q", 0}}, act_quit, "quit", USUAL, false},

    {"Unsaved edits", {{"s", ANSWER_SAVE}}, act_reply, "save them", MODE_ASK, false},
    {NULL, {{"d", ANSWER_DISCARD}}, act_reply, "discard them", MODE_ASK, false},
    {NULL, {{"Esc", ANSWER_STAY}}, act_reply, "go on editing", MODE_ASK, false},
};
// clang-format on

const key_row *keys_row(size_t index)
{
    return index < TP_COUNT(rows) ? &rows[index] : NULL;
}

void keys_label(const key_row *row, char *label, size_t size)
{
    label[0] = '\0';
    for (size_t i = 0; i < KEYS_IN_A_ROW && row->keys[i].name; i++) {
        const size_t used = strlen(label);
        (void)snprintf(label + used, size - used, "%s%s", i ? ", " : "", row->keys[i].name);
    }
}

static const bound_key *find_key(const key_row *row, const char *name)
{
    for (size_t i = 0; i < KEYS_IN_A_ROW && row->keys[i].name; i++) {
        if (strcmp(row->keys[i].name, name) == 0) {
            return &row->keys[i];
        }
    }
    return NULL;
}

void keys_press(viewer_state *state, const char *name, bool is_repeat)
{
    for (const key_row *row = rows; row < rows + TP_COUNT(rows); row++) {
        const bound_key *key = find_key(row, name);
        if (key && row->act && (row->modes & state_mode(state)) && (row->repeats || !is_repeat)) {
            state_clear_notice(state);
            row->act(state, key->argument);
            state_follow_editor(state);
            state->needs.overlay = true;
            return;
        }
    }
}
