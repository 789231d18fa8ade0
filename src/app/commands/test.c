#include "app/commands/command.h"
#include "app/console/report.h"
#include "app/suite/html.h"
#include "app/suite/junit.h"
#include "app/suite/runner.h"
#include "io/output/output.h"

#include <string.h>
#include <strings.h>

typedef struct {
    const char *filter, *references, *candidates, *junit, *report;
    bool update;
    renderer_kind renderer;
    device_choice device;
} test_settings;

static bool read_cases(suite *list, const char *path, const test_settings *settings,
                       tp_error *error)
{
    const char *renderer = renderer_options.options->choice(settings->renderer);
    return suite_read(list, path, renderer, error) &&
           (!settings->filter || suite_filter(list, settings->filter, error));
}

/* Tries even after a failure, which is then printed if this one takes its place. */
static bool write_results(const char *path, tp_output_writer *writer, const suite_results *results,
                          bool ok, tp_error *error)
{
    tp_error failure = {0};
    if (!path || results->cases.count == 0 || tp_output_write(path, writer, results, &failure)) {
        return ok;
    }
    if (!ok) {
        report_error(error);
    }
    *error = failure;
    return false;
}

static outcome run_test(const void *data, const arguments *parsed, tp_error *error)
{
    const test_settings *settings = data;
    const char *path = parsed->operands.items[0];
    runner_settings how = {.update = settings->update,
                           .keep_pictures = settings->report != NULL,
                           .device = settings->device};
    suite list;
    suite_results results = {0};
    bool ok = read_cases(&list, path, settings, error) &&
              folder_choose(&how.references, settings->references, path, ".expected", error) &&
              folder_choose(&how.candidates, settings->candidates, path, ".actual", error) &&
              runner_run(&list, &how, &results, error);
    ok = write_results(settings->junit, junit_write, &results, ok, error);
    ok = write_results(settings->report, html_write, &results, ok, error);
    const size_t failures = results.counts[CASE_FAILED] + results.counts[CASE_BROKEN];
    runner_free_results(&results);
    suite_free(&list);
    if (!ok) {
        return OUTCOME_ERROR;
    }
    return failures > 0 ? OUTCOME_CHECK_FAILED : OUTCOME_FINE;
}

/* Insisting on the extension keeps a slip from overwriting a suite, and TAP alone on the output. */
static bool parse_report_path(const option_spec *option, const char *text, void *field,
                              tp_error *error)
{
    const char *wanted = strrchr(option->value, '.');
    const char *extension = strrchr(text, '.');
    if (!extension || strcasecmp(extension, wanted) != 0) {
        return TP_FAIL(error, TP_ERROR_INPUT, "expected a name that ends in %s", wanted);
    }
    return parse_text(option, text, field, error);
}

static const option_spec test_table[] = {
    {.name = "filter",
     .value = "PATTERN",
     .help = "run only the cases whose whole name matches; * and ? are wildcards",
     .parse = parse_text,
     .offset = offsetof(test_settings, filter)},
    {.name = "update",
     .help = "accept the pictures that differ or have no reference",
     .parse = parse_flag,
     .offset = offsetof(test_settings, update)},
    {.name = "references",
     .value = "FOLDER",
     .help = "where the references are; without it, NAME.expected beside NAME.suite",
     .parse = parse_text,
     .offset = offsetof(test_settings, references)},
    {.name = "candidates",
     .value = "FOLDER",
     .help = "where failed pictures go; without it, NAME.actual beside NAME.suite",
     .parse = parse_text,
     .offset = offsetof(test_settings, candidates)},
    {.name = "junit",
     .value = "FILE.xml",
     .help = "write the results as JUnit XML",
     .parse = parse_report_path,
     .offset = offsetof(test_settings, junit)},
    {.name = "report",
     .value = "FILE.html",
     .help = "write one page with expected, actual and difference side by side",
     .parse = parse_report_path,
     .offset = offsetof(test_settings, report)},
    {0},
};

static const option_group test_options = {.title = "Suite", .options = test_table};

static const option_use test_uses[] = {
    {&test_options, 0},
    {&renderer_options, offsetof(test_settings, renderer)},
    {&device_options, offsetof(test_settings, device)},
    {0},
};

const command test_command = {
    .name = "test",
    .synopsis = "SUITE",
    .summary = "draw a list of cases and compare each with its reference",
    .details = "Runs image tests and prints TAP. SUITE is a text file of lines 'case NAME MODEL "
               "[OPTION...]', with the options that render has for drawing and comparing. A line "
               "'defaults OPTION...' applies to the cases after it. Paths start at the suite's "
               "folder. --renderer is for the cases that name none.",
    .min_operands = 1,
    .max_operands = 1,
    .options = test_uses,
    .settings_size = sizeof(test_settings),
    .run = run_test,
};
