#include "app/commands/command.h"
#include "app/commands/help.h"
#include "app/console/heap.h"
#include "app/console/report.h"
#include "app/console/suggest.h"
#include "app/load/model.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

static const char *similar_command(const char *word)
{
    suggestion guess = suggest_start(word, strlen(word));
    suggest_consider(&guess, "help");
    for (const command *const *each = commands; *each; each++) {
        suggest_consider(&guess, (*each)->name);
    }
    return guess.best;
}

static outcome refuse_command(const char *word, tp_error *error)
{
    const char *meant = similar_command(word);
    if (meant) {
        tp_error_set(error, TP_ERROR_INPUT, "unknown command '%.100s'; did you mean %s?", word,
                     meant);
    } else {
        tp_error_set(error, TP_ERROR_INPUT, "unknown command '%.100s'; see 'tesspot help'", word);
    }
    return OUTCOME_ERROR;
}

/* `topic` may be NULL. */
static outcome show_help(const char *topic, tp_error *error)
{
    if (!topic || strcmp(topic, "help") == 0) {
        help_print_overview();
        return OUTCOME_FINE;
    }
    const command *chosen = command_find(topic);
    if (!chosen) {
        return refuse_command(topic, error);
    }
    help_print_command(chosen);
    return OUTCOME_FINE;
}

/* Without a command the first word is a file to view, unless it can hardly be one. */
static bool is_meant_as_command(const char *word)
{
    return word[0] != '-' && !strpbrk(word, "./") && !model_exists(word) &&
           (similar_command(word) || !model_suggest(word));
}

static outcome dispatch(int argc, char *const argv[], tp_error *error)
{
    if (argc < 2) {
        return command_run(&view_command, argc, argv, error);
    }
    const char *word = argv[1];
    if (strcmp(word, "help") == 0 || strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
        return show_help(argv[2], error);
    }
    if (strcmp(word, "--version") == 0) {
        puts("tesspot " TESSPOT_VERSION);
        return OUTCOME_FINE;
    }
    const command *chosen = command_find(word);
    if (chosen) {
        return command_run(chosen, argc - 1, argv + 1, error);
    }
    return is_meant_as_command(word) ? refuse_command(word, error)
                                     : command_run(&view_command, argc, argv, error);
}

static bool flush_output(tp_error *error)
{
    return (fflush(stdout) == 0 && !ferror(stdout)) ||
           TP_FAIL(error, TP_ERROR_OUTPUT, "cannot write to standard output: %s", strerror(errno));
}

int main(int argc, char *argv[])
{
    /* A closed pipe, or a limit on the size of files, is a failed write like any other. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    heap_keep_pages();

    tp_error error = {0};
    const outcome result = dispatch(argc, argv, &error);
    if (result == OUTCOME_ERROR || !flush_output(&error)) {
        report_error(&error);
        return error.kind == TP_ERROR_GL ? STATUS_NO_GL : STATUS_BAD_USE;
    }
    return result == OUTCOME_FINE ? STATUS_FINE : STATUS_CHECK_FAILED;
}
