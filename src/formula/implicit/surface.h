/* Implicit surfaces, as cubic Bézier triangles whose normals point toward greater values. */
#ifndef TP_FORMULA_IMPLICIT_SURFACE_H
#define TP_FORMULA_IMPLICIT_SURFACE_H

#include "formula/core/formula.h"

bool tp_fit_implicit_surface(tp_formula *formula, tp_fitted *fitted, tp_error *error);

#endif
