#include "app/console/report.h"

#include "app/console/progress.h"
#include "io/core/utf8.h"

#include <stdio.h>
#include <stdlib.h>

static void print_message(const tp_error *error, const char *label)
{
    const char *file = error->file[0] ? error->file : "tesspot";
    if (error->line > 0) {
        (void)fprintf(stderr, "%s:%zu: %s%s\n", file, error->line, label, error->message);
    } else {
        (void)fprintf(stderr, "%s: %s%s\n", file, label, error->message);
    }
}

void report_error(const tp_error *error)
{
    print_message(error, "");
}

void report_warning(const tp_error *warning)
{
    print_message(warning, "warning: ");
}

void report_heard_warning(void *bar, const tp_error *warning)
{
    if (bar) {
        progress_clear(bar);
    }
    report_warning(warning);
}

json_t *report_text(const char *text)
{
    if (!text) {
        return json_null();
    }
    json_t *string = json_string(text);
    if (!string) {
        char *repaired = tp_utf8_repair(text);
        string = json_string(repaired);
        free(repaired);
    }
    return string;
}

json_t *report_number(double number)
{
    return isfinite(number) ? json_real(number) : json_null();
}

json_t *report_vec3(tp_vec3 vector)
{
    return json_pack("[ooo]", report_number(vector.x), report_number(vector.y),
                     report_number(vector.z));
}

json_t *report_merge(json_t *object, json_t *more)
{
    if (json_object_update(object, more) != 0) {
        json_decref(object);
        object = NULL;
    }
    json_decref(more);
    return object;
}

bool report_json(json_t *object, tp_error *error)
{
    char *text = object ? json_dumps(object, JSON_INDENT(2)) : NULL;
    json_decref(object);
    if (!text) {
        return TP_FAIL_MEMORY(error);
    }
    puts(text);
    free(text);
    return true;
}
