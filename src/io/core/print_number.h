/* Numbers as text that reads back as the same double, whatever the locale. */
#ifndef TP_IO_CORE_PRINT_NUMBER_H
#define TP_IO_CORE_PRINT_NUMBER_H

#include <stdbool.h>

typedef struct {
    char text[32];
} tp_decimal;

/* The fewest digits that give this finite value back: printf("%s", tp_decimal_of(x).text). */
tp_decimal tp_decimal_of(double value);

/*
 * Finds the x of fewest digits for which x * weight is exactly `product`, as a reader that
 * premultiplies will compute it. If there is none it gives false and the nearest x, which is 0
 * for a weight of 0.
 */
bool tp_decimal_unweight(double product, double weight, double *x);

#endif
