#include "app/viewer/viewer.h"

#include "app/viewer/command_line.h"
#include "app/viewer/display/display.h"
#include "app/viewer/display/screenshot.h"
#include "app/viewer/events.h"
#include "app/viewer/file_dialog.h"
#include "app/viewer/state/files.h"
#include "app/viewer/state/recovery.h"
#include "base/clock.h"
#include "io/image/write.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Between looks at the file, and from the last movement to the finished picture. */
enum { PAUSE_MILLISECONDS = 150 };

static volatile sig_atomic_t interruption;

static void note_interruption(int signal_number)
{
    interruption = signal_number;
}

/* Only while there are edits to lose, so that a long load can still be stopped at once. A second
 * signal is not caught, nor is one that the viewer was told to ignore. */
static void catch_interruptions(bool catches)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < TP_COUNT(signals); i++) {
        struct sigaction action = {0};
        if (sigaction(signals[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            action = (struct sigaction){.sa_flags = (int)SA_RESETHAND};
            action.sa_handler = catches ? note_interruption : SIG_DFL;
            (void)sigaction(signals[i], &action, NULL);
        }
    }
}

static void print_line(const char *line)
{
    (void)puts(line);
    (void)fflush(stdout);
}

static void take_screenshot(display *screen, viewer_state *state)
{
    tp_image image = {0};
    tp_error error;
    char *path = state->needs.screenshot_path;
    if (display_read(screen, state, &image, &error) &&
        (*path ? tp_png_write(path, &image, &error)
               : screenshot_save(&image, state_file(state)->source, path, &error))) {
        print_line(path);
        state_say(state, "saved %s", path);
    } else {
        state_complain(state, &error);
    }
    *path = '\0';
    tp_image_free(&image);
}

static const char *command_caveat(const viewer_state *state)
{
    const document *file = state_file(state);
    if (document_is_unsaved(file) || file->failure.kind != TP_ERROR_NONE) {
        return "; the file differs from what is shown";
    }
    if (state->parts.hidden_count > 0) {
        return "; it hides no parts";
    }
    return state->frozen ? "; it does not freeze the levels" : "";
}

static void copy_command(viewer_state *state)
{
    const document *file = state_file(state);
    if (file->is_new || (file->is_picture && !file->input.lattice)) {
        state_say(state, "the command needs a file: save first");
        return;
    }
    const viewer_settings settings = state_settings(state);
    tp_error error;
    char *command = file->is_picture ? command_line_warp(file->source, file->input.lattice, &error)
                                     : command_line_render(file->source, &settings, &error);
    if (!command) {
        state_complain(state, &error);
        return;
    }
    const bool copied = SDL_SetClipboardText(command) == 0;
    print_line(command);
    state_say(state, "%s the %s command%s", copied ? "copied and printed" : "printed",
              file->is_picture ? "warp" : "render", command_caveat(state));
    free(command);
}

static void update_title(const window *shown, const viewer_state *state)
{
    const document *file = state_file(state);
    char title[1024];
    (void)snprintf(title, sizeof title, "%s%.1000s - tesspot", document_is_unsaved(file) ? "*" : "",
                   file->source);
    if (strcmp(title, SDL_GetWindowTitle(shown->sdl.handle)) != 0) {
        SDL_SetWindowTitle(shown->sdl.handle, title);
    }
}

static bool catch_up(const window *shown, display *screen, viewer_state *state, tp_error *error)
{
    viewer_needs *needs = &state->needs;
    if (needs->screenshot) {
        needs->in_motion = false;
        needs->picture |= screen->frame.is_draft || !screen->is_grounded;
    }
    if (!display_update(screen, state, error)) {
        return false;
    }
    if (needs->screenshot) {
        take_screenshot(screen, state);
    }
    if (needs->fullscreen) {
        window_toggle_fullscreen(shown);
        needs->fullscreen = false;
    }
    if (needs->command) {
        copy_command(state);
    }
    if (needs->overlay) {
        if (!display_present(screen, state, error)) {
            return false;
        }
        SDL_GL_SwapWindow(shown->sdl.handle);
        display_swapped(screen);
        update_title(shown, state);
    }
    needs->screenshot = needs->command = needs->overlay = needs->in_motion = false;
    return true;
}

static bool has_paused_since(double seconds)
{
    return 1000 * (tp_clock_seconds() - seconds) >= PAUSE_MILLISECONDS;
}

static bool run_loop(window *shown, display *screen, viewer_state *state, tp_error *error)
{
    double last_poll = tp_clock_seconds();
    state_resize(state, window_size(shown), window_scale(shown));
    file_dialog dialog = {0};
    bool ok = true;
    while (!state->quitting && interruption == 0) {
        catch_interruptions(document_is_unsaved(state_file(state)));
        window_take_text(state->prompt.kind != ASK_NOTHING);
        ok = catch_up(shown, screen, state, error);
        if (!ok) {
            break;
        }
        events_take(state, shown, PAUSE_MILLISECONDS);
        file_dialog_follow(&dialog, state);
        if (!state->quitting && has_paused_since(last_poll)) {
            files_poll(state);
            last_poll = tp_clock_seconds();
        }
        if (has_paused_since(screen->drawn_at)) {
            display_rest(screen, state);
        }
    }
    file_dialog_close(&dialog);
    if (!state->quitting) {
        recovery_leave(state_file(state));
    }
    return ok;
}

static bool run_window(viewer_state *state, shading_inputs *colours, tp_error *error)
{
    const picture_size size = state->settings.camera.size;
    window shown;
    bool ok = window_open(&shown, size.width, size.height, error);
    if (ok) {
        display screen;
        ok = display_open(&screen, colours, error) && run_loop(&shown, &screen, state, error);
        display_close(&screen);
    }
    window_close(&shown);
    return ok;
}

bool viewer_run(const char *const *sources, size_t count, const viewer_settings *settings,
                tp_error *error)
{
    viewer_state state;
    shading_inputs colours = {0};
    const bool ok = state_start(&state, sources, count, settings, error) &&
                    shading_inputs_open(&colours, &settings->look, error) &&
                    run_window(&state, &colours, error);
    shading_inputs_close(&colours);
    state_free(&state);
    if (interruption != 0) {
        (void)raise(interruption); /* so that the shell sees what ended it */
    }
    return ok;
}
