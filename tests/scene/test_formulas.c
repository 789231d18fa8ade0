/* The matrices printed in docs/formulas.md are those that the code uses. */
#include "scene/span.h"
#include "support/check.h"
#include "support/shapes.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    const char *at;
    double letters[128];
} reader;

static double read_sum(reader *in);

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the page's brackets */
static double read_factor(reader *in)
{
    double value = 0;
    if (*in->at == '(') {
        in->at++;
        value = read_sum(in);
        assert_int_equal(*in->at++, ')');
    } else if (isalpha((unsigned char)*in->at)) {
        value = in->letters[*in->at++ & 127];
    } else {
        char *end = NULL;
        value = strtod(in->at, &end);
        require(end != in->at, "no number at '%.20s'", in->at);
        in->at = end;
    }
    if (*in->at == '^') {
        value = pow(value, in->at[1] - '0');
        in->at += 2;
    }
    return value;
}

/* NOLINTNEXTLINE(misc-no-recursion): as above */
static double read_sum(reader *in)
{
    in->at += strspn(in->at, " \n");
    double sum = 0;
    do {
        double term = *in->at == '-' ? -1 : 1;
        in->at += *in->at == '-' || *in->at == '+';
        term *= read_factor(in);
        while (*in->at == '*') {
            in->at++;
            term *= read_factor(in);
        }
        sum += term;
    } while (*in->at == '-' || *in->at == '+');
    return sum;
}

static void read_matrix(const char *page, const tp_axis *axis, double matrix[16])
{
    char heading[64];
    (void)snprintf(heading, sizeof heading, "\n%s over ", tp_basis_name(axis->basis));
    const char *found = strstr(page, heading);
    require(found != NULL, "the page has no%s", heading);
    reader in = {.at = found + strlen(heading)};
    const char *letters = axis->basis == TP_BASIS_BETA ? "BT" : "TCB";
    for (size_t i = 0; letters[i]; i++) {
        in.letters[letters[i] & 127] = axis->shape[i];
    }
    const double divisor = read_sum(&in);
    for (in.at += strspn(in.at, " \n"); in.at[2] == '='; in.at += strspn(in.at, " \n")) {
        const int letter = *in.at & 127;
        in.at += 3;
        in.letters[letter] = read_sum(&in);
    }
    for (int i = 0; i < 16; i++) {
        matrix[i] = read_sum(&in) / divisor;
    }
    assert_memory_equal(in.at, "\n```", 4);
}

static void check_basis(const char *page, const tp_axis *axis)
{
    double matrix[16];
    read_matrix(page, axis, matrix);
    tp_span span;
    tp_axis_span(axis, 0, &span);
    for (int sample = 0; sample < 16; sample++) {
        const int k = sample % 4;
        const double t = floor(sample / 4.0) / 3;
        double bernstein[4];
        tp_bernstein(3, t, bernstein, NULL);
        double used = 0;
        double printed = 0;
        for (int i = 0; i < 4; i++) {
            used += bernstein[i] * span.to_bezier[i][k];
            printed = printed * t + matrix[4 * i + k];
        }
        assert_near(printed, used, 1e-14);
    }
}

static void the_page_has_no_misprint(void **state)
{
    static char page[1 << 16];
    FILE *file = fopen(*state, "rb");
    require(file != NULL, "cannot open the page");
    page[fread(page, 1, sizeof page - 1, file)] = '\0';
    assert_int_equal(fclose(file), 0);
    for (int basis = 0; basis < TP_BASIS_COUNT; basis++) {
        if (basis != TP_BASIS_MATRIX && basis != TP_BASIS_NATURAL &&
            tp_axis_is_uniform(&(tp_axis){.basis = (tp_basis)basis})) {
            const tp_axis axis = shape_axis((tp_basis)basis, 1, false);
            check_basis(page, &axis);
        }
    }
}

int main(int argc, char *argv[])
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(the_page_has_no_misprint, argv[argc - 1]),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
