/* Reads the lines of a formula, and tells what kind of shape they describe. */
#ifndef TP_FORMULA_STATEMENTS_H
#define TP_FORMULA_STATEMENTS_H

#include "formula/core/formula.h"

#define TP_FINEST_ACCURACY 1e-12
#define TP_COARSEST_ACCURACY 1e-2

/*
 * Fills a formula that has been started, from equations and the statements `range`, `let` and
 * `accuracy`, each without comment or space round it. On failure `fault` points into one of them,
 * or is NULL if something is missing.
 */
bool tp_formula_read(tp_formula *formula, const tp_slice *lines, size_t count, const char **fault,
                     tp_error *error);

/* Whether the line starts with this word, in any case. If so, `rest` is what follows the space. */
bool tp_line_starts_with(tp_slice line, const char *word, tp_slice *rest);

tp_slice tp_slice_trimmed(tp_slice text);

#endif
