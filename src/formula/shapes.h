/* From a formula to ordinary curves and surfaces. docs/formula-shapes.md has the methods. */
#ifndef TP_FORMULA_SHAPES_H
#define TP_FORMULA_SHAPES_H

#include "formula/core/formula.h"

/* Gives the formula the usual accuracy of its kind, if it has none. Free `fitted` either way. */
bool tp_formula_fit(tp_formula *formula, tp_fitted *fitted, tp_error *error);

#endif
