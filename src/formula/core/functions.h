/* The functions, comparisons and constants that expressions may use. */
#ifndef TP_FORMULA_CORE_FUNCTIONS_H
#define TP_FORMULA_CORE_FUNCTIONS_H

#include "formula/core/expression.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* muParser's own comparisons cannot be replaced, so ours stand in its text under these signs. */
enum { TP_LESS_SIGN = '{', TP_GREATER_SIGN = '}' };

void tp_functions_define(void *parser);

/* Evaluates, and folds the choices that the functions make into `branch`. */
double tp_functions_evaluate(void *parser, uint64_t *branch);

bool tp_is_function(tp_slice name);
bool tp_is_constant(tp_slice name);

#endif
