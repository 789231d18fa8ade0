/* Every reader survives its seed files cut short and changed at random. */
#include "fuzz/exercise.h"
#include "io/core/input.h"
#include "io/load.h"
#include "support/check.h"

#include <glob.h>
#include <stdio.h>
#include <string.h>

enum { MUTANTS_PER_SEED = 150, LONGEST_INSERTION = 16 };

static void survive(const char *path, const char *bytes, size_t size, const char *format)
{
    const char *broken = exercise(bytes, size, format);
    require(broken == NULL, "%s: %s:\n%.*s", path, broken, (int)size, bytes);
}

static size_t random_below(uint64_t *seed, size_t limit)
{
    return (size_t)random_between(seed, 0, (double)limit);
}

/* Puts a troublesome word in place of up to three bytes. */
static size_t mutate(char *mutant, tp_text text, uint64_t *seed)
{
    static const char *const words[] = {"",  "\n", " ",   "-",     "0",      "1",          "7",
                                        "[", "]",  "{",   "}",     "\"",     "4000000000", "nan",
                                        "#", "\\", "1e9", "1e300", "1e-300", "\xff",       ","};
    const char *word = words[random_below(seed, TP_COUNT(words))];
    const size_t start = random_below(seed, text.count - 3);
    const size_t end = start + random_below(seed, 4);
    return (size_t)snprintf(mutant, text.count + LONGEST_INSERTION, "%.*s%s%s", (int)start,
                            text.items, word, text.items + end);
}

static void check_recognised(const char *path, const char *format)
{
    tp_error error;
    tp_scene scene = {0};
    const char *found = NULL;
    assert_ok(tp_load(&scene, path, NULL, &found, &error), error);
    assert_string_equal(found, format);
    tp_scene_clear(&scene);
}

/* A model's format can be told from its content, so half of its mutants go without the name. */
static void try_seed(const char *path, const char *format, bool is_model, uint64_t *seed)
{
    tp_error error;
    tp_text text = {0};
    assert_ok(tp_input_from_file(&text, path, &error), error);
    if (is_model) {
        check_recognised(path, format);
    }
    char *mutant = malloc(text.count + LONGEST_INSERTION);
    require(mutant != NULL, "out of memory");
    for (int n = 0; n < MUTANTS_PER_SEED; n++) {
        const char *named = n % 2 || !is_model ? format : NULL;
        survive(path, text.items, random_below(seed, text.count), named);
        survive(path, mutant, mutate(mutant, text, seed), named);
    }
    free(mutant);
    TP_FREE(text);
}

static void try_seeds(const char *format, bool is_model, uint64_t *seed)
{
    char pattern[64];
    (void)snprintf(pattern, sizeof pattern, "seeds/%s/*", format);
    glob_t paths;
    require(glob(pattern, 0, NULL, &paths) == 0, "there are no %s", pattern);
    for (size_t k = 0; k < paths.gl_pathc; k++) {
        try_seed(paths.gl_pathv[k], format, is_model, seed);
    }
    globfree(&paths);
}

static void every_reader_survives_its_damaged_seeds(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (size_t i = 0; tp_format_name(i) != NULL; i++) {
        /* Their parser is in a process of its own, and tests/cli/test_cad.py damages their files.
         */
        if (strcmp(tp_format_name(i), "step") != 0 && strcmp(tp_format_name(i), "iges") != 0) {
            try_seeds(tp_format_name(i), true, &seed);
        }
    }
    try_seeds("lattice", false, &seed);
    try_seeds("suite", false, &seed);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_reader_survives_its_damaged_seeds)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
