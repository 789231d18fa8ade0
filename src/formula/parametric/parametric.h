/* Parametric curves and surfaces, graphs and Monge patches. */
#ifndef TP_FORMULA_PARAMETRIC_PARAMETRIC_H
#define TP_FORMULA_PARAMETRIC_PARAMETRIC_H

#include "formula/core/formula.h"

bool tp_fit_parametric(tp_formula *formula, tp_fitted *fitted, tp_error *error);

#endif
