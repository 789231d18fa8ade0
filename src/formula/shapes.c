#include "formula/shapes.h"

#include "formula/implicit/curve.h"
#include "formula/implicit/surface.h"
#include "formula/parametric/parametric.h"

static const char no_value[] = "the formula has no value within its ranges";
static const char no_solution[] =
    "found no solution within the ranges; the two sides must cross there, and not only touch";

static const struct {
    bool (*fit)(tp_formula *formula, tp_fitted *fitted, tp_error *error);
    double accuracy;
    const char *if_empty;
} kinds[TP_FORMULA_KIND_COUNT] = {
    [TP_PARAMETRIC_CURVE] = {tp_fit_parametric, 1e-7, no_value},
    [TP_PARAMETRIC_SURFACE] = {tp_fit_parametric, 1e-7, no_value},
    [TP_GRAPH] = {tp_fit_parametric, 1e-7, no_value},
    [TP_MONGE_PATCH] = {tp_fit_parametric, 1e-7, no_value},
    [TP_IMPLICIT_CURVE] = {tp_fit_implicit_curve, 1e-6, no_solution},
    [TP_IMPLICIT_SURFACE] = {tp_fit_implicit_surface, 1e-4, no_solution},
    [TP_INTERSECTION] = {tp_fit_implicit_curve, 1e-6, no_solution},
};

bool tp_formula_fit(tp_formula *formula, tp_fitted *fitted, tp_error *error)
{
    formula->accuracy = formula->accuracy > 0 ? formula->accuracy : kinds[formula->kind].accuracy;
    const bool ok = kinds[formula->kind].fit(formula, fitted, error);
    if (tp_formula_is_exhausted(formula)) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "the formula needs more pieces than can be fitted in some seconds; narrow "
                       "its ranges, or ask for less with a larger accuracy");
    }
    if (ok && fitted->shapes.surfaces.count + fitted->shapes.curves.count == 0) {
        return TP_FAIL(error, TP_ERROR_INPUT, "%s", kinds[formula->kind].if_empty);
    }
    return ok && (fitted->error <= formula->accuracy * fitted->size ||
                  tp_fitted_warn(
                      fitted, "in places the fit is off by %.2g of the shape's size, not within %g",
                      fitted->error / fitted->size, formula->accuracy) ||
                  TP_FAIL_MEMORY(error));
}
