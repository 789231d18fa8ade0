#include "app/options/option.h"

#include "app/console/suggest.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { OPERAND = 1, FIRST_LONG_OPTION = 256, LETTER_COUNT = 128 };

typedef struct {
    const option_spec *spec;
    void *field;
} binding;

/* A command's options in the form that getopt_long takes. */
typedef struct {
    TP_ARRAY(binding) bindings;
    TP_ARRAY(struct option) longs;
    char shorts[2 * LETTER_COUNT];
} getopt_tables;

static bool is_long(const char *argument)
{
    return strncmp(argument, "--", 2) == 0;
}

static bool names_option(const char *argument, const option_spec *spec)
{
    if (!is_long(argument)) {
        return spec->letter && argument[1] == spec->letter;
    }
    const size_t length = strcspn(argument + 2, "=");
    return length == strlen(spec->name) && strncmp(argument + 2, spec->name, length) == 0;
}

const option_spec *options_find(const option_use *uses, const char *argument)
{
    for (const option_use *use = uses; use->group; use++) {
        for (const option_spec *spec = use->group->options; spec->name; spec++) {
            if (names_option(argument, spec)) {
                return spec;
            }
        }
    }
    return NULL;
}

const char *options_suggest(const option_use *uses, const char *argument)
{
    const char *name = argument + strspn(argument, "-");
    suggestion guess = suggest_start(name, strcspn(name, "="));
    suggest_consider(&guess, "help");
    for (const option_use *use = uses; use->group; use++) {
        for (const option_spec *spec = use->group->options; spec->name; spec++) {
            suggest_consider(&guess, spec->name);
        }
    }
    return guess.best;
}

static bool apply(const binding *bound, const char *text, tp_error *error)
{
    tp_error cause = {0};
    if (bound->spec->parse(bound->spec, text, bound->field, &cause)) {
        return true;
    }
    return TP_FAIL(error, cause.kind, "bad value '%.100s' for --%s: %s", text ? text : "",
                   bound->spec->name, cause.message);
}

static bool add_option(getopt_tables *tables, binding bound, tp_error *error)
{
    const option_spec *spec = bound.spec;
    const struct option entry = {spec->name, spec->value ? required_argument : no_argument, NULL,
                                 FIRST_LONG_OPTION + (int)tables->bindings.count};
    if (!TP_PUSH(tables->bindings, bound) || !TP_PUSH(tables->longs, entry)) {
        return TP_FAIL_MEMORY(error);
    }
    if (spec->letter) {
        const size_t used = strlen(tables->shorts);
        (void)snprintf(tables->shorts + used, sizeof tables->shorts - used, "%c%s", spec->letter,
                       spec->value ? ":" : "");
    }
    return !spec->preset || apply(&bound, spec->preset, error);
}

static bool build_tables(getopt_tables *tables, const option_use *uses, char *settings,
                         tp_error *error)
{
    for (const option_use *use = uses; use->group; use++) {
        if (use->group->start) {
            use->group->start(settings + use->offset);
        }
        for (const option_spec *spec = use->group->options; spec->name; spec++) {
            if (!add_option(tables, (binding){spec, settings + use->offset + spec->offset},
                            error)) {
                return false;
            }
        }
    }
    const struct option end = {0};
    return TP_PUSH(tables->longs, end) || TP_FAIL_MEMORY(error);
}

/* Refuses the abbreviations that getopt_long accepts: a new option would break a script's. */
static const binding *find_binding(const getopt_tables *tables, int code, const char *argument)
{
    for (size_t i = 0; i < tables->bindings.count; i++) {
        const binding *bound = &tables->bindings.items[i];
        if (is_long(argument) ? names_option(argument, bound->spec)
                              : bound->spec->letter && code == bound->spec->letter) {
            return bound;
        }
    }
    return NULL;
}

static bool take_operand(arguments *parsed, const char *operand, tp_error *error)
{
    return TP_PUSH(parsed->operands, operand) || TP_FAIL_MEMORY(error);
}

static bool take_option(const getopt_tables *tables, int code, const char *argument,
                        arguments *parsed, tp_error *error)
{
    if (strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0) {
        parsed->wants_help = true;
        return true;
    }
    const binding *bound = find_binding(tables, code == ':' ? optopt : code, argument);
    if (!bound) {
        parsed->unknown = argument;
        return TP_FAIL(error, TP_ERROR_INPUT, "unknown option '%.100s'", argument);
    }
    const option_spec *spec = bound->spec;
    if (code == '?') {
        return TP_FAIL(error, TP_ERROR_INPUT, "--%s takes no value", spec->name);
    }
    /* In "-o --json" the value was forgotten. "--output=--json" still names such a file. */
    const bool took_next_option =
        spec->value && code != ':' && is_long(optarg) && !strchr(argument, '=');
    if (code == ':' || took_next_option) {
        return TP_FAIL(error, TP_ERROR_INPUT, "--%s needs a value: expected --%s %s", spec->name,
                       spec->name, spec->value);
    }
    for (size_t i = 0; spec->operand && i < parsed->operands.count; i++) {
        if (parsed->operands.items[i] == spec->operand) {
            return TP_FAIL(error, TP_ERROR_INPUT, "found a second --%s, expected one", spec->name);
        }
    }
    return apply(bound, spec->value ? optarg : NULL, error) &&
           (!spec->operand || take_operand(parsed, spec->operand, error));
}

static bool scan(const getopt_tables *tables, int argc, char *const argv[], arguments *parsed,
                 tp_error *error)
{
    optind = 0; /* makes getopt_long forget the last argv */
    opterr = 0;
    while (!parsed->wants_help) {
        const int position = optind > 0 ? optind : 1;
        const int code = getopt_long(argc, argv, tables->shorts, tables->longs.items, NULL);
        if (code == -1) {
            break;
        }
        if (!(code == OPERAND ? take_operand(parsed, optarg, error)
                              : take_option(tables, code, argv[position], parsed, error))) {
            return false;
        }
    }
    for (int i = optind; i < argc; i++) {
        if (!take_operand(parsed, argv[i], error)) {
            return false;
        }
    }
    return true;
}

static bool finish_groups(const option_use *uses, char *settings, tp_error *error)
{
    const option_use *use = uses;
    while (use->group) {
        use++;
    }
    while (use > uses) {
        use--;
        if (use->group->finish && !use->group->finish(settings + use->offset, error)) {
            return false;
        }
    }
    return true;
}

bool options_parse(const option_use *uses, int argc, char *const argv[], void *settings,
                   arguments *parsed, tp_error *error)
{
    /* "-" hands over operands where they stand; ":" tells a missing value from a bad option. */
    getopt_tables tables = {.shorts = "-:"};
    const bool ok = build_tables(&tables, uses, settings, error) &&
                    scan(&tables, argc, argv, parsed, error) &&
                    (parsed->wants_help || finish_groups(uses, settings, error));
    TP_FREE(tables.bindings);
    TP_FREE(tables.longs);
    return ok;
}

void arguments_free(arguments *parsed)
{
    TP_FREE(parsed->operands);
}
