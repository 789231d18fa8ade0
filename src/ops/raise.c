#include "ops/raise.h"

#include "ops/curve_rows.h"
#include "scene/span.h"

#include <stdlib.h>

static bool check_degree(int given, int degree, tp_error *error)
{
    return (degree >= given && degree <= TP_MAX_DEGREE) ||
           TP_FAIL(error, TP_ERROR_INPUT, "degree %d cannot be raised to %d, expected %d to %d",
                   given, degree, given, TP_MAX_DEGREE);
}

static bool raise_along(tp_curve_rows *rows, const void *context, tp_scene *result, tp_error *error)
{
    const int *degree = context;
    if (*degree == rows->axis.degree) {
        return tp_curve_rows_add(rows, result, error);
    }
    tp_curve_rows pieces;
    if (!check_degree(rows->axis.degree, *degree, error) ||
        !tp_curve_rows_pieces(rows, *degree, &pieces, error)) {
        return false;
    }
    tp_curve_rows_join(&pieces);
    tp_curve_rows_simplify(&pieces, rows->axis.closed);
    tp_curve_rows_replace(rows, &pieces);
    return tp_curve_rows_add(rows, result, error);
}

static tp_axis one_piece(int degree)
{
    return (tp_axis){.basis = TP_BASIS_BEZIER, .degree = degree, .count = (size_t)degree + 1};
}

/* From degree n - 1 to n, in place: each point needs only itself and two before it. */
static void raise_rows(tp_vec4 rows[TP_MAX_ORDER][TP_MAX_ORDER], int n)
{
    for (int j = n; j >= 0; j--) {
        for (int i = n - j; i >= 0; i--) {
            tp_vec4 sum = tp_scale4(rows[j][i], (double)(n - i - j) / n);
            sum = i > 0 ? tp_add_scaled(sum, (double)i / n, rows[j][i - 1]) : sum;
            rows[j][i] = j > 0 ? tp_add_scaled(sum, (double)j / n, rows[j - 1][i]) : sum;
        }
    }
}

static bool raise_triangle(const tp_object *triangle, int degree, tp_scene *result, tp_error *error)
{
    const int given = triangle->axis[TP_U].degree;
    if (!check_degree(given, degree, error)) {
        return false;
    }
    tp_vec4 rows[TP_MAX_ORDER][TP_MAX_ORDER] = {0};
    const tp_vec4 *from = triangle->points;
    for (int j = 0; j <= given; j++) {
        for (int i = 0; i <= given - j; i++) {
            rows[j][i] = *from++;
        }
    }
    for (int n = given + 1; n <= degree; n++) {
        raise_rows(rows, n);
    }
    tp_object made = {.form = TP_FORM_TRIANGLE,
                      .axis = {one_piece(degree), one_piece(degree)},
                      .rational = triangle->rational};
    made.points = calloc(tp_object_point_count(&made), sizeof *made.points);
    if (!made.points) {
        return TP_FAIL_MEMORY(error);
    }
    tp_vec4 *to = made.points;
    for (int j = 0; j <= degree; j++) {
        for (int i = 0; i <= degree - j; i++, to++) {
            *to = rows[j][i];
            to->w = made.rational ? to->w : 1;
        }
    }
    return tp_scene_add_like(result, &made, triangle, error);
}

bool tp_raise_degree(const tp_object *shape, tp_along along, int degree, tp_scene *result,
                     tp_error *error)
{
    return shape->form == TP_FORM_TRIANGLE && along == TP_ALONG_BOTH
               ? raise_triangle(shape, degree, result, error)
               : tp_curve_rows_apply(shape, along, raise_along, &degree, result, error);
}

static bool add_piece(const tp_object *shape, size_t number, tp_scene *result, tp_error *error)
{
    tp_bezier_patch net;
    tp_object_net(shape, number, &net);
    tp_bezier_patch_make_positive(&net);
    const size_t count = (size_t)tp_bezier_patch_point_count(&net);
    tp_object piece = {.form = shape->form == TP_FORM_CURVE ? TP_FORM_CURVE : TP_FORM_MESH,
                       .axis = {one_piece(net.degree[TP_U]), one_piece(net.degree[TP_V])},
                       .points = calloc(count, sizeof(tp_vec4))};
    if (!piece.points) {
        return TP_FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < count; i++) {
        piece.points[i] = net.points[i];
        piece.rational = piece.rational || net.points[i].w != 1;
    }
    return tp_scene_add_like(result, &piece, shape, error);
}

bool tp_extract_pieces(const tp_object *shape, tp_scene *result, tp_error *error)
{
    if (shape->form == TP_FORM_TRIANGLE) {
        return raise_triangle(shape, shape->axis[TP_U].degree, result, error);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < tp_object_patch_count(shape); i++) {
        ok = add_piece(shape, i, result, error);
    }
    return ok;
}
