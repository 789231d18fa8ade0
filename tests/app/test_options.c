#include "app/commands/command.h"
#include "app/options/shared.h"
#include "support/check.h"
#include "view/detail.h"

#include <stdio.h>
#include <string.h>

static const option_use detail_only[] = {{&detail_options, 0}, {0}};

/* Parses words that stand apart by spaces, the first of which names the command. */
static bool parse_detail(const char *line, tp_detail *detail)
{
    char text[128];
    char *argv[16] = {0};
    int argc = 0;
    (void)snprintf(text, sizeof text, "%s", line);
    for (char *word = strtok(text, " "); word; word = strtok(NULL, " ")) {
        argv[argc++] = word;
    }
    *detail = (tp_detail){0};
    arguments parsed = {0};
    tp_error error;
    const bool ok = options_parse(detail_only, argc, argv, detail, &parsed, &error);
    arguments_free(&parsed);
    return ok;
}

static void one_parse_leaves_nothing_to_the_next(void **state)
{
    (void)state;
    static const char *const failures[] = {"test -xyz", "test a b --level", "test --level 0 c"};
    for (size_t i = 0; i < TP_COUNT(failures); i++) {
        tp_detail detail;
        assert_false(parse_detail(failures[i], &detail));
        assert_true(parse_detail("test --level=7 file --spacing fractional-odd", &detail));
        assert_near(detail.level, 7, 0);
        assert_int_equal(detail.spacing, TP_SPACING_FRACTIONAL_ODD);
        assert_true(parse_detail("test", &detail));
        assert_near(detail.level, 0, 0);
        assert_near(detail.tolerance, 0.5, 0);
    }
}

/* Groups are written apart, and a command that joins two could give one name two meanings. */
static void check_unique(const option_use *uses, const option_spec *spec)
{
    char argument[64];
    (void)snprintf(argument, sizeof argument, "--%s", spec->name);
    require(options_find(uses, argument) == spec, "%s is there twice", argument);
    (void)snprintf(argument, sizeof argument, "-%c", spec->letter);
    require(!spec->letter || options_find(uses, argument) == spec, "%s is there twice", argument);
}

static void no_command_has_an_option_twice(void **state)
{
    (void)state;
    for (const command *const *each = commands; *each; each++) {
        for (const option_use *use = (*each)->options; use->group; use++) {
            for (const option_spec *spec = use->group->options; spec->name; spec++) {
                check_unique((*each)->options, spec);
            }
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_parse_leaves_nothing_to_the_next),
        cmocka_unit_test(no_command_has_an_option_twice),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
