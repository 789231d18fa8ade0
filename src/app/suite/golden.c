#include "app/suite/golden.h"

#include "app/console/report.h"
#include "app/options/values.h"
#include "io/image/read.h"
#include "io/image/write.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool parse_png_file(const option_spec *option, const char *text, void *field,
                           tp_error *error)
{
    return strcmp(text, "-") != 0
               ? parse_png_path(option, text, field, error)
               : TP_FAIL(error, TP_ERROR_INPUT, "expected the name of a file, not a stream");
}

static const option_spec golden_table[] = {
    {.name = "reference",
     .value = "REF.png",
     .help = "fail unless the picture looks like this one; without -o, a failure writes "
             "REF.actual.png",
     .parse = parse_png_file,
     .offset = offsetof(golden_settings, reference)},
    {.name = "update",
     .help = "accept the picture: write it as the reference",
     .parse = parse_flag,
     .offset = offsetof(golden_settings, update)},
    {.name = "diff",
     .value = "DIFF.png",
     .help = "write the differences from the reference in red on a faded picture",
     .parse = parse_png_file,
     .offset = offsetof(golden_settings, difference)},
    {0},
};

const option_group golden_options = {.title = "Test", .options = golden_table};

static bool spares_reference(const golden_settings *settings, const char *path, tp_error *error)
{
    return !path_same_file(path, settings->reference) ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "%.200s is the reference, which only --update writes: expected another name",
                   path);
}

bool golden_check_settings(const golden_settings *settings, const char *output, tp_error *error)
{
    const tp_compare_settings *compare = &settings->compare;
    if (!settings->reference) {
        const bool tuned = compare->exact || compare->threshold != TP_DEFAULT_THRESHOLD ||
                           compare->allowed_pixels > 0 || compare->allowed_share > 0;
        return !(tuned || settings->update || settings->difference) ||
               TP_FAIL(error, TP_ERROR_INPUT,
                       "--update, --diff, --threshold, --allow and --exact have nothing to compare "
                       "with: expected --reference REF.png");
    }
    if (settings->update) {
        return !settings->difference ||
               TP_FAIL(error, TP_ERROR_INPUT,
                       "--update and --diff conflict: an update compares nothing");
    }
    if (path_same_file(output, settings->difference)) {
        return TP_FAIL(error, TP_ERROR_INPUT, "-o and --diff conflict: both name the same file");
    }
    return spares_reference(settings, output, error) &&
           spares_reference(settings, settings->difference, error);
}

static bool compare(const golden_settings *settings, const tp_image *image, golden_result *result,
                    char verdict[COMPARISON_TEXT_SIZE], tp_error *error)
{
    if (access(settings->reference, F_OK) != 0 && errno == ENOENT) {
        (void)snprintf(verdict, COMPARISON_TEXT_SIZE, "there is no such reference");
        return true;
    }
    tp_deep_image expected;
    tp_image difference = {0};
    result->compared =
        tp_image_read_deep(settings->reference, &expected, error) &&
        tp_compare(&expected, &(tp_deep_image){.image = *image}, &settings->compare,
                   &result->comparison, settings->difference ? &difference : NULL, error);
    result->passed = result->comparison.passed;
    comparison_describe(&result->comparison, &expected.image, image, verdict);
    const bool ok = result->compared && (!settings->difference ||
                                         tp_png_write(settings->difference, &difference, error));
    tp_image_free(&difference);
    tp_deep_image_free(&expected);
    return ok;
}

static bool keep_candidate(const golden_settings *settings, const tp_image *image,
                           golden_result *result, tp_error *error)
{
    return path_with_suffix(result->candidate, settings->reference, ".actual", error) &&
           spares_reference(settings, result->candidate, error) &&
           tp_png_write(result->candidate, image, error);
}

bool golden_test(const golden_settings *settings, const tp_image *image, const char *output,
                 golden_result *result, tp_error *error)
{
    *result = (golden_result){.passed = settings->update};
    (void)snprintf(result->candidate, PATH_SIZE, "%s", output ? output : "");
    if (output && !tp_png_write(output, image, error)) {
        return false;
    }
    if (settings->update) {
        return tp_png_write(settings->reference, image, error);
    }
    /* A damaged reference is an error, but the picture is kept then too. */
    char verdict[COMPARISON_TEXT_SIZE];
    tp_error later;
    const bool judged = compare(settings, image, result, verdict, error);
    const bool kept = output || result->passed ||
                      keep_candidate(settings, image, result, judged ? error : &later);
    if (judged && kept && !result->passed) {
        tp_error_set(&later, TP_ERROR_INPUT,
                     "%s; the picture is in %.700s, and --update accepts it", verdict,
                     result->candidate);
        tp_error_locate(&later, settings->reference, 0);
        report_error(&later);
    }
    return judged && kept;
}

json_t *golden_json(const golden_settings *settings, const golden_result *result)
{
    json_t *object = result->compared ? comparison_json(&result->comparison) : json_object();
    // clang-format off
    json_t *more = json_pack("{so so sb sb}",
                             "output", report_text(*result->candidate ? result->candidate : NULL),
                             "reference", report_text(settings->reference),
                             "passed", result->passed,
                             "updated", settings->update);
    // clang-format on
    return report_merge(object, more);
}
