#include "api/arguments.h"
#include "ops/approximate.h"
#include "ops/change_basis.h"
#include "ops/operations.h"
#include "ops/raise.h"
#include "ops/refine.h"
#include "scene/form.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

static bool change_basis(const tp_object *shape, tp_along along, const tp_operation_params *params,
                         tp_scene *result, tp_error *error)
{
    tp_target_basis target = {.degree = params->degree != 0 ? params->degree : 3,
                              .step = params->step};
    memcpy(target.shape, params->tuning, sizeof target.shape);
    if (!tp_read_basis(params->basis, &target.basis, error)) {
        return false;
    }
    if (target.basis == TP_BASIS_MATRIX) {
        if (!TP_GIVEN(params->matrix, error) ||
            !tp_check_between("the degree", target.degree, 1, TP_MAX_DEGREE, error) ||
            !tp_check_between("the step", target.step, 1, target.degree + 1, error)) {
            return false;
        }
        const size_t order = (size_t)target.degree + 1;
        memcpy(target.matrix, params->matrix, order * order * sizeof *target.matrix);
    }
    return tp_change_basis(shape, along, &target, result, error);
}

static bool flatten(const tp_object *curve, const tp_lattice *lattice, double tolerance,
                    tp_scene *result, tp_error *error)
{
    tp_polyline polyline = {0};
    const bool ok =
        tp_check_between("the tolerance", tolerance, DBL_MIN, TP_LARGEST_NUMBER, error) &&
        tp_curve_flatten(curve, lattice, tolerance, &polyline, error) &&
        tp_add_polyline(curve, &polyline, result, error);
    TP_FREE(polyline);
    return ok;
}

static bool apply(const tp_scene *scene, size_t index, const tp_operation_params *params,
                  tp_scene *result, tp_error *error)
{
    const tp_object *shape = tp_scene_object(scene, index);
    const tp_along one_way = params->only_u ? TP_ALONG_U : TP_ALONG_V;
    const tp_along along = params->only_u || params->only_v ? one_way : TP_ALONG_BOTH;
    const bool needs_curve =
        params->kind >= TP_OPERATION_QUADRATIC_THROUGH && params->kind <= TP_OPERATION_FLATTEN;
    if (needs_curve && !tp_object_is_curve(shape)) {
        return TP_FAIL(error, TP_ERROR_INPUT, "shape %zu is a surface, expected a curve", index);
    }
    switch (params->kind) {
    case TP_OPERATION_PIECES:
        return tp_extract_pieces(shape, result, error);
    case TP_OPERATION_SPLIT:
        return tp_split(shape, along, params->parameter, result, error);
    case TP_OPERATION_INSERT_KNOT:
        return tp_insert_knot(shape, along, params->parameter, result, error);
    case TP_OPERATION_RAISE_DEGREE:
        return tp_raise_degree(shape, along, params->degree, result, error);
    case TP_OPERATION_CHANGE_BASIS:
        return change_basis(shape, along, params, result, error);
    case TP_OPERATION_QUADRATIC_THROUGH:
        return tp_quadratic_through(shape, params->parameter, result, error);
    case TP_OPERATION_QUADRATICS:
        return tp_cubic_to_quadratics(shape, &(double){0}, result, error);
    case TP_OPERATION_FLATTEN:
        return flatten(shape, &scene->lattice, params->tolerance, result, error);
    }
    return TP_FAIL(error, TP_ERROR_INPUT, "there is no operation %d", (int)params->kind);
}

tp_model *tp_model_apply(const tp_model *model, const tp_operation_params *params, tp_error *error)
{
    error = TP_SOME_ERROR(error);
    tp_operation_params given;
    if (!tp_params_read(&given, params, TP_LAYOUT(tp_operation_params, tuning), error) ||
        !tp_check_run(model, given.first, &given.count, error)) {
        return NULL;
    }
    if (given.only_u && given.only_v) {
        tp_error_set(error, TP_ERROR_INPUT, "only_u and only_v conflict, expected one or neither");
        return NULL;
    }
    tp_model *result = tp_model_create(error);
    bool ok =
        result != NULL && (given.kind == TP_OPERATION_FLATTEN ||
                           tp_lattice_copy(&result->scene.lattice, &model->scene.lattice, error));
    for (size_t i = 0; ok && i < given.count; i++) {
        ok = apply(&model->scene, given.first + i, &given, &result->scene, error);
    }
    if (!ok) {
        tp_model_destroy(result);
        return NULL;
    }
    result->scene.up = model->scene.up;
    result->scene.left_handed = model->scene.left_handed;
    return result;
}
