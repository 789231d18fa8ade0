#include "app/viewer/input/keys.h"

#include "app/viewer/state/files.h"

#include <stdio.h>
#include <string.h>

enum { USUAL = MODE_LOOK | MODE_EDIT };

#define ONCE .repeats = false
#define REPEATS .repeats = true

// clang-format off
static const key_row rows[] = {
    {"Camera", {{"drag", 0}}, NULL, "orbit; in a plane, pan", USUAL, ONCE},
    {NULL, {{"Shift+drag", 0}}, NULL, "pan; or middle drag", USUAL, ONCE},
    {NULL, {{"wheel", 0}}, NULL, "zoom; or right drag", USUAL, ONCE},
    {NULL, {{"Enter", 0}}, act_fit, "fit the model", USUAL, ONCE,
     {"Fit", IN_VIEW, NULL}},
    {NULL, {{"1", SIDE_FRONT}, {"Ctrl+1", -SIDE_FRONT}},
     act_view_side, "front, back", USUAL, ONCE},
    {NULL, {{"3", SIDE_RIGHT}, {"Ctrl+3", -SIDE_RIGHT}},
     act_view_side, "right, left", USUAL, ONCE},
    {NULL, {{"7", SIDE_TOP}, {"Ctrl+7", -SIDE_TOP}}, act_view_side, "top, bottom", USUAL, ONCE},
    {NULL, {{"9", SIDE_CORNER}}, act_view_side, "three-quarter view", USUAL, ONCE},
    {NULL, {{"5", 0}}, act_toggle_ortho, "orthographic", USUAL, ONCE,
     {"Orthographic", IN_VIEW, read_ortho}},
    {NULL, {{"u", 1}, {"Shift+u", -1}}, act_step_up, "next, previous up axis", USUAL, ONCE,
     {"Up", IN_VIEW, read_up}},

    {"Tessellation", {{"+", 1}, {"=", 1}}, act_refine, "finer", USUAL, REPEATS,
     {"Finer", IN_DETAIL, read_detail}},
    {NULL, {{"-", -1}}, act_refine, "coarser", USUAL, REPEATS,
     {"Coarser", IN_DETAIL, NULL}},
    {NULL, {{"a", 0}}, act_toggle_adaptive, "adaptive or uniform", USUAL, ONCE,
     {"Adaptive", IN_DETAIL, read_adaptive}},
    {NULL, {{"p", 0}}, act_next_spacing, "next spacing", USUAL, ONCE},
    {NULL, {{"f", 0}}, act_toggle_freeze, "freeze the levels", USUAL, ONCE},

    {"Surface", {{"click", 0}}, NULL, "inspect a point", MODE_LOOK, ONCE},
    {NULL, {{"click another", 0}}, NULL, "measure the distance", MODE_LOOK, ONCE},
    {NULL, {{"s", 1}, {"Shift+s", -1}}, act_step_shade, "next, previous shading", USUAL, ONCE,
     {"Shading", IN_VIEW, read_shade}},
    {NULL, {{"m", 0}}, act_next_basis, "next basis", USUAL, ONCE},
    {NULL, {{"e", TP_OVERLAY_WIREFRAME}}, act_toggle_overlay, "triangle edges", USUAL, ONCE,
     {"Triangles", IN_OVERLAYS, read_overlay}},
    {NULL, {{"c", TP_OVERLAY_CONTROL_NET}}, act_toggle_overlay, "control net", USUAL, ONCE,
     {"Control net", IN_OVERLAYS, read_overlay}},
    {NULL, {{"b", TP_OVERLAY_BORDERS}}, act_toggle_overlay, "patch borders", USUAL, ONCE,
     {"Patch borders", IN_OVERLAYS, read_overlay}},
    {NULL, {{"Shift+e", TP_OVERLAY_EDGES}}, act_toggle_overlay, "edges of faces", USUAL, ONCE,
     {"Face edges", IN_OVERLAYS, read_overlay}},
    {NULL, {{"i", TP_OVERLAY_ISOLINES}}, act_toggle_overlay, "isoparametric lines", USUAL, ONCE,
     {"Isolines", IN_OVERLAYS, read_overlay}},
    {NULL, {{"n", TP_OVERLAY_NORMALS}}, act_toggle_overlay, "normals", USUAL, ONCE,
     {"Normals", IN_OVERLAYS, read_overlay}},
    {NULL, {{"g", TP_OVERLAY_SEAMS}}, act_toggle_overlay, "seams by continuity", USUAL, ONCE,
     {"Seams", IN_OVERLAYS, read_overlay}},
    {NULL, {{"x", TP_OVERLAY_AXES}}, act_toggle_overlay, "axes", MODE_LOOK, ONCE},

    {"Scenery", {{"Shift+g", SCENERY_GRID}}, act_toggle_scenery, "grid", USUAL, ONCE,
     {"Grid", IN_SCENERY, read_scenery}},
    {NULL, {{"Shift+b", SCENERY_SHADOW}}, act_toggle_scenery, "shadow below", USUAL, ONCE,
     {"Shadow", IN_SCENERY, read_scenery}},
    {NULL, {{"Shift+o", SCENERY_OCCLUSION}}, act_toggle_scenery,
     "ambient occlusion", USUAL, ONCE,
     {"Occlusion", IN_SCENERY, read_scenery}},
    {NULL, {{"Shift+y", SCENERY_TRIAD}}, act_toggle_scenery, "triad of axes", USUAL, ONCE,
     {"Triad", IN_SCENERY, read_scenery}},
    {NULL, {{"Shift+x", 1}, {"Ctrl+x", -1}}, act_step_section,
     "section along x, y, z, none", USUAL, ONCE,
     {"Section", IN_VIEW, read_section}},
    {NULL, {{",", -1}, {".", 1}}, act_move_section, "move the section", USUAL, REPEATS},

    {"Parts", {{"Shift+h", CLICKED_PART}}, act_hide_part, "hide the clicked part", USUAL, ONCE},
    {NULL, {{"Shift+i", CLICKED_PART}}, act_isolate_part, "show it alone", USUAL, ONCE},
    {NULL, {{"Shift+f", CLICKED_PART}}, act_frame_part, "frame it", USUAL, ONCE},
    {NULL, {{"Ctrl+f", ASK_FOR_PART}}, act_ask, "find parts by name", USUAL, ONCE,
     {"Find…", IN_PARTS, read_sought}},
    {NULL, {{"Shift+a", 0}}, act_show_parts, "show all parts", USUAL, ONCE,
     {"Show all", IN_PARTS, read_hidden}},

    {"Editing", {{"Tab", 0}}, act_toggle_editing, "edit control points", USUAL, ONCE,
     {"Edit points", IN_VIEW, read_editing}},
    {NULL, {{"drag a point", 0}}, NULL, "move it", MODE_EDIT, ONCE},
    {NULL, {{"x", EDIT_ALONG_X}, {"y", EDIT_ALONG_Y}, {"z", EDIT_ALONG_Z}},
     act_constrain, "move along that axis", MODE_EDIT, ONCE},
    {NULL, {{"w", 1}, {"Shift+w", -1}}, act_scale_weight, "more, less weight", MODE_EDIT, REPEATS},
    {NULL, {{"Ctrl+z", -1}}, act_step_history, "undo", USUAL, REPEATS},
    {NULL, {{"Ctrl+Shift+z", 1}}, act_step_history, "redo", USUAL, REPEATS},
    {NULL, {{"Ctrl+s", 0}}, act_save, "save as .patch", USUAL, ONCE,
     {"Save", IN_FILE, NULL}},
    {NULL, {{"l", 0}}, act_grow_lattice, "add a lattice; refine it", USUAL, ONCE},
    {NULL, {{"Shift+l", 0}}, act_remove_lattice, "remove the lattice", USUAL, ONCE},
    {NULL, {{"Shift+m", 0}}, act_toggle_snap, "snap to the grid", USUAL, ONCE,
     {"Snap", IN_SCENERY, read_snap}},

    {"Drawing curves", {{"click", 0}}, NULL, "add a point", MODE_EDIT, ONCE},
    {NULL, {{"Shift+n", 0}}, act_start_curve, "start another curve", USUAL, ONCE},
    {NULL, {{"Delete", 0}, {"Backspace", 0}}, act_delete_point, "delete the point", MODE_EDIT, ONCE},
    {NULL, {{"v", 1}, {"Shift+v", -1}}, act_step_curve_basis,
     "next, previous basis", MODE_EDIT, ONCE},
    {NULL, {{"j", 0}}, act_toggle_closed, "join or part the ends", MODE_EDIT, ONCE},
    {NULL, {{"d", 1}, {"Shift+d", -1}}, act_step_degree, "higher, lower degree", MODE_EDIT, ONCE},
    {NULL, {{"t", 1}, {"Shift+t", -1}}, act_step_tension, "more, less tension", MODE_EDIT, REPEATS},
    {NULL, {{"r", 1}, {"Shift+r", -1}}, act_step_bias, "more, less bias", MODE_EDIT, REPEATS},
    {NULL, {{"k", 1}, {"Shift+k", -1}}, act_step_continuity,
     "more, less continuity", MODE_EDIT, REPEATS},

    {"Curve overlays", {{"F2", TP_OVERLAY_HULL}}, act_toggle_overlay, "convex hull", USUAL, ONCE},
    {NULL, {{"F3", TP_OVERLAY_COMB}}, act_toggle_overlay, "curvature comb", USUAL, ONCE},
    {NULL, {{"F4", TP_OVERLAY_FRAME}}, act_toggle_overlay, "Frenet frame at t", USUAL, ONCE},
    {NULL, {{"F5", TP_OVERLAY_CASTELJAU}}, act_toggle_overlay, "de Casteljau at t", USUAL, ONCE},
    {NULL, {{"[", -1}, {"]", 1}}, act_step_t, "move t back, on", USUAL, REPEATS},

    {"Files and window", {{"Left", -1}, {"Right", 1}}, act_step_file,
     "previous, next file", USUAL, ONCE},
    {NULL, {{"Ctrl+o", ASK_TO_OPEN}}, act_ask, "open a file", USUAL, ONCE,
     {"Open…", IN_FILE, NULL}},
    {NULL, {{"Ctrl+Shift+s", ASK_TO_SAVE}}, act_ask, "save under another name", USUAL, ONCE,
     {"Save as…", IN_FILE, NULL}},
    {NULL, {{"Ctrl+e", ASK_TO_EXPORT}}, act_ask, "export a mesh", USUAL, ONCE,
     {"Export…", IN_FILE, NULL}},
    {NULL, {{"Ctrl+p", ASK_FOR_PICTURE}}, act_ask, "name a screenshot", USUAL, ONCE,
     {"Screenshot…", IN_FILE, NULL}},
    {NULL, {{"Ctrl+n", 0}}, act_new, "new, empty plane", USUAL, ONCE},
    {NULL, {{"Up", 0}}, act_reload, "reload", USUAL, ONCE},
    {NULL, {{"F12", 0}}, act_screenshot, "save a screenshot", USUAL, ONCE},
    {NULL, {{"Ctrl+c", 0}}, act_copy_command, "copy as a command", USUAL, ONCE},
    {NULL, {{"o", 0}}, act_toggle_status, "hide or show all text", USUAL, ONCE},
    {NULL, {{"F9", 0}}, act_toggle_panel, "hide or show the side panel", USUAL, ONCE},
    {NULL, {{"F11", 0}}, act_toggle_fullscreen, "full screen", USUAL, ONCE},
    {NULL, {{"PageUp", -8}, {"PageDown", 8}}, act_scroll,
     "scroll the panel or this list", USUAL, REPEATS},
    {NULL, {{"h", 0}, {"F1", 0}, {"?", 0}}, act_toggle_help, "list the keys", USUAL, ONCE},
    {NULL, {{"Esc", 0}}, act_back, "cancel or close; then quit", USUAL, ONCE},
    {NULL, {{"q", 0}, {"Ctrl+q", 0}}, act_quit, "quit", USUAL, ONCE},

    {"Unsaved edits", {{"s", ANSWER_SAVE}}, act_reply, "save them", MODE_ASK, ONCE,
     {"Save", IN_NO_SECTION, NULL}},
    {NULL, {{"d", ANSWER_DISCARD}}, act_reply, "discard them", MODE_ASK, ONCE,
     {"Discard", IN_NO_SECTION, NULL}},
    {NULL, {{"Esc", ANSWER_STAY}}, act_reply, "go on editing", MODE_ASK, ONCE,
     {"Cancel", IN_NO_SECTION, NULL}},

    {"A typed name", {{"Enter", 0}}, act_accept_name, "accept it", MODE_TYPE, ONCE,
     {"OK", IN_NO_SECTION, NULL}},
    {NULL, {{"Esc", 0}}, act_cancel_name, "cancel", MODE_TYPE, ONCE,
     {"Cancel", IN_NO_SECTION, NULL}},
    {NULL, {{"Backspace", 0}}, act_erase_letter, "erase a letter", MODE_TYPE, REPEATS},
    {NULL, {{"Tab", 0}}, act_complete_name, "complete a file's name", MODE_TYPE, ONCE},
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

bool keys_lists_row(size_t index)
{
    return keys_row(index) && (keys_row(index)->modes & USUAL);
}

void keys_act(viewer_state *state, viewer_action *act, int argument)
{
    state_clear_notice(state);
    act(state, argument);
    state_follow_editor(state);
    state->needs.overlay = true;
}

void keys_press(viewer_state *state, const char *name, bool is_repeat)
{
    for (const key_row *row = rows; row < rows + TP_COUNT(rows); row++) {
        const bound_key *key = find_key(row, name);
        if (key && row->act && (row->modes & state_mode(state)) && (row->repeats || !is_repeat)) {
            keys_act(state, row->act, key->argument);
            return;
        }
    }
}
