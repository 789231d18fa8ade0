#include "app/bench/baseline.h"

#include "app/bench/json.h"
#include "app/console/report.h"
#include "io/core/input.h"

#include <stdlib.h>
#include <string.h>

static json_t *read_json(const char *path, tp_error *error)
{
    tp_text text = {0};
    if (!tp_input_from_file(&text, path, error)) {
        tp_error_locate(error, path, 0);
        return NULL;
    }
    json_error_t fault;
    json_t *stored =
        json_loadb(text.items ? text.items : "", text.count, JSON_REJECT_DUPLICATES, &fault);
    TP_FREE(text);
    if (!stored) {
        tp_error_set(error, TP_ERROR_INPUT, "%s; expected the output of tesspot bench --json",
                     fault.text);
        tp_error_locate(error, path, fault.line > 0 ? (size_t)fault.line : 0);
    }
    return stored;
}

static bool check_version(const json_t *stored, tp_error *error)
{
    const json_int_t version = json_integer_value(json_object_get(stored, "format_version"));
    if (version < 1 || !json_is_array(json_object_get(stored, "rows"))) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "no format_version or no rows, expected the output of tesspot bench --json");
    }
    return version <= BENCH_FORMAT_VERSION ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "format_version %lld is from a later release, expected at most %d",
                   (long long)version, BENCH_FORMAT_VERSION);
}

/* 0 for whatever is no number. */
static double number_at(const json_t *object, const char *key)
{
    return json_number_value(json_object_get(object, key));
}

/* NULL for a sound row. A spacing that this release lacks is sound, and matches nothing. */
static const char *what_is_missing(const json_t *stored_row)
{
    const char *word = json_string_value(json_object_get(stored_row, "level"));
    const bool adaptive = word && strcmp(word, "adaptive") == 0;
    if (!adaptive && number_at(stored_row, "level") < 1) {
        return "a level from 1 up, or \"adaptive\"";
    }
    if (adaptive && number_at(stored_row, "tolerance") <= 0) {
        return "a tolerance above 0";
    }
    if (!json_is_string(json_object_get(stored_row, "spacing"))) {
        return "the name of a spacing";
    }
    return number_at(stored_row, "frame_ms") > 0 ? NULL : "a frame_ms above 0";
}

static bool is_same_row(const json_t *stored_row, const bench_row *row)
{
    return number_at(stored_row, "level") == row->detail.level &&
           (!row_is_adaptive(row) || number_at(stored_row, "tolerance") == row->detail.tolerance) &&
           strcmp(json_string_value(json_object_get(stored_row, "spacing")),
                  tp_spacing_name(row->detail.spacing)) == 0;
}

static bench_row *find_row(bench_results *results, const json_t *stored_row)
{
    for (size_t i = 0; i < results->rows.count; i++) {
        if (is_same_row(stored_row, &results->rows.items[i])) {
            return &results->rows.items[i];
        }
    }
    return NULL;
}

static bool take_times(bench_results *results, const json_t *stored_rows, tp_error *error)
{
    bool in_common = false;
    for (size_t i = 0; i < json_array_size(stored_rows); i++) {
        const json_t *stored_row = json_array_get(stored_rows, i);
        const char *missing = what_is_missing(stored_row);
        if (missing) {
            return TP_FAIL(error, TP_ERROR_INPUT, "row %zu is broken, expected %s", i + 1, missing);
        }
        bench_row *row = find_row(results, stored_row);
        if (!row) {
            continue;
        }
        if (!isnan(row->figures[FIGURE_BASELINE_MS])) {
            return TP_FAIL(error, TP_ERROR_INPUT,
                           "row %zu repeats an earlier one, expected each only once", i + 1);
        }
        row->figures[FIGURE_BASELINE_MS] = number_at(stored_row, "frame_ms");
        in_common = true;
    }
    return in_common || TP_FAIL(error, TP_ERROR_INPUT,
                                "no row in common with this run, expected one with the same level, "
                                "spacing and tolerance");
}

json_t *baseline_load(bench_results *results, const char *path, tp_error *error)
{
    json_t *stored = read_json(path, error);
    if (stored && !(check_version(stored, error) &&
                    take_times(results, json_object_get(stored, "rows"), error))) {
        tp_error_locate(error, path, 0);
        json_decref(stored);
        return NULL;
    }
    return stored;
}

/* Numbers count as equal whether or not they have a point, and whatever their last bits. */
static bool is_same_value(json_t *now, json_t *then) // NOLINT(misc-no-recursion): as deep as `now`
{
    if (json_is_number(now) && json_is_number(then)) {
        const double a = json_number_value(now), b = json_number_value(then);
        return fabs(a - b) <= 1e-9 * fmax(1, fabs(a));
    }
    bool same = true;
    if (json_is_array(now) && json_array_size(now) == json_array_size(then)) {
        for (size_t i = 0; i < json_array_size(now); i++) {
            same = same && is_same_value(json_array_get(now, i), json_array_get(then, i));
        }
        return same;
    }
    if (json_is_object(now)) {
        for (void *at = json_object_iter(now); at; at = json_object_iter_next(now, at)) {
            same = same && is_same_value(json_object_iter_value(at),
                                         json_object_get(then, json_object_iter_key(at)));
        }
        return same;
    }
    return json_equal(now, then);
}

static void warn_of_difference(const char *key, const json_t *now, const json_t *then,
                               const char *path)
{
    char *ours = json_dumps(now, JSON_ENCODE_ANY), *theirs = json_dumps(then, JSON_ENCODE_ANY);
    tp_error warning;
    if (ours && theirs && !json_is_object(now)) {
        tp_error_set(&warning, TP_ERROR_INPUT, "%s differs: it was %.300s and is now %.300s", key,
                     theirs, ours);
    } else {
        tp_error_set(&warning, TP_ERROR_INPUT, "%s differs from this run's", key);
    }
    tp_error_locate(&warning, path, 0);
    report_warning(&warning);
    free(ours);
    free(theirs);
}

bool baseline_compare(bench_results *results, const json_t *stored, const char *path,
                      tp_error *error)
{
    json_t *conditions = bench_conditions(results);
    if (!conditions) {
        return TP_FAIL_MEMORY(error);
    }
    for (void *at = json_object_iter(conditions); at; at = json_object_iter_next(conditions, at)) {
        const char *key = json_object_iter_key(at);
        /* A baseline may be older than a key. */
        json_t *then = json_object_get(stored, key);
        if (then && !is_same_value(json_object_iter_value(at), then)) {
            warn_of_difference(key, json_object_iter_value(at), then, path);
        }
    }
    json_decref(conditions);

    size_t unmatched = 0;
    for (size_t i = 0; i < results->rows.count; i++) {
        double *figures = results->rows.items[i].figures;
        figures[FIGURE_CHANGE] = 100 * (figures[FIGURE_FRAME_MS] / figures[FIGURE_BASELINE_MS] - 1);
        unmatched += isnan(figures[FIGURE_BASELINE_MS]) ? 1 : 0;
    }
    if (unmatched > 0) {
        tp_error warning;
        tp_error_set(&warning, TP_ERROR_INPUT, "no time for %zu of this run's %zu rows", unmatched,
                     results->rows.count);
        tp_error_locate(&warning, path, 0);
        report_warning(&warning);
    }
    return true;
}

size_t baseline_report_slowdowns(const bench_results *results, const char *path)
{
    size_t count = 0;
    for (size_t i = 0; i < results->rows.count; i++) {
        const bench_row *row = &results->rows.items[i];
        if (!row_is_slower(row, results->margin_percent)) {
            continue;
        }
        tp_error fault;
        tp_error_set(&fault, TP_ERROR_INPUT,
                     "level %s (%s) is slower: %.4g ms against %.4g, past the margin of %g%%",
                     row_label(row).text, tp_spacing_name(row->detail.spacing),
                     row->figures[FIGURE_FRAME_MS], row->figures[FIGURE_BASELINE_MS],
                     results->margin_percent);
        tp_error_locate(&fault, path, 0);
        report_error(&fault);
        count++;
    }
    return count;
}
