/* Options as tables, which drive the parser and write the help. */
#ifndef TP_APP_OPTIONS_OPTION_H
#define TP_APP_OPTIONS_OPTION_H

#include "base/array.h"
#include "base/error.h"

typedef struct option_spec option_spec;

/* Stores `text` (NULL for a flag) in `field`. The message of a failure says what was expected. */
typedef bool option_parser(const option_spec *option, const char *text, void *field,
                           tp_error *error);

struct option_spec {
    const char *name;  /* without the dashes; NULL ends a table */
    const char *value; /* what the help calls the value; NULL for a flag */
    const char *help;
    const char *preset; /* parsed before the command line; without one the field starts as zero */
    option_parser *parse;
    size_t offset;                         /* of the field in the group's settings */
    double min, max;                       /* for numbers */
    const char *(*choice)(unsigned index); /* names each choice; NULL past the last */
    const char *operand; /* if not NULL, the option takes the place of a file, under this name */
    unsigned bit;        /* for a flag that adds to a set */
    char letter;         /* the short form, if any */
};

/* Options that fill one struct of settings. */
typedef struct {
    const char *title;
    const option_spec *options;
    /* May be NULL. Runs before parsing, to set the defaults that have no preset. */
    void (*start)(void *settings);
    /* May be NULL. Runs after parsing, to refuse conflicts and fill in what depends on others. */
    bool (*finish)(void *settings, tp_error *error);
} option_group;

/* Where a group's settings lie within a command's. A NULL group ends a list. Groups finish
 * last to first, so that a command's own, listed first, sees the shared ones complete. */
typedef struct {
    const option_group *group;
    size_t offset;
} option_use;

typedef struct {
    TP_ARRAY(const char *) operands; /* point into argv */
    bool wants_help;                 /* parsing stopped at -h or --help */
    const char *unknown; /* the argument that is no option here, if that was the fault */
} arguments;

void arguments_free(arguments *parsed);

/* Fills zeroed `settings` and `parsed` from argv[1] on. Neither prints nor changes argv, and can
 * be called any number of times, though from one thread only. */
bool options_parse(const option_use *uses, int argc, char *const argv[], void *settings,
                   arguments *parsed, tp_error *error);

/* The option that an argument such as "--size", "--size=1x1" or "-o" names in full, or NULL. */
const option_spec *options_find(const option_use *uses, const char *argument);

/* The name of the option that an unknown argument was probably meant to be, or NULL. */
const char *options_suggest(const option_use *uses, const char *argument);

#endif
