#include <float.h>
#include <stdio.h>
#include <string.h>

#include "base/array.h"
#include "io/core/parse_number.h"
#include "io/core/print_number.h"
#include "support/check.h"

/* The digits are those of Python's repr. */
static void known_numbers_have_their_shortest_text(void **state)
{
    (void)state;
    static const struct {
        double value;
        const char *text;
    } cases[] = {
        {0, "0"},
        {-0.0, "-0"},
        {1200, "1200"},
        {-0.784, "-0.784"},
        {0.00001, "0.00001"},
        {1.5e-6, "1.5e-6"},
        {0.1 + 0.2, "0.30000000000000004"},
        {1.0 / 3, "0.3333333333333333"},
        {1e23, "1e23"},
        {0x1p53, "9007199254740992"},
        {0x1p-44, "5.684341886080802e-14"},
        {0x1p-1074, "5e-324"},
        {-DBL_MAX, "-1.7976931348623157e308"},
    };
    for (size_t i = 0; i < TP_COUNT(cases); i++) {
        assert_string_equal(tp_decimal_of(cases[i].value).text, cases[i].text);
    }
}

static void every_magnitude_reads_back(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int i = 0; i < 20000; i++) {
        const double value = ldexp(random_between(&seed, -1, 1), i % 2098 - 1074);
        const tp_decimal decimal = tp_decimal_of(value);
        double back = 0;
        assert_string_equal(tp_number_scan(decimal.text, '.', &back), "");
        assert_memory_equal(&back, &value, sizeof value);
    }
}

static void a_typed_coordinate_is_found_again_under_its_weight(void **state)
{
    (void)state;
    uint64_t seed = 2;
    for (int i = 0; i < 5000; i++) {
        const double typed = rint(random_between(&seed, -1e6, 1e6)) / 1000;
        const double weight = random_between(&seed, -3, 3);
        double found = 0;
        assert_true(tp_decimal_unweight(typed * weight, weight, &found));
        assert_near(found, typed, 0);
    }
}

static void some_products_have_no_factor(void **state)
{
    (void)state;
    double x = 1;
    assert_false(tp_decimal_unweight(1, 0, &x));
    assert_true(tp_decimal_unweight(0, 0, &x));
    /* Near 1, multiples of 1.5 lie 1.5 units apart, and the tie at one of them rounds to even. */
    assert_false(tp_decimal_unweight(1.5 + DBL_EPSILON, 1.5, &x));
    assert_near(x, 1, DBL_EPSILON);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_numbers_have_their_shortest_text),
        cmocka_unit_test(every_magnitude_reads_back),
        cmocka_unit_test(a_typed_coordinate_is_found_again_under_its_weight),
        cmocka_unit_test(some_products_have_no_factor),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
