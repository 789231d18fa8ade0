#include "app/commands/command.h"

#include "app/commands/help.h"

#include <stdlib.h>
#include <string.h>

const command *const commands[] = {
    &view_command,
    &render_command,
    &verify_command,
    &test_command,
    &bench_command,
    &diff_command,
    &info_command,
    &eval_command,
    &export_command,
    &convert_command,
    &warp_command,
    &devices_command,
    NULL,
};

const command *command_find(const char *name)
{
    for (const command *const *each = commands; *each; each++) {
        if (strcmp((*each)->name, name) == 0) {
            return *each;
        }
    }
    return NULL;
}

static void explain_unknown_option(const command *chosen, const char *argument, tp_error *error)
{
    for (const command *const *other = commands; *other; other++) {
        const option_spec *spec = options_find((*other)->options, argument);
        if (spec && chosen == &view_command && *other == &render_command) {
            tp_error_set(
                error, TP_ERROR_INPUT,
                "--%s does not apply to view; for a picture, use: tesspot render FILE -o OUT.png",
                spec->name);
            return;
        }
        if (spec) {
            tp_error_set(error, TP_ERROR_INPUT, "--%s does not apply to %s; see 'tesspot help %s'",
                         spec->name, chosen->name, chosen->name);
            return;
        }
    }
    const char *meant = options_suggest(chosen->options, argument);
    if (meant) {
        tp_error_set(error, TP_ERROR_INPUT, "unknown option '%.100s'; did you mean --%s?", argument,
                     meant);
    } else {
        tp_error_set(error, TP_ERROR_INPUT, "unknown option '%.100s'; see 'tesspot help %s'",
                     argument, chosen->name);
    }
}

static bool check_operands(const command *chosen, const arguments *parsed, tp_error *error)
{
    if (parsed->operands.count < chosen->min_operands) {
        return TP_FAIL(error, TP_ERROR_INPUT, "a file is missing: expected tesspot %s %s",
                       chosen->name, chosen->synopsis);
    }
    if (parsed->operands.count > chosen->max_operands) {
        return TP_FAIL(error, TP_ERROR_INPUT, "'%.200s' is one too many: expected tesspot %s %s",
                       parsed->operands.items[chosen->max_operands], chosen->name,
                       chosen->synopsis);
    }
    return true;
}

bool command_parse(const command *chosen, int argc, char *const argv[], void *settings,
                   arguments *parsed, tp_error *error)
{
    if (options_parse(chosen->options, argc, argv, settings, parsed, error)) {
        return parsed->wants_help || check_operands(chosen, parsed, error);
    }
    if (parsed->unknown) {
        explain_unknown_option(chosen, parsed->unknown, error);
    }
    return false;
}

outcome command_run(const command *chosen, int argc, char *const argv[], tp_error *error)
{
    void *settings = calloc(1, chosen->settings_size);
    arguments parsed = {0};
    outcome result = OUTCOME_ERROR;
    if ((settings || TP_FAIL_MEMORY(error)) &&
        command_parse(chosen, argc, argv, settings, &parsed, error)) {
        if (parsed.wants_help) {
            help_print_command(chosen);
            result = OUTCOME_FINE;
        } else {
            result = chosen->run(settings, &parsed, error);
        }
    }
    arguments_free(&parsed);
    free(settings);
    return result;
}
