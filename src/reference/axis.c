#include "reference/axis.h"

#include <stdlib.h>

bool tp_ref_axis_make(tp_ref_axis *axis, const tp_axis *given)
{
    *axis = (tp_ref_axis){.given = given};
    if (!given->knots) {
        axis->span_count = tp_axis_span_count(given);
        return true;
    }
    axis->first_knot = calloc(given->count, sizeof *axis->first_knot);
    if (!axis->first_knot) {
        return false;
    }
    for (size_t k = (size_t)given->degree; k < given->count; k++) {
        if (fmax(given->knots[k], given->range[0]) < fmin(given->knots[k + 1], given->range[1])) {
            axis->first_knot[axis->span_count++] = k;
        }
    }
    return true;
}

bool tp_ref_axis_space(tp_ref_axis *axis, const tp_object *mesh, int direction)
{
    const tp_basis basis = axis->given->basis;
    if (basis != TP_BASIS_CENTRIPETAL && basis != TP_BASIS_CHORDAL) {
        return true;
    }
    const size_t counts[2] = {mesh->axis[TP_U].count, mesh->axis[TP_V].count};
    axis->intervals = calloc(counts[direction], sizeof *axis->intervals);
    for (size_t i = 0; axis->intervals && i < counts[TP_U] * counts[TP_V]; i++) {
        size_t at[2] = {i % counts[TP_U], i / counts[TP_U]};
        double *interval = &axis->intervals[at[direction]];
        at[direction] = (at[direction] + 1) % counts[direction];
        const tp_vec4 ends[2] = {mesh->points[i], mesh->points[at[TP_V] * counts[TP_U] + at[TP_U]]};
        tp_vec3 places[2];
        for (int k = 0; k < 2; k++) {
            places[k] = mesh->rational && ends[k].w != 0 ? tp_affine(ends[k]) : tp_xyz(ends[k]);
        }
        const double distance = tp_length(tp_sub(places[1], places[0]));
        *interval += basis == TP_BASIS_CHORDAL ? distance : sqrt(distance);
    }
    return axis->intervals != NULL;
}

void tp_ref_knot_interval(const tp_ref_axis *axis, size_t span, double ends[2])
{
    const double *knots = &axis->given->knots[axis->first_knot[span]];
    ends[0] = span == 0 ? axis->given->range[0] : knots[0];
    ends[1] = span + 1 == axis->span_count ? axis->given->range[1] : knots[1];
}

tp_ref_span tp_ref_span_at(const tp_ref_axis *axis, size_t index)
{
    if (!axis->first_knot) {
        const double count = (double)axis->span_count;
        return (tp_ref_span){index, (double)index / count, (double)(index + 1) / count};
    }
    const double *range = axis->given->range;
    const double width = range[1] - range[0];
    double ends[2];
    tp_ref_knot_interval(axis, index, ends);
    return (tp_ref_span){index, (ends[0] - range[0]) / width, (ends[1] - range[0]) / width};
}

tp_ref_span tp_ref_span_holding(const tp_ref_axis *axis, double parameter)
{
    if (!axis->first_knot) {
        const double count = (double)axis->span_count;
        return tp_ref_span_at(axis, (size_t)fmin(fmax(parameter * count, 0), count - 1));
    }
    size_t low = 0;
    size_t high = axis->span_count;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        if (tp_ref_span_at(axis, middle).start <= parameter) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return tp_ref_span_at(axis, low);
}

void tp_ref_axis_free(tp_ref_axis *axis)
{
    free(axis->first_knot);
    free(axis->intervals);
    axis->first_knot = NULL;
    axis->intervals = NULL;
}
