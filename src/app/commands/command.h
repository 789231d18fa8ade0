/* The commands, and the way from a command line to one of them. */
#ifndef TP_APP_COMMANDS_COMMAND_H
#define TP_APP_COMMANDS_COMMAND_H

#include "app/options/option.h"

typedef enum {
    STATUS_FINE,
    STATUS_CHECK_FAILED,
    STATUS_BAD_USE, /* usage, input or output */
    STATUS_NO_GL,
} exit_status;

typedef enum { OUTCOME_FINE, OUTCOME_CHECK_FAILED, OUTCOME_ERROR } outcome;

typedef struct {
    const char *name;
    const char *synopsis; /* what follows the name */
    const char *summary;
    const char *details; /* a paragraph for the command's own help */
    size_t min_operands, max_operands;
    const option_use *options;
    size_t settings_size;
    /* Sets the error when, and only when, it returns OUTCOME_ERROR. */
    outcome (*run)(const void *settings, const arguments *parsed, tp_error *error);
} command;

extern const command view_command, render_command, diff_command, verify_command, bench_command,
    info_command, eval_command, export_command, convert_command, warp_command, test_command,
    devices_command;

/* Ends with NULL. */
extern const command *const commands[];

/* NULL when there is none of that name. */
const command *command_find(const char *name);

/* As options_parse, and checks the number of operands. */
bool command_parse(const command *chosen, int argc, char *const argv[], void *settings,
                   arguments *parsed, tp_error *error);

/* Parses argv[1] on, then runs the command or prints its help. */
outcome command_run(const command *chosen, int argc, char *const argv[], tp_error *error);

#endif
