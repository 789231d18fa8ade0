/* Any operation, described as data. ops/operations.h has the rules of all operations. */
#ifndef TP_OPS_APPLY_H
#define TP_OPS_APPLY_H

#include "ops/change_basis.h"

typedef enum {
    TP_OP_SPLIT,
    TP_OP_INSERT_KNOT,
    TP_OP_RAISE_DEGREE,
    TP_OP_PIECES,
    TP_OP_CHANGE_BASIS,
    TP_OP_QUADRATIC_THROUGH,
    TP_OP_QUADRATICS,
    TP_OP_FLATTEN,
    TP_OP_FLATTEN_STEPS,
} tp_op_kind;

typedef struct {
    tp_op_kind kind;
    tp_along along;
    double number;             /* its parameter, degree, tolerance or count of steps */
    tp_target_basis target;    /* TP_OP_CHANGE_BASIS */
    const tp_lattice *lattice; /* for TP_OP_FLATTEN to follow; may be NULL */
} tp_op;

/* TP_OP_QUADRATICS raises `furthest` to the distance by which it moves a point. */
bool tp_op_apply(const tp_op *op, const tp_object *shape, tp_scene *result, double *furthest,
                 tp_error *error);

#endif
