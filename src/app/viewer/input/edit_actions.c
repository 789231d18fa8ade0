/* The actions that go to the editor. */
#include "app/viewer/input/actions.h"
#include "app/viewer/state/files.h"
#include "editor/drag.h"
#include "editor/feedback.h"
#include "editor/lattice.h"
#include "editor/pointer.h"
#include "editor/sketch.h"

static const double weight_step = 1.25;

void act_toggle_editing(viewer_state *state, int argument)
{
    (void)argument;
    editor *edit = state_editor(state);
    if (edit) {
        editor_release(edit);
        editor_deselect(edit);
    }
    act_show_parts(state, 0);
    state->editing = !edit && state_file(state)->edit;
    state->has_inspected = false;
    state->needs.picture = true;
}

void act_save(viewer_state *state, int argument)
{
    (void)argument;
    (void)files_save(state, NULL);
}

void act_constrain(viewer_state *state, int argument)
{
    editor_constrain(state_editor(state), (edit_constraint)argument);
}

void act_scale_weight(viewer_state *state, int argument)
{
    (void)editor_scale_weight(state_editor(state), pow(weight_step, argument));
}

void act_step_history(viewer_state *state, int argument)
{
    editor *edit = state_file(state)->edit;
    if (edit) {
        (void)(argument < 0 ? editor_undo(edit) : editor_redo(edit));
        if (!state->editing) {
            state_say(state, "%s", editor_status(edit));
        }
    }
}

void act_delete_point(viewer_state *state, int argument)
{
    (void)argument;
    (void)editor_delete_point(state_editor(state));
}

void act_toggle_closed(viewer_state *state, int argument)
{
    (void)argument;
    (void)editor_toggle_closed(state_editor(state));
}

void act_step_curve_basis(viewer_state *state, int argument)
{
    (void)editor_step_basis(state_editor(state), argument);
}

void act_step_degree(viewer_state *state, int argument)
{
    (void)editor_turn_knob(state_editor(state), KNOB_DEGREE, argument);
}

void act_step_tension(viewer_state *state, int argument)
{
    (void)editor_turn_knob(state_editor(state), KNOB_TENSION, argument);
}

void act_step_continuity(viewer_state *state, int argument)
{
    (void)editor_turn_knob(state_editor(state), KNOB_CONTINUITY, argument);
}

void act_step_bias(viewer_state *state, int argument)
{
    (void)editor_turn_knob(state_editor(state), KNOB_BIAS, argument);
}

/* NULL if there is no model to edit. */
static editor *enter_editor(viewer_state *state)
{
    if (!state_editor(state)) {
        act_toggle_editing(state, 0);
    }
    return state_editor(state);
}

void act_start_curve(viewer_state *state, int argument)
{
    (void)argument;
    if (enter_editor(state)) {
        (void)editor_start_curve(state_editor(state));
    }
}

static bool shows_whole_lattice(const viewer_state *state)
{
    const tp_lattice *lattice = &state_file(state)->own.scene.lattice;
    const double margin = 10 * state->scale;
    tp_view view;
    bool shown = state_view(state, &state->camera, &view);
    for (size_t i = 0; shown && i < tp_lattice_size(lattice); i++) {
        tp_pixel at;
        shown = pointer_project(&view, lattice->points[i], &at) &&
                fabs(at.x - view.centre_x) <= view.centre_x - margin &&
                fabs(at.y - view.centre_y) <= view.centre_y - margin;
    }
    return shown;
}

/* The corners of a box lie outside a view that just holds the model. A close-up is left alone. */
static void step_back_from_lattice(viewer_state *state)
{
    const tp_camera before = state->camera;
    for (int tenths = 0; tenths <= 15; tenths++) {
        state->camera.eye =
            tp_add(before.eye, tp_scale(tp_sub(before.eye, before.target), tenths / 10.0));
        if (shows_whole_lattice(state)) {
            return;
        }
    }
    state->camera = before;
}

void act_grow_lattice(viewer_state *state, int argument)
{
    (void)argument;
    if (enter_editor(state) && editor_change_lattice(state_editor(state), LATTICE_GROW)) {
        step_back_from_lattice(state);
    }
}

/* A picture's lattice is all that there is to save of it. */
void act_remove_lattice(viewer_state *state, int argument)
{
    (void)argument;
    if (enter_editor(state)) {
        (void)editor_change_lattice(state_editor(state),
                                    state_file(state)->is_picture ? LATTICE_RESET : LATTICE_REMOVE);
    }
}
