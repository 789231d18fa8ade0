/* A shape as equations and ranges, ready to be evaluated. */
#ifndef TP_FORMULA_CORE_FORMULA_H
#define TP_FORMULA_CORE_FORMULA_H

#include "formula/core/expression.h"
#include "scene/scene.h"

/* The first variables. Those that `let` defines follow. */
typedef enum { TP_X, TP_Y, TP_Z, TP_T, TP_PARAMETER_U, TP_PARAMETER_V, TP_FIRST_DEFINED } tp_letter;

enum {
    TP_MAX_VARIABLES = 64,
    TP_MAX_EQUATIONS = 3,
    TP_MAX_FORMULA_PIECES = 20000,
    TP_MAX_FORMULA_TRIANGLES = 100000
};

typedef enum {
    TP_PARAMETRIC_CURVE,
    TP_PARAMETRIC_SURFACE,
    TP_GRAPH,
    TP_MONGE_PATCH,
    TP_IMPLICIT_CURVE,
    TP_IMPLICIT_SURFACE,
    TP_INTERSECTION,
    TP_FORMULA_KIND_COUNT,
} tp_formula_kind;

typedef struct {
    tp_expression left, right;
    tp_letter gives; /* the coordinate that stands alone on the left, or else TP_FIRST_DEFINED */
} tp_equation;

/* Its expressions point into it, so it cannot be moved. */
typedef struct {
    tp_formula_kind kind;
    tp_variable variables[TP_MAX_VARIABLES];
    tp_expression definitions[TP_MAX_VARIABLES]; /* by the variable that they set */
    size_t variable_count;
    tp_equation equations[TP_MAX_EQUATIONS];
    size_t equation_count;
    double ranges[TP_FIRST_DEFINED][2]; /* 0, 0 where there is none */
    double accuracy;                    /* as a share of the shape's size */
    double work;                        /* characters evaluated so far */
} tp_formula;

/* What a fit makes. Zero is nothing yet. */
typedef struct {
    tp_scene shapes;
    double size;  /* the diagonal of the box round them */
    double error; /* the largest that was measured, in model units */
    TP_ARRAY(tp_error) warnings;
} tp_fitted;

const char *tp_formula_kind_name(tp_formula_kind kind);

void tp_formula_start(tp_formula *formula);
void tp_formula_free(tp_formula *formula);
void tp_fitted_free(tp_fitted *fitted);

static inline bool tp_formula_has_range(const tp_formula *formula, tp_letter letter)
{
    return formula->ranges[letter][0] < formula->ranges[letter][1];
}

/* Once it is, everything evaluates to NaN at once, so that any search ends soon. */
bool tp_formula_is_exhausted(const tp_formula *formula);

/* For the variables as they stand: the right side of each equation or, with `difference`, the left
 * less the right. Returns the branch, as tp_expression_value has it. */
uint64_t tp_formula_evaluate(tp_formula *formula, bool difference, double values[TP_MAX_EQUATIONS]);

/* False when memory runs out. */
__attribute__((format(printf, 2, 3))) bool tp_fitted_warn(tp_fitted *fitted, const char *format,
                                                          ...);

/* Returns false. */
bool tp_fail_too_many(size_t limit, tp_error *error);

#endif
