#include "io/core/parse_number.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"

/* No halfway point between two doubles has more than 768 significant digits. */
enum { DECISIVE_DIGITS = 770 };

static const char *scan_sign(const char *text, bool *negative)
{
    /* The minus sign, and the en dash that word processors put in its place. */
    if (*text == '\xe2' && (strncmp(text, "\u2212", 3) == 0 || strncmp(text, "\u2013", 3) == 0)) {
        *negative = true;
        return text + 3;
    }
    *negative = *text == '-';
    return *text == '-' || *text == '+' ? text + 1 : text;
}

/* Appends digits to `value`, which stops growing long before it could overflow. */
static const char *scan_digits(const char *text, int64_t *value)
{
    int64_t sum = *value;
    for (; tp_is_digit(*text); text++) {
        if (sum < INT64_MAX / 100) {
            sum = sum * 10 + (*text - '0');
        }
    }
    *value = sum;
    return text;
}

static const char *scan_exponent(const char *text, int64_t *exponent)
{
    if (*text != 'e' && *text != 'E' && *text != 'd' && *text != 'D') {
        return text;
    }
    bool negative = false;
    const char *digits = scan_sign(text + 1, &negative);
    int64_t size = 0;
    const char *end = scan_digits(digits, &size);
    *exponent += negative ? -size : size;
    return end == digits ? text : end;
}

/* Hands strtod the digits without their decimal mark, the one thing that depends on the locale. */
static double round_in_full(const char *digit, const char *end, int64_t exponent)
{
    char plain[DECISIVE_DIGITS + 32];
    size_t length = 0;
    for (; digit < end; digit++) {
        if (!tp_is_digit(*digit) || (length == 0 && *digit == '0')) {
            continue;
        }
        if (length < DECISIVE_DIGITS) {
            plain[length++] = *digit;
            continue;
        }
        exponent++;
        if (*digit != '0') {
            plain[length - 1] = '1'; /* all that matters is that the tail is not zero */
        }
    }
    snprintf(plain + length, sizeof plain - length, "e%lld", (long long)exponent);
    return length > 0 ? strtod(plain, NULL) : 0;
}

const char *tp_number_scan(const char *text, char mark, double *value)
{
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    bool negative = false;
    int64_t mantissa = 0;
    int64_t exponent = 0;
    const char *first = scan_sign(text, &negative);
    const char *last = scan_digits(first, &mantissa);
    const bool has_whole_part = last > first;
    if (*last == mark) {
        const char *fraction = last + 1;
        last = scan_digits(fraction, &mantissa);
        exponent = fraction - last;
    }
    if (!has_whole_part && exponent == 0) {
        return NULL;
    }
    const char *end = scan_exponent(last, &exponent);

    /* Where both operands are exact, one operation rounds correctly (Clinger's fast path). */
    const uint64_t power = (uint64_t)llabs(exponent);
    double size = (double)mantissa;
    if (mantissa <= INT64_C(9007199254740992) && power < TP_COUNT(powers)) {
        size = exponent < 0 ? size / powers[power] : size * powers[power];
    } else {
        size = round_in_full(first, last, exponent);
    }
    *value = negative ? -size : size;
    return end;
}
