#include "ops/raise.h"

#include "ops/curve_rows.h"
#include "scene/form.h"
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

static bool raise_in_form(const tp_object *shape, int degree, tp_scene *result, tp_error *error)
{
    tp_object raised;
    return check_degree(shape->axis[TP_U].degree, degree, error) &&
           tp_form_of(shape)->raise(shape, degree, &raised, error) &&
           tp_scene_add_like(result, &raised, shape, error);
}

bool tp_raise_degree(const tp_object *shape, tp_along along, int degree, tp_scene *result,
                     tp_error *error)
{
    return tp_form_of(shape)->raise != NULL && along == TP_ALONG_BOTH
               ? raise_in_form(shape, degree, result, error)
               : tp_curve_rows_apply(shape, along, raise_along, &degree, result, error);
}

static bool add_piece(const tp_object *shape, size_t number, tp_scene *result, tp_error *error)
{
    tp_bezier_patch net;
    tp_object_net(shape, number, &net);
    tp_bezier_patch_make_positive(&net);
    const size_t count = (size_t)tp_bezier_patch_point_count(&net);
    tp_object piece = {
        .form = tp_grid_form_like(shape),
        .axis = {tp_axis_one_piece(net.degree[TP_U]), tp_axis_one_piece(net.degree[TP_V])},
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
    if (tp_form_of(shape)->raise != NULL) {
        return raise_in_form(shape, shape->axis[TP_U].degree, result, error);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < tp_object_patch_count(shape); i++) {
        ok = add_piece(shape, i, result, error);
    }
    return ok;
}
