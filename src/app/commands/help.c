#include "app/commands/help.h"

#include "app/options/values.h"
#include "io/load.h"

#include <stdio.h>
#include <string.h>

enum { PAGE_WIDTH = 80, HELP_COLUMN = 28, LONGEST_TEXT = 1024 };

/* Prints from column `indent`, where the cursor stands, and ends the line. */
static void print_wrapped(const char *text, int indent)
{
    int column = indent;
    while (*text) {
        const int length = (int)strcspn(text, " ");
        if (column > indent && column + 1 + length > PAGE_WIDTH) {
            printf("\n%*s", indent, "");
            column = indent;
        }
        column += printf("%s%.*s", column > indent ? " " : "", length, text);
        text += length;
        text += strspn(text, " ");
    }
    putchar('\n');
}

static void append(char *text, const char *more)
{
    const size_t used = strlen(text);
    (void)snprintf(text + used, LONGEST_TEXT - used, "%s", more);
}

static void print_option(const option_spec *spec)
{
    int column = spec->letter ? printf("  -%c, ", spec->letter) : printf("  ");
    column += printf("--%s %s", spec->name, spec->value ? spec->value : "");
    printf("%*s", column < HELP_COLUMN ? HELP_COLUMN - column : 1, "");

    char text[LONGEST_TEXT] = "";
    append(text, spec->help);
    if (spec->choice) {
        char choices[LONGEST_TEXT];
        list_choices(spec, choices, sizeof choices);
        append(text, ": ");
        append(text, choices);
    }
    if (spec->preset) {
        append(text, " (default: ");
        append(text, spec->preset);
        append(text, ")");
    }
    print_wrapped(text, HELP_COLUMN);
}

void help_print_command(const command *chosen)
{
    printf("Usage: tesspot %s %s [OPTION...]\n\n", chosen->name, chosen->synopsis);
    print_wrapped(chosen->details, 0);
    for (const option_use *use = chosen->options; use->group; use++) {
        printf("\n%s:\n", use->group->title);
        for (const option_spec *spec = use->group->options; spec->name; spec++) {
            print_option(spec);
        }
    }
}

void help_print_overview(void)
{
    puts("Usage: tesspot [COMMAND] [FILE...] [OPTION...]\n\n"
         "Draws parametric surfaces with tessellation shaders, to within half a pixel.\n\n"
         "Commands:");
    for (const command *const *each = commands; *each; each++) {
        printf("  %-9s %s\n", (*each)->name, (*each)->summary);
    }
    puts("  help      list a command's options: tesspot help COMMAND\n");

    char text[LONGEST_TEXT] = "FILE is a path, - for standard input, or a bundled model:";
    for (size_t i = 0; tp_bundled_model_name(i); i++) {
        append(text, i ? ", " : " ");
        append(text, tp_bundled_model_name(i));
    }
    append(text, ".");
    print_wrapped(text, 0);
    puts("\nExit status: 0 fine, 1 a check failed, 2 bad usage, input or output,\n"
         "3 no usable OpenGL. tesspot --version prints the version.");
}
