/* Implicit curves in the plane, and those in which two surfaces meet. */
#ifndef TP_FORMULA_IMPLICIT_CURVE_H
#define TP_FORMULA_IMPLICIT_CURVE_H

#include "formula/core/formula.h"

bool tp_fit_implicit_curve(tp_formula *formula, tp_fitted *fitted, tp_error *error);

#endif
