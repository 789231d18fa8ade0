#include "app/console/quantities.h"

#include "app/console/report.h"

#include <stdio.h>

void quantities_add(quantities *list, const char *key, json_t *value)
{
    if (!list->object) {
        list->object = json_object();
    }
    if (json_object_set_new(list->object, key, value) != 0) {
        list->failed = true;
    }
}

void quantities_add_number(quantities *list, const char *key, double number)
{
    quantities_add(list, key, report_number(number));
}

void quantities_add_pair(quantities *list, const char *key, const double pair[2])
{
    quantities_add(list, key, json_pack("[oo]", report_number(pair[0]), report_number(pair[1])));
}

void quantities_add_vector(quantities *list, const char *key, tp_vec3 vector)
{
    quantities_add(list, key, report_vec3(vector));
}

/* What is only rounding beside the other numbers shows as 0. */
static void print_array(const json_t *array)
{
    double noise = 0;
    for (size_t i = 0; i < json_array_size(array); i++) {
        noise = fmax(noise, 1e-14 * fabs(json_number_value(json_array_get(array, i))));
    }
    for (size_t i = 0; i < json_array_size(array); i++) {
        const double value = json_number_value(json_array_get(array, i));
        printf(" %.10g", fabs(value) > noise ? value : 0);
    }
}

static void print_row(const char *key, const json_t *value)
{
    printf("%-21s", key);
    if (json_is_array(value)) {
        print_array(value);
    } else if (json_is_number(value)) {
        printf(" %.10g", json_number_value(value) + 0.0);
    } else if (json_is_boolean(value)) {
        printf(" %s", json_is_true(value) ? "yes" : "no");
    } else {
        printf(" %s", json_is_string(value) ? json_string_value(value) : "out of range");
    }
    putchar('\n');
}

bool quantities_print(quantities *list, const char *file, bool json, tp_error *error)
{
    if (json) {
        quantities_add(list, "file", report_text(file));
    }
    bool ok = !list->failed || TP_FAIL_MEMORY(error);
    if (ok && json) {
        ok = report_json(json_incref(list->object), error);
    } else if (ok) {
        for (void *row = json_object_iter(list->object); row;
             row = json_object_iter_next(list->object, row)) {
            print_row(json_object_iter_key(row), json_object_iter_value(row));
        }
    }
    json_decref(list->object);
    *list = (quantities){0};
    return ok;
}
