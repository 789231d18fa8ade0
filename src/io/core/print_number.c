#include "io/core/print_number.h"

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "io/core/parse_number.h"

/* digits × 10^exponent */
typedef struct {
    uint64_t digits;
    int exponent;
} scaled;

/* Most numbers in models have a few decimals, and need no printf. */
static bool find_short(double size, scaled *found)
{
    double power = 1;
    for (int places = 0; places <= DBL_DIG && size * power < 1e15; places++) {
        const double digits = rint(size * power);
        if (digits / power == size) {
            *found = (scaled){(uint64_t)digits, -places};
            return true;
        }
        power *= 10;
    }
    return false;
}

static scaled round_to(double size, int digit_count)
{
    char text[48];
    snprintf(text, sizeof text, "%.*e", digit_count - 1, size);
    const char *exponent = strrchr(text, 'e');
    scaled rounded = {0, (int)strtol(exponent + 1, NULL, 10) - (digit_count - 1)};
    for (const char *c = text; c < exponent; c++) {
        if (tp_is_digit(*c)) {
            rounded.digits = rounded.digits * 10 + (uint64_t)(*c - '0');
        }
    }
    return rounded;
}

static bool reads_as(scaled number, double size)
{
    char text[48];
    snprintf(text, sizeof text, "%llue%d", (unsigned long long)number.digits, number.exponent);
    return strtod(text, NULL) == size;
}

static scaled find_long(double size)
{
    /* Above a power of two the doubles lie twice as far apart, so the farther decimal may do. */
    int ignored = 0;
    const bool lopsided = frexp(size, &ignored) == 0.5;
    for (int count = size < DBL_MIN ? 1 : DBL_DIG; count < DBL_DECIMAL_DIG; count++) {
        const scaled nearest = round_to(size, count);
        const scaled above = {nearest.digits + 1, nearest.exponent};
        if (reads_as(nearest, size)) {
            return nearest;
        }
        if (lopsided && reads_as(above, size)) {
            return above;
        }
    }
    return round_to(size, DBL_DECIMAL_DIG);
}

static scaled shortest(double value)
{
    scaled number = {0};
    if (isfinite(value) && !find_short(fabs(value), &number)) {
        number = find_long(fabs(value));
    }
    for (; number.digits > 0 && number.digits % 10 == 0; number.digits /= 10) {
        number.exponent++;
    }
    return number;
}

tp_decimal tp_decimal_of(double value)
{
    const scaled number = shortest(value);
    char reversed[24];
    int count = 0;
    for (uint64_t rest = number.digits; count == 0 || rest > 0; rest /= 10) {
        reversed[count++] = (char)('0' + rest % 10);
    }
    const int leading = number.exponent + count - 1;
    const bool plain = leading >= -5 && leading <= DBL_DIG;
    const int lowest = plain ? number.exponent : 1 - count;

    tp_decimal decimal = {{0}};
    size_t length = 0;
    if (signbit(value)) {
        decimal.text[length++] = '-';
    }
    for (int place = plain && leading > 0 ? leading : 0; place >= 0 || place >= lowest; place--) {
        if (place == -1) {
            decimal.text[length++] = '.';
        }
        const int index = place - lowest;
        decimal.text[length++] = (char)(index >= 0 && index < count ? reversed[index] : '0');
    }
    if (!plain) {
        snprintf(decimal.text + length, sizeof decimal.text - length, "e%d", leading);
    }
    return decimal;
}

bool tp_decimal_unweight(double product, double weight, double *x)
{
    *x = weight == 0 ? 0 : product / weight;
    if (weight == 0 || weight == 1 || product == 0) {
        return *x * weight == product;
    }
    /* The factors that round to one product are at most two neighbours. */
    const double candidates[] = {*x, nextafter(*x, INFINITY), nextafter(*x, -INFINITY)};
    bool found = false;
    for (size_t i = 0; i < sizeof candidates / sizeof *candidates; i++) {
        if (candidates[i] * weight == product &&
            (!found || shortest(candidates[i]).exponent > shortest(*x).exponent)) {
            *x = candidates[i];
            found = true;
        }
    }
    return found;
}
