#include "app/commands/command.h"
#include "app/console/paths.h"
#include "app/console/report.h"
#include "app/options/shared.h"
#include "app/suite/comparison.h"
#include "io/image/read.h"
#include "io/image/write.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *output;
    tp_compare_settings compare;
    bool json;
} diff_settings;

static bool print_result(const diff_settings *settings, const tp_comparison *result,
                         const tp_deep_image pictures[2], tp_error *error)
{
    if (settings->json) {
        return report_json(comparison_json(result), error);
    }
    char text[COMPARISON_TEXT_SIZE];
    comparison_describe(result, &pictures[0].image, &pictures[1].image, text);
    const bool piped = settings->output && strcmp(settings->output, "-") == 0;
    (void)fprintf(piped ? stderr : stdout, "%s: %s\n", result->passed ? "passed" : "failed", text);
    return true;
}

static bool read_picture(const char *path, const char *output, tp_deep_image *picture,
                         tp_error *error)
{
    return path_spares(output, path, "being compared", error) &&
           tp_image_read_deep(path, picture, error);
}

static outcome run_diff(const void *data, const arguments *parsed, tp_error *error)
{
    const diff_settings *settings = data;
    const char *output = settings->output;
    tp_deep_image pictures[2] = {0};
    tp_image difference = {0};
    tp_comparison result = {0};
    const bool ok = read_picture(parsed->operands.items[0], output, &pictures[0], error) &&
                    read_picture(parsed->operands.items[1], output, &pictures[1], error) &&
                    tp_compare(&pictures[0], &pictures[1], &settings->compare, &result,
                               output ? &difference : NULL, error) &&
                    (!output || tp_png_write(output, &difference, error)) &&
                    print_result(settings, &result, pictures, error);
    tp_image_free(&difference);
    tp_deep_image_free(&pictures[0]);
    tp_deep_image_free(&pictures[1]);
    if (!ok) {
        return OUTCOME_ERROR;
    }
    return result.passed ? OUTCOME_FINE : OUTCOME_CHECK_FAILED;
}

static bool check_output(void *data, tp_error *error)
{
    const diff_settings *settings = data;
    return path_check_picture(settings->output, settings->json, error);
}

static const option_spec diff_table[] = {
    {.name = "output",
     .letter = 'o',
     .value = "DIFF.png",
     .help = "write the differences in red on a faded picture; - is standard output",
     .parse = parse_png_path,
     .offset = offsetof(diff_settings, output)},
    {0},
};

static const option_group diff_options = {
    .title = "Output", .options = diff_table, .finish = check_output};

static const option_use diff_uses[] = {
    {&diff_options, 0},
    {&compare_options, offsetof(diff_settings, compare)},
    {&json_options, offsetof(diff_settings, json)},
    {0},
};

const command diff_command = {
    .name = "diff",
    .synopsis = "A.png B.png",
    .summary = "compare two pictures",
    .details = "Compares two pictures as an eye would: faint changes and antialiasing pass, a "
               "crack of one pixel does not. Exits with 1 if they differ. One of them may be -, "
               "for standard input.",
    .min_operands = 2,
    .max_operands = 2,
    .options = diff_uses,
    .settings_size = sizeof(diff_settings),
    .run = run_diff,
};
