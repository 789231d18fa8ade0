#include "app/suite/tap.h"

#include "app/suite/escape.h"
#include "app/suite/results.h"

static void print_comment(const char *label, const char *text)
{
    printf("# %s", label);
    escape_write(stdout, text, ESCAPE_TAP_COMMENT);
    putchar('\n');
}

void tap_print_plan(size_t count)
{
    printf("TAP version 13\n1..%zu\n", count);
    fflush(stdout);
}

void tap_print_case(const suite_results *results, size_t index)
{
    const case_result *result = &results->cases.items[index];
    printf("%s %zu - ", case_is_fine(result) ? "ok" : "not ok", index + 1);
    escape_write(stdout, result->source->name, ESCAPE_TAP_NAME);
    putchar('\n');
    if (result->verdict != CASE_PASSED) {
        fputs("# ", stdout);
        escape_write(stdout, results->path, ESCAPE_TAP_COMMENT);
        printf(":%zu: %s", result->source->line,
               result->verdict == CASE_UPDATED ? "updated: " : "");
        escape_write(stdout, result->message, ESCAPE_TAP_COMMENT);
        putchar('\n');
    }
    if (result->candidate) {
        print_comment("candidate: ", result->candidate);
    }
    fflush(stdout);
}

void tap_print_summary(const suite_results *results)
{
    const size_t *counts = results->counts;
    printf("# %zu passed, %zu failed, %zu updated\n", counts[CASE_PASSED],
           counts[CASE_FAILED] + counts[CASE_BROKEN], counts[CASE_UPDATED]);
}
