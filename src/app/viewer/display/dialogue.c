#include "app/viewer/display/dialogue.h"

#include "app/console/paths.h"
#include "app/viewer/input/keys.h"
#include "app/viewer/state/prompt.h"

static void ask_for_name(panel *block, const name_prompt *prompt)
{
    enum { MOST_SHOWN = 160 };
    panel_add(block, TONE_HEADING, "", "%-42s", prompt_title(prompt->kind));
    if (!prompt->is_typed) {
        panel_add(block, TONE_QUIET, "", "Choose in the file dialog.");
        return;
    }
    const size_t columns = text_columns(prompt->text);
    panel_add(block, prompt->is_fresh ? TONE_LABEL : TONE_PLAIN, "", "> %s▏",
              prompt->text +
                  text_prefix(prompt->text, columns > MOST_SHOWN ? columns - MOST_SHOWN : 0));
    if (prompt->has_warned) {
        panel_add(block, TONE_WARNING, "", "That file exists. OK replaces it.");
    }
}

void dialogue_question(panel *block, const viewer_state *state)
{
    static const char *const consequences[] = {
        [LEAVE_TO_QUIT] = "Quitting would lose them.",
        [LEAVE_TO_RELOAD] = "Reloading would lose them; saving replaces what is in the file now.",
        [LEAVE_TO_FILE] = "Opening another file would lose them.",
    };
    if (state->prompt.kind != ASK_NOTHING) {
        ask_for_name(block, &state->prompt);
    } else if (state->question != LEAVE_NOTHING) {
        panel_add(block, TONE_WARNING, "", "%s has unsaved edits.",
                  path_file_name(state_file(state)->source));
        panel_add(block, TONE_PLAIN, "", "%-46s", consequences[state->question]);
    }
}

/* False past the last one that the list shows. */
static bool add_key(panel *block, size_t index)
{
    if (!keys_lists_row(index)) {
        return false;
    }
    const key_row *row = keys_row(index);
    if (row->heading) {
        panel_add(block, TONE_HEADING, "", "%s", row->heading);
    }
    char label[sizeof block->rows->label];
    keys_label(row, label, sizeof label);
    panel_add(block, TONE_PLAIN, label, "%s", row->help);
    return true;
}

/* Returns whether it reached the last row. */
static bool add_keys(panel *block, size_t first, size_t count)
{
    block->count = 0;
    for (size_t i = first; i - first < count; i++) {
        if (!add_key(block, i)) {
            return true;
        }
    }
    return false;
}

void dialogue_help(panel *block, const viewer_state *state, picture_size room)
{
    (void)add_keys(block, 0, SIZE_MAX);
    for (size_t count = block->count;
         count > 0 && !panel_fits(block, state->scale, room.width, room.height); count--) {
        const bool is_last = add_keys(block, state->help_top, count);
        panel_add(block, TONE_QUIET, "",
                  is_last ? "PageUp or the wheel goes back" : "PageDown or the wheel shows more");
    }
}
