/* The actions for scenery, parts, the panel itself and prompts. */
#include "app/viewer/input/actions.h"
#include "app/viewer/input/controls.h"
#include "app/viewer/input/keys.h"
#include "app/viewer/state/prompt.h"
#include "app/viewer/state/section.h"

void act_toggle_scenery(viewer_state *state, int argument)
{
    bool *on = scenery_switch(&state->settings.look.scenery, (scenery_item)argument);
    *on = !*on;
    state->needs.picture = true;
}

void act_step_section(viewer_state *state, int argument)
{
    section_set_axis(state, (section_axis(state) + 5 + argument) % 4 - 1);
    state->has_inspected = false;
    if (section_axis(state) >= 0) {
        state_say(state, "drag the orange handle to move the section");
    }
}

void act_move_section(viewer_state *state, int argument)
{
    section_move(state, argument * tp_box_diagonal(state_model(state)->bounds) / 100);
    state->needs.in_motion = true;
}

void act_toggle_snap(viewer_state *state, int argument)
{
    (void)argument;
    state->snaps = !state->snaps;
    if (state->snaps && state_snap(state) == 0) {
        state_say(state, "points snap only while plane curves are seen from above");
    }
}

void act_toggle_panel(viewer_state *state, int argument)
{
    (void)argument;
    state->panel.choice = state_shows_panel(state) ? PANEL_HIDDEN : PANEL_SHOWN;
    state->hides_status = state->hides_status && state->panel.choice == PANEL_HIDDEN;
}

void act_toggle_fullscreen(viewer_state *state, int argument)
{
    (void)argument;
    state->needs.fullscreen = !state->needs.fullscreen;
}

void act_scroll(viewer_state *state, int argument)
{
    if (!state->shows_help) {
        controls_scroll(state, argument);
    }
    for (int i = 0; state->shows_help && i < abs(argument); i++) {
        const size_t next = state->help_top + (size_t)(argument > 0 ? 1 : -1);
        state->help_top = keys_lists_row(next) ? next : state->help_top;
    }
    state->needs.overlay = true;
}

/* False, with a notice, if there is none. */
static bool find_part(viewer_state *state, int argument, size_t *part)
{
    *part = (size_t)argument;
    if (argument == CLICKED_PART && !state_clicked_part(state, part)) {
        state_say(state, "click a part first");
        return false;
    }
    return true;
}

static void show_changed_parts(viewer_state *state)
{
    parts_gather(&state->parts);
    state->has_inspected = false;
    state->needs.scene = state->needs.picture = true;
}

/* The editor counts on the whole model. */
static void stop_editing(viewer_state *state)
{
    if (state_editor(state)) {
        act_toggle_editing(state, 0);
        state_follow_editor(state);
    }
}

void act_hide_part(viewer_state *state, int argument)
{
    size_t part = 0;
    if (find_part(state, argument, &part)) {
        stop_editing(state);
        state->parts.all.items[part].is_hidden = !state->parts.all.items[part].is_hidden;
        show_changed_parts(state);
    }
}

/* A second time, it brings the others back. */
void act_isolate_part(viewer_state *state, int argument)
{
    size_t part = 0;
    if (!find_part(state, argument, &part)) {
        return;
    }
    stop_editing(state);
    part_list *parts = &state->parts;
    const bool is_alone =
        parts->hidden_count + 1 == parts->all.count && !parts->all.items[part].is_hidden;
    for (size_t i = 0; i < parts->all.count; i++) {
        parts->all.items[i].is_hidden = i != part && !is_alone;
    }
    show_changed_parts(state);
}

void act_frame_part(viewer_state *state, int argument)
{
    size_t part = 0;
    if (find_part(state, argument, &part)) {
        const tp_scene alone = parts_scene(&state->parts, part);
        frame_scene(state, &alone, tp_sub(state->camera.eye, state->camera.target));
    }
}

void act_show_parts(viewer_state *state, int argument)
{
    (void)argument;
    if (state->parts.hidden_count > 0) {
        for (size_t i = 0; i < state->parts.all.count; i++) {
            state->parts.all.items[i].is_hidden = false;
        }
        show_changed_parts(state);
    }
}

void act_ask(viewer_state *state, int argument)
{
    prompt_start(state, (prompt_kind)argument);
    if (argument == ASK_FOR_PART) {
        state->panel.choice = PANEL_SHOWN;
        state->hides_status = false;
        parts_seek(&state->parts, "");
        controls_scroll_to_parts(state);
    }
}

void act_accept_name(viewer_state *state, int argument)
{
    (void)argument;
    prompt_accept(state);
}

void act_cancel_name(viewer_state *state, int argument)
{
    (void)argument;
    prompt_cancel(state);
}

void act_erase_letter(viewer_state *state, int argument)
{
    (void)argument;
    prompt_erase(state);
}

void act_complete_name(viewer_state *state, int argument)
{
    (void)argument;
    prompt_complete(state);
}
