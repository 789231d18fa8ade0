/* Fits one connected part of a parametric shape: runs side by side, through one slab. */
#ifndef TP_FORMULA_PARAMETRIC_SHEET_H
#define TP_FORMULA_PARAMETRIC_SHEET_H

#include "formula/parametric/columns.h"

typedef struct {
    tp_columns *columns;
    double from, to;     /* of u */
    tp_column like;      /* a column from the middle of the slab; its runs outlive the sheet */
    size_t first, count; /* of those runs */
    /* Its runs end at the same v all along. It then keeps the formula's own parameters; otherwise
     * each run is stretched to fill a rectangle. */
    bool is_rectangle;
    double tolerance;
} tp_sheet;

/* As tp_fit. What spoils the fit goes to the seeds of the columns, or the jumps of the sampler. */
bool tp_sheet_fit(const tp_sheet *sheet, tp_fitted *fitted, bool *spoilt, tp_error *error);

/* The same for a rectangle that has these breaks. It takes them over. */
bool tp_rectangle_fit(tp_columns *columns, tp_numbers breaks[2], double tolerance,
                      tp_fitted *fitted, bool *spoilt, tp_error *error);

#endif
