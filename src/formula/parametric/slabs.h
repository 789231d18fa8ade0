/* From the columns of a parametric shape to its connected parts. */
#ifndef TP_FORMULA_PARAMETRIC_SLABS_H
#define TP_FORMULA_PARAMETRIC_SLABS_H

#include "formula/parametric/columns.h"

/* Fits every part, as tp_sheet_fit does. */
bool tp_slabs_fit(tp_columns *columns, double tolerance, tp_fitted *fitted, bool *spoilt,
                  tp_error *error);

#endif
