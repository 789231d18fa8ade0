/* G2 = M2⁻¹ M1 G1, by way of the Bézier points of each span. */
#include "ops/change_basis.h"

#include "ops/curve_rows.h"
#include "ops/to_spaced.h"
#include "scene/span.h"

#include <string.h>

typedef struct {
    tp_axis axis; /* of the target, with one span */
    double from_bezier[TP_MAX_ORDER][TP_MAX_ORDER];
    tp_curve_rows pieces;
    tp_vec4 rounding;
} change;

/* Gauss-Jordan elimination with partial pivoting. False if the matrix is singular. */
static bool invert(const tp_span *span, double inverse[TP_MAX_ORDER][TP_MAX_ORDER])
{
    const int order = span->degree + 1;
    double rows[TP_MAX_ORDER][2 * TP_MAX_ORDER] = {0};
    double largest = 0;
    for (int i = 0; i < order; i++) {
        for (int k = 0; k < order; k++) {
            rows[i][k] = span->to_bezier[i][k];
            largest = fmax(largest, fabs(rows[i][k]));
        }
        rows[i][order + i] = 1;
    }
    for (int column = 0; column < order; column++) {
        int best = column;
        for (int i = column; i < order; i++) {
            best = fabs(rows[i][column]) > fabs(rows[best][column]) ? i : best;
        }
        const double pivot = rows[best][column];
        if (!(fabs(pivot) > 1e-14 * largest)) {
            return false;
        }
        for (int k = 0; k < 2 * order; k++) {
            const double entry = rows[best][k] / pivot;
            rows[best][k] = rows[column][k];
            rows[column][k] = entry;
        }
        for (int i = 0; i < order; i++) {
            const double factor = i == column ? 0 : rows[i][column];
            for (int k = 0; k < 2 * order; k++) {
                rows[i][k] -= factor * rows[column][k];
            }
        }
    }
    for (int i = 0; i < order; i++) {
        memcpy(inverse[i], &rows[i][order], (size_t)order * sizeof(double));
    }
    return true;
}

/* Points that spans share are written by each in turn; whether they agreed shows afterwards. */
static void fill_span(const change *work, size_t piece, size_t start, tp_curve_rows *made)
{
    const size_t order = (size_t)made->axis.degree + 1;
    for (size_t i = 0; i < order; i++) {
        for (size_t curve = 0; curve < made->width; curve++) {
            tp_vec4 sum = {0};
            for (size_t k = 0; k < order; k++) {
                sum = tp_add_scaled(sum, work->from_bezier[i][k],
                                    tp_curve_rows_at(&work->pieces, piece * order + k)[curve]);
            }
            tp_curve_rows_at(made, (start + i) % made->axis.count)[curve] = sum;
        }
    }
}

/* Fills `made` with these spans in the target basis, and finds whether it has their shape. It is to
 * be freed in any case. */
static bool try_spans(const change *work, size_t first, size_t spans, bool closed,
                      tp_curve_rows *made, bool *holds, tp_error *error)
{
    tp_axis axis = work->axis;
    const size_t step = (size_t)tp_axis_step(&axis);
    const size_t order = (size_t)axis.degree + 1;
    axis.closed = closed && spans * step > 1;
    axis.count = axis.closed ? spans * step : (spans - 1) * step + order;
    tp_curve_rows_free(made);
    if (!tp_curve_rows_make(made, &work->pieces, axis, error)) {
        return false;
    }
    for (size_t i = 0; i < spans; i++) {
        fill_span(work, first + i, i * step, made);
    }
    tp_curve_rows back;
    if (!tp_curve_rows_pieces(made, axis.degree, &back, error)) {
        return false;
    }
    *holds = tp_points_agree(back.points, tp_curve_rows_at(&work->pieces, first * order),
                             back.axis.count * back.width, work->rounding);
    tp_curve_rows_free(&back);
    return true;
}

static bool add_each_span(const change *work, size_t spans, tp_scene *result, tp_error *error)
{
    tp_curve_rows made = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < spans; i++) {
        bool holds = false;
        ok =
            try_spans(work, i, 1, false, &made, &holds, error) &&
            (holds || TP_FAIL(error, TP_ERROR_INPUT,
                              "the matrix of the %s basis is too nearly singular to keep the shape",
                              tp_basis_name(work->axis.basis))) &&
            tp_curve_rows_add(&made, result, error);
    }
    tp_curve_rows_free(&made);
    return ok;
}

/* A uniform cubic B-spline is natural if it is closed, or does not bend at its ends. */
static bool ends_are_straight(const tp_curve_rows *spline, tp_vec4 rounding)
{
    bool straight = true;
    for (size_t i = 0; straight && i < 2 * spline->width; i++) {
        const tp_vec4 *point = &tp_curve_rows_at(spline, i % 2 ? spline->axis.count - 3 : 0)[i / 2];
        const tp_vec4 middle = tp_lerp4(point[0], point[2 * spline->width], 0.5);
        straight = tp_points_agree(&middle, point + spline->width, 1, rounding);
    }
    return straight;
}

static bool add_natural(const change *work, const tp_curve_rows *spline, tp_scene *result,
                        tp_error *error)
{
    const size_t spans = tp_axis_span_count(&spline->axis);
    const tp_axis axis = {.basis = TP_BASIS_NATURAL,
                          .degree = 3,
                          .closed = spline->axis.closed,
                          .count = spans + (spline->axis.closed ? 0 : 1)};
    tp_curve_rows made;
    if (!tp_curve_rows_make(&made, spline, axis, error)) {
        return false;
    }
    for (size_t i = 0; i < axis.count; i++) {
        memcpy(tp_curve_rows_at(&made, i), tp_curve_rows_at(&work->pieces, 4 * i - (i == spans)),
               made.width * sizeof *made.points);
    }
    const bool ok = tp_curve_rows_add(&made, result, error);
    tp_curve_rows_free(&made);
    return ok;
}

static bool add_changed(change *work, const tp_curve_rows *rows, tp_basis basis, bool invertible,
                        tp_scene *result, tp_error *error)
{
    const size_t spans = tp_axis_span_count(&rows->axis);
    tp_curve_rows made = {0};
    bool holds = false;
    bool ok = !invertible || try_spans(work, 0, spans, rows->axis.closed, &made, &holds, error);
    if (ok && basis == TP_BASIS_NATURAL) {
        ok = ((holds && (made.axis.closed || ends_are_straight(&made, work->rounding))) ||
              TP_FAIL(error, TP_ERROR_INPUT,
                      "no natural spline has this shape, expected it to be C2 and either closed or "
                      "without a second derivative at its ends")) &&
             add_natural(work, &made, result, error);
    } else if (ok && holds) {
        ok = tp_curve_rows_add(&made, result, error);
    } else if (ok && basis == TP_BASIS_BSPLINE) {
        tp_curve_rows_join(&work->pieces);
        ok = tp_curve_rows_add(&work->pieces, result, error);
    } else if (ok) {
        ok = add_each_span(work, spans, result, error);
    }
    tp_curve_rows_free(&made);
    return ok;
}

static int target_degree(const tp_target_basis *target, int given)
{
    if (target->basis == TP_BASIS_BEZIER || target->basis == TP_BASIS_BSPLINE) {
        return given;
    }
    return target->basis == TP_BASIS_MATRIX ? target->degree : 3;
}

static bool change_along(tp_curve_rows *rows, const void *context, tp_scene *result,
                         tp_error *error)
{
    tp_target_basis target = *(const tp_target_basis *)context;
    if (target.basis == TP_BASIS_BSPLINE && rows->axis.basis == TP_BASIS_BSPLINE) {
        return tp_curve_rows_add(rows, result, error);
    }
    const int degree = target_degree(&target, rows->axis.degree);
    const bool is_matrix = target.basis == TP_BASIS_MATRIX;
    change work = {
        .axis = {.basis = target.basis == TP_BASIS_NATURAL ? TP_BASIS_BSPLINE : target.basis,
                 .degree = degree,
                 .step = is_matrix ? target.step : 0,
                 .count = (size_t)degree + 1,
                 .matrix = is_matrix ? target.matrix : NULL,
                 .shape = {target.shape[0], target.shape[1], target.shape[2]}}};
    if (!tp_axis_check(&work.axis, "the new basis", error)) {
        return false;
    }
    if (degree < rows->axis.degree) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "the degree would have to fall from %d to %d for the %s basis, expected "
                       "bezier or bspline",
                       rows->axis.degree, degree, tp_basis_name(target.basis));
    }
    tp_span span;
    tp_axis_span(&work.axis, 0, &span);
    const bool invertible = invert(&span, work.from_bezier);
    if (!invertible && target.basis != TP_BASIS_BSPLINE) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "the matrix of this %s basis is singular, expected one with an inverse",
                       tp_basis_name(target.basis));
    }
    if (!tp_curve_rows_pieces(rows, degree, &work.pieces, error)) {
        return false;
    }
    work.rounding = tp_curve_rows_rounding(&work.pieces);
    const bool ok = add_changed(&work, rows, target.basis, invertible, result, error);
    tp_curve_rows_free(&work.pieces);
    return ok;
}

bool tp_change_basis(const tp_object *shape, tp_along along, const tp_target_basis *target,
                     tp_scene *result, tp_error *error)
{
    if (tp_axis_is_spaced(&(tp_axis){.basis = target->basis})) {
        return tp_to_spaced_basis(shape, along, target->basis, result, error);
    }
    return tp_curve_rows_apply(shape, along, change_along, target, result, error);
}
