#include "formula/core/formula.h"

#include <stdarg.h>
#include <stdio.h>

/* Some seconds. It counts characters rather than time, so that every machine refuses the same. */
static const double most_work = 2e9;
static const double work_per_call = 20;

const char *tp_formula_kind_name(tp_formula_kind kind)
{
    static const char *const names[TP_FORMULA_KIND_COUNT] = {
        [TP_PARAMETRIC_CURVE] = "parametric curve",
        [TP_PARAMETRIC_SURFACE] = "parametric surface",
        [TP_GRAPH] = "graph",
        [TP_MONGE_PATCH] = "Monge patch",
        [TP_IMPLICIT_CURVE] = "implicit curve",
        [TP_IMPLICIT_SURFACE] = "implicit surface",
        [TP_INTERSECTION] = "intersection curve",
    };
    return names[kind];
}

void tp_formula_start(tp_formula *formula)
{
    *formula = (tp_formula){.variable_count = TP_FIRST_DEFINED};
    for (size_t i = 0; i < TP_FIRST_DEFINED; i++) {
        formula->variables[i].name[0] = "xyztuv"[i];
    }
}

void tp_formula_free(tp_formula *formula)
{
    for (size_t i = 0; i < TP_MAX_VARIABLES; i++) {
        tp_expression_free(&formula->definitions[i]);
    }
    for (size_t i = 0; i < TP_MAX_EQUATIONS; i++) {
        tp_expression_free(&formula->equations[i].left);
        tp_expression_free(&formula->equations[i].right);
    }
}

void tp_fitted_free(tp_fitted *fitted)
{
    tp_scene_clear(&fitted->shapes);
    TP_FREE(fitted->warnings);
    *fitted = (tp_fitted){0};
}

bool tp_formula_is_exhausted(const tp_formula *formula)
{
    return formula->work > most_work;
}

static double value_of(tp_formula *formula, const tp_expression *expression, uint64_t *branch)
{
    formula->work += (double)expression->length + work_per_call;
    return tp_formula_is_exhausted(formula) ? NAN : tp_expression_value(expression, branch);
}

uint64_t tp_formula_evaluate(tp_formula *formula, bool difference, double values[TP_MAX_EQUATIONS])
{
    uint64_t branch = 1;
    for (size_t i = TP_FIRST_DEFINED; i < formula->variable_count; i++) {
        if (formula->definitions[i].uses != 0) { /* a constant has its value already */
            formula->variables[i].value = value_of(formula, &formula->definitions[i], &branch);
        }
    }
    for (size_t i = 0; i < formula->equation_count; i++) {
        const tp_equation *equation = &formula->equations[i];
        const double right = value_of(formula, &equation->right, &branch);
        values[i] = difference ? value_of(formula, &equation->left, &branch) - right : right;
    }
    return branch;
}

bool tp_fitted_warn(tp_fitted *fitted, const char *format, ...)
{
    tp_error warning = {.kind = TP_ERROR_INPUT};
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(warning.message, sizeof warning.message, format, arguments);
    va_end(arguments);
    return TP_PUSH(fitted->warnings, warning);
}

bool tp_fail_too_many(size_t limit, tp_error *error)
{
    return TP_FAIL(error, TP_ERROR_INPUT,
                   "the formula needs more than %zu pieces; narrow its ranges, or ask for less "
                   "with a larger accuracy",
                   limit);
}
