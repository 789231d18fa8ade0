#include "scene/knots.h"

#include <stdlib.h>

typedef struct {
    double from, to;
} stretch;

static stretch domain(const tp_axis *axis)
{
    return (stretch){axis->knots[axis->degree], axis->knots[axis->count]};
}

static stretch overlap(stretch a, stretch b)
{
    return (stretch){a.from > b.from ? a.from : b.from, a.to < b.to ? a.to : b.to};
}

static stretch asked_range(const tp_axis *axis)
{
    const bool whole = axis->range[0] == 0 && axis->range[1] == 0;
    return whole ? domain(axis) : (stretch){axis->range[0], axis->range[1]};
}

static stretch used_range(const tp_axis *axis)
{
    return overlap(asked_range(axis), domain(axis));
}

/* What is used of the interval that starts at this knot. */
static stretch used_part(const tp_axis *axis, size_t knot)
{
    return overlap((stretch){axis->knots[knot], axis->knots[knot + 1]}, used_range(axis));
}

static bool check_values(const tp_axis *axis, const char *label, tp_error *error)
{
    for (size_t i = 0; i < axis->knot_count; i++) {
        if (!(fabs(axis->knots[i]) <= TP_LARGEST_NUMBER)) {
            return TP_FAIL(error, TP_ERROR_INPUT,
                           "knot %zu along %s is out of range, expected a finite number up to %g",
                           i + 1, label, TP_LARGEST_NUMBER);
        }
        if (i > 0 && axis->knots[i] < axis->knots[i - 1]) {
            return TP_FAIL(
                error, TP_ERROR_INPUT,
                "the knots along %s decrease: knot %zu is %.15g, expected at least %.15g", label,
                i + 1, axis->knots[i], axis->knots[i - 1]);
        }
    }
    return true;
}

static bool check_range(const tp_axis *axis, const char *label, tp_error *error)
{
    const stretch all = domain(axis);
    if (all.from == all.to) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "the knots along %s leave an empty range, expected knot %zu to be greater "
                       "than knot %d",
                       label, axis->count + 1, axis->degree + 1);
    }
    /* Files often give the range to six digits and the knots to more, or the other way round. */
    const double rounding =
        fmin(1e-5 * fmax(fabs(all.from), fabs(all.to)), 1e-3 * (all.to - all.from));
    const stretch asked = asked_range(axis);
    if (!(asked.from >= all.from - rounding && asked.to <= all.to + rounding)) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "the range %.15g to %.15g along %s lies outside the knots, expected it "
                       "within %.15g to %.15g",
                       asked.from, asked.to, label, all.from, all.to);
    }
    const stretch used = used_range(axis);
    return used.from < used.to ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "the range %.15g to %.15g along %s is empty, expected it to rise within %.15g "
                   "to %.15g",
                   asked.from, asked.to, label, all.from, all.to);
}

bool tp_knots_check(const tp_axis *axis, const char *label, tp_error *error)
{
    if (axis->basis != TP_BASIS_BSPLINE || axis->closed) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "there are knots along %s for %s %s basis, expected them only for an open "
                       "bspline",
                       label, axis->closed ? "a closed" : "an open", tp_basis_name(axis->basis));
    }
    const size_t expected = axis->count + (size_t)axis->degree + 1;
    if (axis->knot_count != expected) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "there are %zu knots along %s, expected %zu for %zu points of degree %d",
                       axis->knot_count, label, expected, axis->count, axis->degree);
    }
    return check_values(axis, label, error) && check_range(axis, label, error);
}

/* The first knot from this one on that starts a span, or axis->count. */
static size_t next_interval(const tp_axis *axis, size_t knot)
{
    for (; knot < axis->count; knot++) {
        const stretch part = used_part(axis, knot);
        if (part.from < part.to) {
            break;
        }
    }
    return knot;
}

static size_t list_intervals(const tp_axis *axis, size_t *intervals)
{
    size_t count = 0;
    for (size_t knot = next_interval(axis, (size_t)axis->degree); knot < axis->count;
         knot = next_interval(axis, knot + 1), count++) {
        if (intervals != NULL) {
            intervals[count] = knot;
        }
    }
    return count;
}

bool tp_knots_index(tp_axis *axis)
{
    const stretch used = used_range(axis);
    axis->range[0] = used.from;
    axis->range[1] = used.to;
    free(axis->intervals);
    axis->intervals = malloc((axis->count - (size_t)axis->degree) * sizeof *axis->intervals);
    axis->interval_count = list_intervals(axis, axis->intervals);
    return axis->intervals != NULL;
}

size_t tp_knots_span_count(const tp_axis *axis)
{
    return axis->intervals != NULL ? axis->interval_count : list_intervals(axis, NULL);
}

static size_t interval_of_span(const tp_axis *axis, size_t number)
{
    if (axis->intervals != NULL) {
        return axis->intervals[number];
    }
    size_t knot = next_interval(axis, (size_t)axis->degree);
    for (size_t i = 0; i < number; i++) {
        knot = next_interval(axis, knot + 1);
    }
    return knot;
}

double tp_knots_span_start(const tp_axis *axis, size_t number)
{
    const stretch used = used_range(axis);
    const double start = used_part(axis, interval_of_span(axis, number)).from;
    return (start - used.from) / (used.to - used.from);
}

/* One step of the Cox-de Boor recurrence, from degree n - 1 to n. Every pair of knots that it
 * divides by encloses the interval, so no multiplicity makes it divide by 0. */
static void blend_step(const double *interval, int n, double t, double *row)
{
    double carried = 0;
    for (int k = 0; k < n; k++) {
        const double left = interval[k + 1 - n];
        const double passed = row[k] * ((t - left) / (interval[k + 1] - left));
        row[k] = carried + (row[k] - passed);
        carried = passed;
    }
    row[n] = carried;
}

void tp_knots_span(const tp_axis *axis, size_t number, tp_span *span)
{
    const size_t knot = interval_of_span(axis, number);
    const stretch part = used_part(axis, knot);
    /* Bézier point i is the blossom at i ends and degree - i starts. */
    for (int i = 0; i <= axis->degree; i++) {
        span->index[i] = knot - (size_t)(axis->degree - i);
        span->to_bezier[i][0] = 1;
        for (int n = 1; n <= axis->degree; n++) {
            blend_step(&axis->knots[knot], n, n <= i ? part.to : part.from, span->to_bezier[i]);
        }
    }
}
