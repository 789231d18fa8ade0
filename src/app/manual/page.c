#include "app/manual/page.h"

#include "app/commands/command.h"
#include "app/options/values.h"
#include "io/load.h"

#include <stdio.h>

/* As text, whatever roff would make of it. */
static void print_text(const char *text)
{
    static const char *const escapes[256] = {
        ['-'] = "\\-",   ['\\'] = "\\e",  ['\''] = "\\(aq", ['"'] = "\\(dq",
        ['`'] = "\\(ga", ['^'] = "\\(ha", ['~'] = "\\(ti",  ['\n'] = " "};
    fputs("\\&", stdout);
    for (; *text; text++) {
        const char *escape = escapes[(unsigned char)*text];
        if (escape) {
            fputs(escape, stdout);
        } else {
            putchar(*text);
        }
    }
}

static void print_between(const char *before, const char *text, const char *after)
{
    fputs(before, stdout);
    print_text(text);
    fputs(after, stdout);
}

static void print_option(const option_spec *spec)
{
    puts(".TP");
    if (spec->letter) {
        printf("\\fB\\-%c\\fR, ", spec->letter);
    }
    print_between("\\fB\\-\\-", spec->name, "\\fR");
    if (spec->value) {
        print_between(" \\fI", spec->value, "\\fR");
    }
    print_between("\n", spec->help, "");
    if (spec->choice) {
        char choices[1024];
        list_choices(spec, choices, sizeof choices);
        print_between(": ", choices, "");
    }
    if (spec->preset) {
        print_between(" (default: ", spec->preset, ")");
    }
    putchar('\n');
}

static void print_group(const option_group *group)
{
    for (const option_spec *spec = group->options; spec->name; spec++) {
        print_option(spec);
    }
}

/* How many commands take the group. `first` may be NULL. */
static size_t count_users(const option_group *group, const command **first)
{
    size_t count = 0;
    for (const command *const *each = commands; *each; each++) {
        for (const option_use *use = (*each)->options; use->group; use++) {
            if (use->group == group && count++ == 0 && first) {
                *first = *each;
            }
        }
    }
    return count;
}

static void print_command(const command *chosen)
{
    print_between(".SS tesspot ", chosen->name, " ");
    print_between("", chosen->synopsis, "\n");
    print_between("", chosen->details, "\n");
    const char *lead = ".PP\nShared options: ";
    for (const option_use *use = chosen->options; use->group; use++) {
        if (count_users(use->group, NULL) > 1) {
            print_between(lead, use->group->title, "");
            lead = ", ";
        }
    }
    fputs(lead[0] == ',' ? ".\n" : "", stdout);
    for (const option_use *use = chosen->options; use->group; use++) {
        if (count_users(use->group, NULL) == 1) {
            print_group(use->group);
        }
    }
}

static void print_shared_groups(void)
{
    for (const command *const *each = commands; *each; each++) {
        for (const option_use *use = (*each)->options; use->group; use++) {
            const command *first = NULL;
            if (count_users(use->group, &first) > 1 && first == *each) {
                print_between(".SS ", use->group->title, "\n");
                print_group(use->group);
            }
        }
    }
}

void manual_print_page(void)
{
    puts(".\\\" -*- coding: UTF-8 -*-\n"
         ".TH TESSPOT 1 \"\" \"tesspot " TESSPOT_VERSION "\" \"User Commands\"\n.nh\n.ad l\n"
         ".SH NAME\ntesspot \\- draw, measure and convert parametric curves and surfaces\n"
         ".SH SYNOPSIS\n\\fBtesspot\\fR [\\fICOMMAND\\fR] [\\fIFILE\\fR...] [\\fIOPTION\\fR...]\n"
         ".br\n\\fBtesspot help\\fR [\\fICOMMAND\\fR]\n.br\n\\fBtesspot \\-\\-version\\fR\n"
         ".SH DESCRIPTION\nDraws curves and surfaces from their control points with OpenGL\n"
         "tessellation shaders, to within half a pixel.\nWithout a command it opens a window.\n"
         ".PP\n\\fIFILE\\fR is a path, \\- for standard input, or a bundled model:");
    for (size_t i = 0; tp_bundled_model_name(i); i++) {
        print_between("", tp_bundled_model_name(i), tp_bundled_model_name(i + 1) ? ",\n" : ".\n");
    }
    puts(".SH COMMANDS");
    for (const command *const *each = commands; *each; each++) {
        print_command(*each);
    }
    puts(".SH SHARED OPTIONS");
    print_shared_groups();
    puts(".SH EXIT STATUS\n.TP\n0\nFine.\n.TP\n1\nA check failed, or pictures differ.\n"
         ".TP\n2\nBad usage, input or output.\n.TP\n3\nNo usable OpenGL.\n.SH FILES");
    print_between(".TP\n\\fI", TESSPOT_MODELS, "\\fR\nThe bundled models, to copy and change.\n");
}
