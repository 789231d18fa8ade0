/* Bases against their textbook formulae, and what a scene refuses. */
#include "scene/span.h"
#include "support/check.h"
#include "support/shapes.h"

#include <string.h>

static double blend(const tp_axis *axis, int point, double t)
{
    tp_span span;
    tp_axis_span(axis, 0, &span);
    double bernstein[TP_MAX_ORDER];
    tp_bernstein(axis->degree, t, bernstein, NULL);
    double sum = 0;
    for (int i = 0; i <= axis->degree; i++) {
        sum += bernstein[i] * span.to_bezier[i][point];
    }
    return sum;
}

/* The cardinal B-spline as a sum of truncated powers, from the nearer end of its support. */
static double cardinal_bspline(int degree, double x)
{
    x = fmin(x, degree + 1 - x);
    double sum = 0;
    double binomial = 1;
    for (int k = 0; k < x; k++) {
        sum += binomial * pow(x - k, degree);
        binomial *= -(double)(degree + 1 - k) / (k + 1);
    }
    return sum / tgamma(degree + 1);
}

static void bsplines_of_every_degree(void **state)
{
    (void)state;
    for (int degree = 1; degree <= TP_MAX_DEGREE; degree++) {
        const tp_axis axis = {.basis = TP_BASIS_BSPLINE, .degree = degree, .count = 16};
        for (int k = 0; k <= degree; k++) {
            assert_near(blend(&axis, k, 0.3), cardinal_bspline(degree, 0.3 + degree - k), 1e-12);
        }
    }
}

static void cubic_bases_match_their_matrices(void **state)
{
    (void)state;
    static double matrices[][16] = {
        [TP_BASIS_BEZIER] = {-1, 3, -3, 1, 3, -6, 3, 0, -3, 3, 0, 0, 1, 0, 0, 0},
        [TP_BASIS_CATMULL_ROM] = {-.5, 1.5, -1.5, .5, 1, -2.5, 2, -.5, -.5, 0, .5, 0, 0, 1, 0, 0},
        [TP_BASIS_HERMITE] = {2, 1, -2, 1, -3, -2, 3, -1, 0, 1, 0, 0, 1, 0, 0, 0},
    };
    const tp_basis named[] = {TP_BASIS_BEZIER, TP_BASIS_CATMULL_ROM, TP_BASIS_HERMITE};
    for (size_t i = 0; i < TP_COUNT(named); i++) {
        double *m = matrices[named[i]];
        const tp_axis axis = shape_axis(named[i], 1, false);
        const tp_axis user = {
            .basis = TP_BASIS_MATRIX, .degree = 3, .step = 1, .count = 4, .matrix = m};
        for (int k = 0; k < 4; k++) {
            const double t = 0.3;
            const double expected = ((m[k] * t + m[4 + k]) * t + m[8 + k]) * t + m[12 + k];
            assert_near(blend(&axis, k, t), expected, 1e-14);
            assert_near(blend(&user, k, t), expected, 1e-14);
        }
    }
}

static void places_are_told_from_directions(void **state)
{
    (void)state;
    double weights[TP_MAX_ORDER];
    const tp_axis hermite = shape_axis(TP_BASIS_HERMITE, 2, false);
    assert_true(tp_axis_place_weights(&hermite, weights));
    assert_true(weights[0] == 1 && weights[1] == 0);

    double matrix[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};
    const tp_axis power = {
        .basis = TP_BASIS_MATRIX, .degree = 3, .step = 4, .count = 4, .matrix = matrix};
    assert_true(tp_axis_place_weights(&power, weights));
    assert_true(weights[0] == 0 && weights[1] == 0 && weights[2] == 0 && weights[3] == 1);
    matrix[15] = 2;
    assert_false(tp_axis_place_weights(&power, weights));
}

static void bad_axes_are_explained(void **state)
{
    (void)state;
    static const struct {
        tp_axis axis;
        const char *words;
    } cases[] = {
        {{.degree = 3, .count = 8}, "expected 7, 10, 13"},
        {{.degree = 3, .count = 7, .closed = true}, "expected 6, 9, 12"},
        {{.degree = 16, .count = 17}, "expected 1 to 15"},
        {{.basis = TP_BASIS_BSPLINE, .degree = 3, .count = 3}, "expected 4, 5, 6"},
        {{.basis = TP_BASIS_HERMITE, .degree = 3, .count = 5}, "expected 4, 6, 8"},
        {{.basis = TP_BASIS_CATMULL_ROM, .degree = 2, .count = 5}, "expected 3"},
        {{.basis = TP_BASIS_MATRIX, .degree = 3, .count = 4}, "step"},
        {{.basis = TP_BASIS_MATRIX, .degree = 3, .count = 4, .step = 1}, "16 finite"},
    };
    for (size_t i = 0; i < TP_COUNT(cases); i++) {
        tp_error error;
        assert_false(tp_axis_check(&cases[i].axis, "u", &error));
        require(strstr(error.message, cases[i].words) != NULL, "%s", error.message);
    }
}

static bool accepts(tp_object surface, tp_error *error)
{
    tp_scene scene = {0};
    const bool added = tp_scene_add(&scene, &surface, error);
    assert_null(surface.points);
    assert_int_equal(scene.surfaces.count, added);
    tp_scene_clear(&scene);
    return added;
}

/* Weights a, b, c keep one sign just when a and c share theirs and b > -sqrt(ac), for a > 0. */
static void the_denominator_must_keep_its_sign(void **state)
{
    (void)state;
    static const struct {
        double weights[3];
        bool sound;
    } cases[] = {{{1, 0, 1}, true},      {{1, -1.999, 4}, true}, {{-1, 0.5, -1}, true},
                 {{1, -2, 4}, false},    {{1, -1, 1}, false},    {{0, 1, 1}, false},
                 {{1, -2.01, 4}, false}, {{1, 1, -1}, false},    {{0, 0, 0}, false}};
    for (size_t i = 0; i < TP_COUNT(cases); i++) {
        tp_object surface =
            shape_surface((tp_axis){.degree = 1, .count = 2}, (tp_axis){.degree = 2, .count = 3});
        surface.rational = true;
        for (size_t k = 0; k < 6; k++) {
            surface.points[k].w = cases[i].weights[k / 2];
        }
        tp_error error;
        require(accepts(surface, &error) == cases[i].sound, "case %zu", i);
    }
}

static void unusable_numbers_and_sizes_are_refused(void **state)
{
    (void)state;
    tp_error error;
    const tp_axis line = {.degree = 1, .count = 2};
    const double numbers[] = {NAN, INFINITY, -1e300};
    for (size_t i = 0; i < TP_COUNT(numbers); i++) {
        tp_object surface = shape_surface(line, line);
        surface.points[2].y = numbers[i];
        assert_false(accepts(surface, &error));
        assert_non_null(strstr(error.message, "point 3"));
    }
    const tp_axis long_line = {.degree = 1, .count = 2002};
    assert_false(accepts((tp_object){.axis = {long_line, long_line}}, &error));
    assert_non_null(strstr(error.message, "4004001 patches"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bsplines_of_every_degree),
        cmocka_unit_test(cubic_bases_match_their_matrices),
        cmocka_unit_test(places_are_told_from_directions),
        cmocka_unit_test(bad_axes_are_explained),
        cmocka_unit_test(the_denominator_must_keep_its_sign),
        cmocka_unit_test(unusable_numbers_and_sizes_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
