/* The operations, from the library's parameters. */
#include "ops/apply.h"
#include "api/arguments.h"
#include "api/shape.h"
#include "scene/form.h"

#include <float.h>
#include <string.h>

static bool read_target(const tp_operation_params *params, tp_target_basis *target, tp_error *error)
{
    *target =
        (tp_target_basis){.degree = params->degree != 0 ? params->degree : 3, .step = params->step};
    memcpy(target->shape, params->tuning, sizeof target->shape);
    if (!tp_read_basis(params->basis, &target->basis, error)) {
        return false;
    }
    if (target->basis == TP_BASIS_MATRIX) {
        if (!TP_GIVEN(params->matrix, error) ||
            !tp_check_between("the degree", target->degree, 1, TP_MAX_DEGREE, error) ||
            !tp_check_between("the step", target->step, 1, target->degree + 1, error)) {
            return false;
        }
        const size_t order = (size_t)target->degree + 1;
        memcpy(target->matrix, params->matrix, order * order * sizeof *target->matrix);
    }
    return true;
}

static bool read_op(const tp_operation_params *params, tp_op *op, tp_error *error)
{
    static const tp_op_kind kinds[] = {
        [TP_OPERATION_PIECES] = TP_OP_PIECES,
        [TP_OPERATION_SPLIT] = TP_OP_SPLIT,
        [TP_OPERATION_INSERT_KNOT] = TP_OP_INSERT_KNOT,
        [TP_OPERATION_RAISE_DEGREE] = TP_OP_RAISE_DEGREE,
        [TP_OPERATION_CHANGE_BASIS] = TP_OP_CHANGE_BASIS,
        [TP_OPERATION_QUADRATIC_THROUGH] = TP_OP_QUADRATIC_THROUGH,
        [TP_OPERATION_QUADRATICS] = TP_OP_QUADRATICS,
        [TP_OPERATION_FLATTEN] = TP_OP_FLATTEN,
    };
    if ((size_t)params->kind >= TP_COUNT(kinds)) {
        return TP_FAIL(error, TP_ERROR_INPUT, "there is no operation %d", (int)params->kind);
    }
    const tp_along one_way = params->only_u ? TP_ALONG_U : TP_ALONG_V;
    op->kind = kinds[params->kind];
    op->along = params->only_u || params->only_v ? one_way : TP_ALONG_BOTH;
    op->number = op->kind == TP_OP_RAISE_DEGREE ? params->degree : params->parameter;
    if (op->kind == TP_OP_FLATTEN) {
        op->number = params->tolerance;
        return tp_check_between("the tolerance", op->number, DBL_MIN, TP_LARGEST_NUMBER, error);
    }
    return op->kind != TP_OP_CHANGE_BASIS || read_target(params, &op->target, error);
}

static bool apply(const tp_scene *scene, size_t index, const tp_operation_params *params,
                  tp_scene *result, tp_error *error)
{
    const tp_object *shape = tp_scene_object(scene, index);
    const bool needs_curve =
        params->kind >= TP_OPERATION_QUADRATIC_THROUGH && params->kind <= TP_OPERATION_FLATTEN;
    if (needs_curve && !tp_object_is_curve(shape)) {
        return TP_FAIL(error, TP_ERROR_INPUT, "shape %zu is a surface, expected a curve", index);
    }
    tp_op op = {.lattice = &scene->lattice};
    return read_op(params, &op, error) && tp_op_apply(&op, shape, result, &(double){0}, error);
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
    if (!ok || !tp_model_describe_borders(result, error)) {
        tp_model_destroy(result);
        return NULL;
    }
    result->scene.up = model->scene.up;
    result->scene.left_handed = model->scene.left_handed;
    return result;
}
