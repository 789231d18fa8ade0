#include "app/viewer/state/files.h"

#include "app/console/report.h"
#include "app/load/aiming.h"
#include "app/viewer/state/plane.h"
#include "app/viewer/state/recovery.h"
#include "editor/drag.h"
#include "editor/feedback.h"

#include <string.h>

bool files_add(viewer_state *state, const char *source)
{
    document *file = document_create(source, &state->settings);
    // NOLINTNEXTLINE(bugprone-sizeof-expression): the items are pointers
    if (file && !TP_PUSH(state->files, file)) {
        document_destroy(file);
        return false;
    }
    return file != NULL;
}

bool files_add_new(viewer_state *state, const char *name)
{
    char *copy = name ? strdup(name) : NULL;
    if ((name && !copy) || !files_add(state, NULL)) {
        free(copy);
        return false;
    }
    document *file = state->files.items[state->files.count - 1];
    if (copy) {
        free(file->source);
        file->source = copy;
        file->is_named = true;
    }
    return true;
}

static void take_new_model(viewer_state *state)
{
    parts_find(&state->parts, document_model(state_file(state)));
    state->has_inspected = false;
    state->mouse.drag = DRAG_NONE;
    state->needs.scene = state->needs.picture = true;
    state->needs.texture = state_file(state)->is_picture;
    state_follow_editor(state);
}

/* Unless it is told where to look, the viewer shows a model as its author meant it. */
static void frame(viewer_state *state)
{
    state->frozen = false;
    camera_settings wanted = state_framing(state);
    const bool is_aimed = wanted.eye.given || wanted.target.given || wanted.up.given;
    if (!is_aimed && plane_holds(state_file(state))) {
        state->camera = plane_camera(state_file(state), &wanted);
        return;
    }
    if (!is_aimed) {
        wanted.up.given = state_file(state)->copies <= 1;
        wanted.source = wanted.source == CAMERA_DEFAULT && model_has_camera(state_model(state))
                            ? CAMERA_FILE
                            : wanted.source;
    }
    state->camera = model_camera(state_model(state), &wanted);
}

static void choose_edges(viewer_state *state)
{
    unsigned *overlays = &state->settings.look.style.overlays;
    *overlays &= state->edges_by_default ? ~(unsigned)TP_OVERLAY_EDGES : ~0U;
    const tp_scene *scene = &state_model(state)->scene;
    state->edges_by_default = (*overlays & TP_OVERLAY_EDGES) == 0 && scene->surfaces.count > 0 &&
                              scene->surfaces.items[0].shell > 0;
    *overlays |= state->edges_by_default ? (unsigned)TP_OVERLAY_EDGES : 0;
}

bool files_show(viewer_state *state, size_t index)
{
    document_close(state_file(state));
    if (index != state->current) {
        state->settings.look.style.section = (tp_section){0};
    }
    state->current = index;
    document *file = state_file(state);
    const bool was_read = file->read_once && (file->edit || file->failure.kind != TP_ERROR_NONE);
    if (!was_read) {
        (void)document_load(file, &state->settings.camera);
    }
    take_new_model(state);
    choose_edges(state);
    frame(state);
    state->editing |= file->is_new || file->is_picture;
    state->snaps = file->is_new && state->settings.look.scenery.grid;
    char left[PATH_MAX];
    if (file->edit && editor_find_recovery(file->edit, left)) {
        state_say(state, "edits that were never saved are in %s", left);
    }
    state_follow_editor(state);
    return file->edit != NULL;
}

static void reload(viewer_state *state)
{
    document *file = state_file(state);
    const bool had_model = file->edit != NULL;
    state_clear_notice(state);
    if (!document_load(file, &state->settings.camera)) {
        report_error(&file->failure);
        state->needs.overlay = true;
        return;
    }
    take_new_model(state);
    state->camera.left_handed = state->frozen_camera.left_handed = file->own.scene.left_handed;
    if (!had_model) {
        frame(state);
    }
    state_say(state, "reloaded");
}

static void leave(viewer_state *state, leaving way)
{
    if (way == LEAVE_TO_QUIT) {
        state->quitting = true;
    } else if (way == LEAVE_TO_RELOAD) {
        reload(state);
    } else if (way == LEAVE_TO_FILE && !files_show(state, state->wanted_file)) {
        report_error(&state_file(state)->failure);
    }
}

static void ask_or_leave(viewer_state *state, leaving way)
{
    document *file = state_file(state);
    if (file->edit) {
        editor_release(file->edit);
        state_follow_editor(state);
    }
    state->mouse.drag = DRAG_NONE;
    state->prompt.kind = ASK_NOTHING;
    state->needs.overlay = true;
    if (document_is_unsaved(file)) {
        state->question = way;
    } else {
        leave(state, way);
    }
}

void files_step(viewer_state *state, int step)
{
    const size_t count = state->files.count;
    if (count == 1) {
        state_say(state, "there is no other file; drop one on the window");
        return;
    }
    state->wanted_file = (state->current + (step > 0 ? 1 : count - 1)) % count;
    ask_or_leave(state, LEAVE_TO_FILE);
}

size_t files_offer(viewer_state *state, const char *path)
{
    size_t index = 0;
    while (index < state->files.count && strcmp(state->files.items[index]->source, path) != 0) {
        index++;
    }
    if (index == state->files.count && files_add(state, path)) {
        /* --format and --frame spoke of the files on the command line. */
        state->files.items[index]->input.format = state->files.items[index]->input.frame = NULL;
    }
    return index;
}

void files_open(viewer_state *state, const char *path)
{
    const size_t index = files_offer(state, path);
    if (index == state->files.count) {
        state_say(state, "out of memory");
        return;
    }
    state->wanted_file = index;
    ask_or_leave(state, index == state->current ? LEAVE_TO_RELOAD : LEAVE_TO_FILE);
}

void files_new(viewer_state *state)
{
    if (!files_add(state, NULL)) {
        state_say(state, "out of memory");
        return;
    }
    state->wanted_file = state->files.count - 1;
    ask_or_leave(state, LEAVE_TO_FILE);
}

void files_reload(viewer_state *state)
{
    if (state_file(state)->read_once) {
        state_say(state, state_file(state)->is_new ? "there is no file yet"
                                                   : "a stream cannot be read again");
    } else {
        ask_or_leave(state, LEAVE_TO_RELOAD);
    }
}

void files_quit(viewer_state *state)
{
    ask_or_leave(state, LEAVE_TO_QUIT);
}

bool files_save(viewer_state *state, const char *as)
{
    document *file = state_file(state);
    if (!file->edit) {
        return false;
    }
    if (!as && !document_is_unsaved(file) && !file->has_new_up) {
        state_say(state, "there are no edits to save");
        return true;
    }
    if (file->has_new_up) {
        file->own.scene.up = state->camera.up;
    }
    const bool saved = document_save(file, as);
    state_say(state, "%s", editor_status(file->edit));
    state->notice.kind = saved ? TP_ERROR_NONE : TP_ERROR_OUTPUT;
    state_follow_editor(state);
    return saved;
}

void files_reply(viewer_state *state, files_answer answer)
{
    const leaving way = state->question;
    if (answer == ANSWER_SAVE && !files_save(state, NULL)) {
        return;
    }
    state->question = LEAVE_NOTHING;
    state->needs.overlay = true;
    /* After a save the file holds what is shown, and there is nothing to reload. */
    if (answer == ANSWER_DISCARD || (answer == ANSWER_SAVE && way != LEAVE_TO_RELOAD)) {
        leave(state, way);
    }
}

void files_poll(viewer_state *state)
{
    document *file = state_file(state);
    const bool is_busy = state->question != LEAVE_NOTHING || state->prompt.kind != ASK_NOTHING ||
                         state->mouse.drag != DRAG_NONE;
    if (state->mouse.drag == DRAG_NONE) {
        recovery_update(file);
    }
    if (!is_busy && !file->is_new && watch_poll(&file->watch, file->source)) {
        ask_or_leave(state, LEAVE_TO_RELOAD);
    }
}
