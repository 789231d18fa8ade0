#include "app/suite/junit.h"

#include "app/suite/escape.h"
#include "app/suite/results.h"

static void write_case(FILE *stream, const char *path, const case_result *result)
{
    escape_between(stream, "    <testcase name=\"", result->source->name, "\"");
    escape_between(stream, " classname=\"", path, "\"");
    escape_between(stream, " file=\"", path, "\"");
    fprintf(stream, " line=\"%zu\" time=\"%.3f\">\n", result->source->line, result->seconds);
    if (!case_is_fine(result)) {
        const char *element = result->verdict == CASE_FAILED ? "failure" : "error";
        fprintf(stream, "      <%s", element);
        escape_between(stream, " message=\"", result->message, "\">");
        escape_write(stream, result->message, ESCAPE_MARKUP);
        if (result->candidate) {
            escape_between(stream, "\ncandidate: ", result->candidate, "");
        }
        fprintf(stream, "</%s>\n", element);
    } else if (result->verdict == CASE_UPDATED) {
        escape_between(stream, "      <system-out>updated: ", result->message, "</system-out>\n");
    }
    fputs("    </testcase>\n", stream);
}

static void write_totals(FILE *stream, const suite_results *results)
{
    fprintf(stream, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%.3f\">\n",
            results->cases.count, results->counts[CASE_FAILED], results->counts[CASE_BROKEN],
            results->seconds);
}

bool junit_write(FILE *stream, const void *content, tp_error *error)
{
    (void)error;
    const suite_results *results = content;
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites", stream);
    write_totals(stream, results);
    escape_between(stream, "  <testsuite name=\"", results->path, "\" skipped=\"0\"");
    write_totals(stream, results);
    for (size_t i = 0; i < results->cases.count; i++) {
        write_case(stream, results->path, &results->cases.items[i]);
    }
    fputs("  </testsuite>\n</testsuites>\n", stream);
    return true;
}
