/* The same shape in another basis. ops/operations.h has the rules of all operations. */
#ifndef TP_OPS_CHANGE_BASIS_H
#define TP_OPS_CHANGE_BASIS_H

#include "ops/operations.h"

typedef struct {
    tp_basis basis;
    double shape[3]; /* as in tp_axis */
    /* TP_BASIS_MATRIX only, as in tp_axis. Bézier and B-spline take the degree of the shape. */
    int degree, step;
    double matrix[TP_MAX_ORDER * TP_MAX_ORDER];
} tp_target_basis;

/*
 * One shape if the basis can hold it, and else one for each span. Only a B-spline keeps spans of
 * unequal length; in another basis each gets an equal share of the parameter. Fails for a singular
 * matrix, a degree that would have to fall, and a shape that no natural, centripetal or chordal
 * spline has.
 */
bool tp_change_basis(const tp_object *shape, tp_along along, const tp_target_basis *target,
                     tp_scene *result, tp_error *error);

#endif
