/* Decimal numbers as people and programs write them, whatever the locale. */
#ifndef TP_IO_CORE_PARSE_NUMBER_H
#define TP_IO_CORE_PARSE_NUMBER_H

#include <stdbool.h>

static inline bool tp_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/*
 * Reads the number at the start of UTF-8 text, with `mark` before its fraction: 1. .5 -2e3 1D-3,
 * and the Unicode minus. The value is correctly rounded, and infinite if too large. Returns the end
 * of the number, or NULL if there is none.
 */
const char *tp_number_scan(const char *text, char mark, double *value);

#endif
