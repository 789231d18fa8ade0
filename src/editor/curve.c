#include "editor/curve.h"

#include "scene/span.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* In the order in which they are stepped through. */
static const struct {
    tp_basis basis;
    bool clamped;
    double shape[3];
} kinds[] = {
    {.basis = TP_BASIS_BEZIER},
    {.basis = TP_BASIS_BSPLINE},
    {.basis = TP_BASIS_BSPLINE, .clamped = true},
    {.basis = TP_BASIS_BETA, .shape = {1}},
    {.basis = TP_BASIS_CATMULL_ROM},
    {.basis = TP_BASIS_KOCHANEK_BARTELS},
    {.basis = TP_BASIS_NATURAL},
    {.basis = TP_BASIS_HERMITE},
    {.basis = TP_BASIS_CENTRIPETAL},
    {.basis = TP_BASIS_CHORDAL},
};

static const char *const knob_names[] = {"tension", "continuity", "bias", "degree"};

static const struct {
    tp_basis basis;
    curve_knob knob;
    size_t slot; /* in the axis's shape */
    double notches_per_unit;
} shape_knobs[] = {
    {TP_BASIS_KOCHANEK_BARTELS, KNOB_TENSION, 0, 10},
    {TP_BASIS_KOCHANEK_BARTELS, KNOB_CONTINUITY, 1, 10},
    {TP_BASIS_KOCHANEK_BARTELS, KNOB_BIAS, 2, 10},
    {TP_BASIS_BETA, KNOB_BIAS, 0, 10},
    {TP_BASIS_BETA, KNOB_TENSION, 1, 1},
};

size_t curve_stride(const tp_object *curve)
{
    return curve->axis[TP_U].basis == TP_BASIS_HERMITE ? 2 : 1;
}

size_t curve_place_count(const tp_object *curve)
{
    return curve->axis[TP_U].count / curve_stride(curve);
}

size_t curve_shortfall(const tp_object *curve)
{
    /* Asking the basis keeps its rules for the count in one place. No count is further off than a
     * whole span, so a fault that more points do not cure is left for the refresh to report. */
    tp_axis trial = curve->axis[TP_U];
    trial.knots = NULL;
    for (size_t more = 0; more <= TP_MAX_ORDER; more++) {
        tp_error unused;
        if (tp_axis_check(&trial, "", &unused)) {
            return more;
        }
        trial.count += curve_stride(curve);
    }
    return 0;
}

static bool has_free_degree(const tp_axis *axis)
{
    return axis->basis == TP_BASIS_BEZIER || axis->basis == TP_BASIS_BSPLINE;
}

static size_t whole_degree(const tp_axis *axis)
{
    return axis->count - (axis->closed ? 0 : 1);
}

static bool is_one_bezier_piece(const tp_axis *axis)
{
    return axis->basis == TP_BASIS_BEZIER && whole_degree(axis) <= (size_t)axis->degree;
}

static double even_knot(const tp_axis *axis, size_t index)
{
    return fmax(fmin((double)index, (double)axis->count) - axis->degree, 0);
}

bool curve_has_own_knots(const tp_object *curve)
{
    const tp_axis *axis = &curve->axis[TP_U];
    for (size_t i = 0; i < axis->knot_count; i++) {
        if (axis->knots[i] != even_knot(axis, i)) {
            return true;
        }
    }
    return false;
}

/* Makes all that depends on the number of points fit it again. */
static bool settle(tp_object *curve, bool one_piece, bool clamped, tp_error *error)
{
    tp_axis *axis = &curve->axis[TP_U];
    if (one_piece) {
        axis->degree = (int)fmax(1, fmin((double)whole_degree(axis), TP_MAX_DEGREE));
    }
    free(curve->solved);
    free(axis->intervals);
    free(axis->knots);
    free(axis->spacing);
    axis->spacing = NULL;
    curve->solved = NULL;
    axis->intervals = NULL;
    axis->knots = NULL;
    axis->knot_count = axis->interval_count = 0;
    axis->range[0] = axis->range[1] = 0;
    if (!clamped || axis->closed) {
        return true;
    }
    const size_t count = axis->count + (size_t)axis->degree + 1;
    axis->knots = calloc(count, sizeof *axis->knots);
    if (axis->knots == NULL) {
        return TP_FAIL_MEMORY(error);
    }
    axis->knot_count = count;
    for (size_t i = 0; i < count; i++) {
        axis->knots[i] = even_knot(axis, i);
    }
    return true;
}

static tp_vec4 no_tangent(const tp_object *curve)
{
    return (tp_vec4){.w = curve->rational ? 0 : 1};
}

/* Catmull-Rom's, or at an open end the chord. Tangents that are there already stay. */
static void guess_tangents(tp_object *curve)
{
    const size_t count = curve_place_count(curve);
    const bool closed = curve->axis[TP_U].closed;
    for (size_t i = 0; curve_stride(curve) == 2 && i < count; i++) {
        const bool has_before = closed || i > 0, has_after = closed || i + 1 < count;
        const tp_vec4 before = curve->points[2 * (has_before ? (i + count - 1) % count : i)];
        const tp_vec4 after = curve->points[2 * (has_after ? (i + 1) % count : i)];
        tp_vec4 *tangent = &curve->points[2 * i + 1];
        if (tp_length(tp_xyz(*tangent)) == 0 && before.w != 0 && after.w != 0) {
            const double share = curve->points[2 * i].w / (has_before && has_after ? 2 : 1);
            const tp_vec3 slope = tp_scale(tp_sub(tp_affine(after), tp_affine(before)), share);
            *tangent = (tp_vec4){slope.x, slope.y, slope.z, tangent->w};
        }
    }
}

bool curve_insert(tp_object *curve, size_t place, tp_vec3 point, tp_error *error)
{
    tp_axis *axis = &curve->axis[TP_U];
    const bool one_piece = is_one_bezier_piece(axis);
    const size_t stride = curve_stride(curve), at = place * stride;
    tp_vec4 *points = realloc(curve->points, (axis->count + stride) * sizeof *points);
    if (points == NULL) {
        return TP_FAIL_MEMORY(error);
    }
    curve->points = points;
    memmove(&points[at + stride], &points[at], (axis->count - at) * sizeof *points);
    points[at + stride - 1] = no_tangent(curve);
    points[at] = (tp_vec4){point.x, point.y, point.z, 1};
    axis->count += stride;
    guess_tangents(curve);
    return settle(curve, one_piece, axis->knots != NULL, error);
}

bool curve_remove(tp_object *curve, size_t place, tp_error *error)
{
    tp_axis *axis = &curve->axis[TP_U];
    const bool one_piece = is_one_bezier_piece(axis);
    const size_t stride = curve_stride(curve), at = place * stride;
    axis->count -= stride;
    memmove(&curve->points[at], &curve->points[at + stride],
            (axis->count - at) * sizeof *curve->points);
    return settle(curve, one_piece, axis->knots != NULL, error);
}

/* A matrix basis comes from files only, and counts as the last kind. */
static size_t kind_of(const tp_axis *axis)
{
    size_t kind = 0;
    while (kind + 1 < TP_COUNT(kinds) &&
           (kinds[kind].basis != axis->basis || kinds[kind].clamped != (axis->knots != NULL))) {
        kind++;
    }
    return kind;
}

static bool set_kind(tp_object *curve, size_t kind, tp_error *error)
{
    const size_t count = curve_place_count(curve), old_stride = curve_stride(curve);
    tp_axis *axis = &curve->axis[TP_U];
    const bool closed = axis->closed;
    tp_axis_free(axis);
    *axis = (tp_axis){.basis = kinds[kind].basis, .degree = 3, .closed = closed};
    memcpy(axis->shape, kinds[kind].shape, sizeof axis->shape);
    const size_t stride = curve_stride(curve);
    tp_vec4 *points = calloc(count * stride, sizeof *points);
    if (points == NULL) {
        return TP_FAIL_MEMORY(error);
    }
    axis->count = count * stride;
    for (size_t i = 0; i < axis->count; i++) {
        points[i] = i % stride == 0 ? curve->points[i / stride * old_stride] : no_tangent(curve);
    }
    free(curve->points);
    curve->points = points;
    guess_tangents(curve);
    const bool one_piece = axis->basis == TP_BASIS_BEZIER && whole_degree(axis) <= TP_MAX_DEGREE;
    return settle(curve, one_piece, kinds[kind].clamped, error);
}

bool curve_start(tp_object *curve, const tp_object *like, tp_vec3 point, tp_error *error)
{
    *curve = (tp_object){.form = TP_FORM_CURVE, .axis = {{.count = 1}, {.count = 1}}};
    curve->points = malloc(sizeof *curve->points);
    if (curve->points == NULL) {
        return TP_FAIL_MEMORY(error);
    }
    curve->points[0] = (tp_vec4){point.x, point.y, point.z, 1};
    return set_kind(curve, like != NULL ? kind_of(&like->axis[TP_U]) : 0, error);
}

bool curve_step_basis(tp_object *curve, int step, tp_error *error)
{
    size_t kind = kind_of(&curve->axis[TP_U]);
    do {
        kind = (kind + (step > 0 ? 1 : TP_COUNT(kinds) - 1)) % TP_COUNT(kinds);
    } while (kinds[kind].clamped && curve->axis[TP_U].closed);
    return set_kind(curve, kind, error);
}

bool curve_toggle_closed(tp_object *curve, tp_error *error)
{
    tp_axis *axis = &curve->axis[TP_U];
    const bool one_piece = is_one_bezier_piece(axis);
    axis->closed = !axis->closed;
    return settle(curve, one_piece, false, error);
}

static bool step_degree(tp_object *curve, int step, tp_error *error)
{
    tp_axis *axis = &curve->axis[TP_U];
    if (step > 0 && is_one_bezier_piece(axis)) {
        return TP_FAIL(error, TP_ERROR_INPUT, "it is one piece already; add a point instead");
    }
    if (axis->degree + step < 1 || axis->degree + step > TP_MAX_DEGREE) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the degree runs from 1 to %d", TP_MAX_DEGREE);
    }
    axis->degree += step;
    return settle(curve, false, axis->knots != NULL, error);
}

bool curve_turn_knob(tp_object *curve, curve_knob knob, int step, tp_error *error)
{
    tp_axis *axis = &curve->axis[TP_U];
    if (knob == KNOB_DEGREE && has_free_degree(axis)) {
        return step_degree(curve, step, error);
    }
    for (size_t i = 0; i < TP_COUNT(shape_knobs); i++) {
        if (shape_knobs[i].basis == axis->basis && shape_knobs[i].knob == knob) {
            /* Counting whole notches keeps 0.1 + 0.2 out of the file. */
            const double notches = shape_knobs[i].notches_per_unit;
            double *value = &axis->shape[shape_knobs[i].slot];
            *value = (round(*value * notches) + step) / notches;
            tp_axis ample = *axis;
            ample.count = TP_MAX_ORDER;
            return tp_axis_check(&ample, "the curve", error);
        }
    }
    return TP_FAIL(error, TP_ERROR_INPUT, "%s has no %s to set", tp_basis_name(axis->basis),
                   knob_names[knob]);
}

curve_words curve_describe(const tp_object *curve)
{
    const tp_axis *axis = &curve->axis[TP_U];
    char settings[120] = "";
    if (has_free_degree(axis)) {
        snprintf(settings, sizeof settings, ", degree %d", axis->degree);
    }
    for (size_t i = 0; i < TP_COUNT(shape_knobs); i++) {
        const size_t used = strlen(settings);
        if (shape_knobs[i].basis == axis->basis) {
            snprintf(settings + used, sizeof settings - used, ", %s %g",
                     knob_names[shape_knobs[i].knob], axis->shape[shape_knobs[i].slot]);
        }
    }
    const char *knots = curve_has_own_knots(curve) ? "non-uniform " : "clamped ";
    const size_t count = curve_place_count(curve);
    curve_words words;
    snprintf(words.text, sizeof words.text, "%s%s%s%s, %zu point%s", axis->closed ? "closed " : "",
             axis->knots != NULL ? knots : "", tp_basis_name(axis->basis), settings, count,
             count == 1 ? "" : "s");
    return words;
}
