#include "ops/apply.h"

#include "ops/approximate.h"
#include "ops/raise.h"
#include "ops/refine.h"
#include "ops/retrim.h"

static bool flatten(const tp_op *op, const tp_object *curve, tp_scene *result, tp_error *error)
{
    tp_polyline line = {0};
    const bool ok = (op->kind == TP_OP_FLATTEN_STEPS
                         ? tp_curve_step(curve, (size_t)op->number, &line, error)
                         : tp_curve_flatten(curve, op->lattice, op->number, &line, error)) &&
                    tp_add_polyline(curve, &line, result, error);
    TP_FREE(line);
    return ok;
}

static bool to_quadratics(const tp_object *curve, tp_scene *result, double *furthest,
                          tp_error *error)
{
    double distance = 0;
    const bool ok = tp_cubic_to_quadratics(curve, &distance, result, error);
    *furthest = fmax(*furthest, distance);
    return ok;
}

static bool apply_untrimmed(const tp_op *op, const tp_object *shape, tp_scene *result,
                            double *furthest, tp_error *error)
{
    switch (op->kind) {
    case TP_OP_SPLIT:
        return tp_split(shape, op->along, op->number, result, error);
    case TP_OP_INSERT_KNOT:
        return tp_insert_knot(shape, op->along, op->number, result, error);
    case TP_OP_RAISE_DEGREE:
        return tp_raise_degree(shape, op->along, (int)op->number, result, error);
    case TP_OP_PIECES:
        return tp_extract_pieces(shape, result, error);
    case TP_OP_CHANGE_BASIS:
        return tp_change_basis(shape, op->along, &op->target, result, error);
    case TP_OP_QUADRATIC_THROUGH:
        return tp_quadratic_through(shape, op->number, result, error);
    case TP_OP_QUADRATICS:
        return to_quadratics(shape, result, furthest, error);
    case TP_OP_FLATTEN:
    case TP_OP_FLATTEN_STEPS:
        return flatten(op, shape, result, error);
    }
    return TP_FAIL(error, TP_ERROR_INPUT, "there is no operation %d", (int)op->kind);
}

bool tp_op_apply(const tp_op *op, const tp_object *shape, tp_scene *result, double *furthest,
                 tp_error *error)
{
    if (shape->trim == NULL) {
        return apply_untrimmed(op, shape, result, furthest, error);
    }
    tp_object whole = *shape;
    whole.trim = NULL;
    tp_scene parts = {0};
    const bool ok =
        apply_untrimmed(op, &whole, &parts, furthest, error) &&
        tp_retrim(shape, &parts, op->kind == TP_OP_SPLIT ? op->number : 0.5, result, error);
    tp_scene_clear(&parts);
    return ok;
}
