#include "app/viewer/file_dialog.h"

#include "app/viewer/state/prompt.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { CANCELLED = 1, MOST_WORDS = 6 };

/* No shell reads these, and the suggested name cannot pass for an option. */
typedef struct {
    char words[MOST_WORDS][PATH_MAX + 32];
    char *argv[MOST_WORDS + 1];
    size_t count;
} command;

static void add_word(command *line, const char *start, const char *rest)
{
    line->argv[line->count] = line->words[line->count];
    (void)snprintf(line->words[line->count++], sizeof line->words[0], "%s%s", start, rest);
}

static void compose(command *line, const name_prompt *prompt, bool is_kde)
{
    const bool saves = prompt->kind != ASK_TO_OPEN;
    *line = (command){0};
    add_word(line, is_kde ? "kdialog" : "zenity", "");
    add_word(line, "--title=", prompt_title(prompt->kind));
    if (is_kde) {
        add_word(line, saves ? "--getsavefilename" : "--getopenfilename", "");
        add_word(line, prompt->text[0] == '/' ? "" : "./", prompt->text);
        return;
    }
    add_word(line, "--file-selection", "");
    add_word(line, "--filename=", prompt->text);
    if (saves) {
        add_word(line, "--save", "");
        add_word(line, "--confirm-overwrite", "");
    }
}

static bool spawn(file_dialog *dialog, const command *line)
{
    int ends[2];
    posix_spawn_file_actions_t actions;
    if (pipe(ends) != 0) {
        return false;
    }
    *dialog = (file_dialog){.output = ends[0]};
    bool ok = posix_spawn_file_actions_init(&actions) == 0;
    if (ok) {
        ok =
            posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO) == 0 &&
            posix_spawn_file_actions_addclose(&actions, ends[0]) == 0 &&
            posix_spawnp(&dialog->process, line->argv[0], &actions, NULL, line->argv, environ) == 0;
        (void)posix_spawn_file_actions_destroy(&actions);
    }
    (void)close(ends[1]);
    (void)fcntl(ends[0], F_SETFL, O_NONBLOCK);
    if (!ok) {
        (void)close(ends[0]);
        *dialog = (file_dialog){0};
    }
    return ok;
}

static bool open_dialog(file_dialog *dialog, const name_prompt *prompt)
{
    const char *desktop = getenv("XDG_CURRENT_DESKTOP");
    const bool is_kde = desktop && strstr(desktop, "KDE");
    command line;
    compose(&line, prompt, is_kde);
    if (spawn(dialog, &line)) {
        return true;
    }
    compose(&line, prompt, !is_kde);
    return spawn(dialog, &line);
}

/* Gives its exit status, or -1. */
static int reap(file_dialog *dialog)
{
    int status = 0;
    const bool has_status = waitpid(dialog->process, &status, 0) > 0 && WIFEXITED(status);
    (void)close(dialog->output);
    dialog->process = 0;
    return has_status ? WEXITSTATUS(status) : -1;
}

void file_dialog_close(file_dialog *dialog)
{
    if (dialog->process > 0) {
        (void)kill(dialog->process, SIGKILL);
        (void)reap(dialog);
    }
}

/* True once it has said all. */
static bool read_answer(file_dialog *dialog)
{
    ssize_t count = 0;
    while ((count = read(dialog->output, dialog->answer + dialog->length,
                         sizeof dialog->answer - 1 - dialog->length)) > 0) {
        dialog->length += (size_t)count;
    }
    return count == 0 || (errno != EAGAIN && errno != EINTR);
}

void file_dialog_follow(file_dialog *dialog, viewer_state *state)
{
    name_prompt *prompt = &state->prompt;
    if (prompt->kind == ASK_NOTHING || prompt->is_typed) {
        file_dialog_close(dialog);
    } else if (dialog->process == 0) {
        prompt->is_typed = !open_dialog(dialog, prompt);
    } else if (read_answer(dialog)) {
        const int status = reap(dialog);
        dialog->answer[dialog->length -
                       (dialog->length > 0 && dialog->answer[dialog->length - 1] == '\n')] = '\0';
        state->needs.overlay = true;
        if (status == 0 && dialog->answer[0] != '\0') {
            prompt_answer(state, dialog->answer);
        } else if (status == CANCELLED) {
            prompt_cancel(state);
        } else {
            prompt->is_typed = true;
        }
    }
}
