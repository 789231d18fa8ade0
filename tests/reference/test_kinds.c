/* Knots, shaped and natural splines, triangles and Coons patches against closed forms. */
#include <stdio.h>
#include <string.h>

#include "io/load.h"
#include "support/evaluate.h"
#include "support/fixture.h"

static void open_text(test_fixture *fixture, const char *text)
{
    tp_error error = {0};
    *fixture = (test_fixture){0};
    assert_ok(tp_load_memory(&fixture->scene, "f", text, strlen(text), NULL, NULL, &error), error);
    fixture->reference = tp_reference_create(&fixture->scene, &error);
    assert_ok(fixture->reference, error);
}

/* Sweeps `count` points (x, z) from y = 0 to y = 1. */
static void open_wall(test_fixture *fixture, const char *statements, const double (*xz)[2],
                      size_t count)
{
    char text[2048];
    int used = snprintf(text, sizeof text, "surface\n%s\nsize %zu 2\npoints\n", statements, count);
    for (size_t i = 0; i < 2 * count; i++) {
        used += snprintf(text + used, sizeof text - (size_t)used, "%.17g %zu %.17g\n",
                         xz[i % count][0], i / count, xz[i % count][1]);
    }
    snprintf(text + used, sizeof text - (size_t)used, "end\n");
    open_text(fixture, text);
}

static tp_ref_point beside(const test_fixture *fixture, double u, double v, double side)
{
    return tp_reference_evaluate(fixture->reference, 0, (double[]){u, v}, (double[]){u + side, v});
}

static tp_ref_point at(const test_fixture *fixture, double u, double v)
{
    return beside(fixture, u, v, 0);
}

#define assert_vector(actual, x, y, z)                                                             \
    assert_at_most(tp_length(tp_sub(actual, (tp_vec3){x, y, z})), 1e-12)

/* The control points are the blossom of (t, t²) at the knots. */
static void uneven_knots_reproduce_a_parabola_over_a_range(void **state)
{
    (void)state;
    static const double knots[] = {-2, -1, 0, 0.5, 2, 2, 3, 7, 8, 9};
    double points[7][2];
    for (size_t i = 0; i < 7; i++) {
        points[i][0] = (knots[i + 1] + knots[i + 2]) / 2;
        points[i][1] = knots[i + 1] * knots[i + 2];
    }
    test_fixture fixture;
    open_wall(&fixture, "degree 2 1\nknots-u -2 -1 0 .5 2 2 3 7 8 9\nrange-u 1 5",
              (const double(*)[2])points, 7);
    for (int k = 0; k <= 16; k++) {
        const double t = 1 + k / 4.0;
        const tp_ref_point point = at(&fixture, k / 16.0, 0.5);
        assert_vector(point.position, t, 0.5, t * t);
        assert_vector(point.du, 4, 0, 8 * t);
        assert_int_equal(point.patch, (t >= 2) + (t >= 3));
    }
    fixture_clear(&fixture);
}

static const double zigzag[][2] = {{0, 0}, {1, 0}, {1, 1}, {3, 1}, {3, 4}};

static void a_break_has_two_sides(void **state)
{
    (void)state;
    test_fixture fixture;
    open_wall(&fixture, "degree 1\nknots-u 0 0 1 1 4 4", zigzag, 4);
    assert_vector(beside(&fixture, 0.25, 0, -0.1).position, 1, 0, 0);
    assert_vector(beside(&fixture, 0.25, 0, 0.1).position, 1, 0, 1);
    fixture_clear(&fixture);
}

static void kochanek_bartels_tangents_mix_the_chords(void **state)
{
    (void)state;
    test_fixture fixture;
    open_wall(&fixture, "basis-u kochanek-bartels 0.5 0.2 0.4", zigzag, 5);
    assert_vector(at(&fixture, 0.5, 0).position, 1, 0, 1);
    /* The chords are (0, 1) and (2, 0), and there are two spans. */
    assert_vector(beside(&fixture, 0.5, 0, -0.1).du, 2 * 0.5 * 1.2 * 0.6, 0, 0.5 * 0.8 * 1.4);
    assert_vector(beside(&fixture, 0.5, 0, 0.1).du, 2 * 0.5 * 0.8 * 0.6, 0, 0.5 * 1.2 * 1.4);
    fixture_clear(&fixture);
}

/* Exact for a cubic, by a one-sided difference of its first derivative. */
static tp_vec3 second_derivative(const test_fixture *fixture, double u, double step)
{
    const tp_vec3 near = tp_sub(at(fixture, u + step, 0).du, beside(fixture, u, 0, step).du);
    const tp_vec3 far = tp_sub(at(fixture, u + 2 * step, 0).du, at(fixture, u + step, 0).du);
    return tp_scale(tp_sub(tp_scale(near, 3), far), 0.5 / step);
}

/* The conditions that define the beta-spline, and with bias 1 and no tension any C² spline. */
static void check_joint(const test_fixture *fixture, double u, double bias, double tension)
{
    const double end = u > 0 ? u : 1;
    const tp_ref_point before = beside(fixture, end, 0, -0.05);
    const tp_ref_point after = beside(fixture, u, 0, 0.05);
    const tp_vec3 bend = tp_add(tp_scale(second_derivative(fixture, end, -0.05), bias * bias),
                                tp_scale(before.du, tension * (double)fixture->scene.patch_count));
    assert_vector(tp_sub(after.position, before.position), 0, 0, 0);
    assert_vector(tp_sub(after.du, tp_scale(before.du, bias)), 0, 0, 0);
    assert_at_most(tp_length(tp_sub(second_derivative(fixture, u, 0.05), bend)), 1e-10);
}

static void beta_joints_follow_bias_and_tension(void **state)
{
    (void)state;
    test_fixture fixture;
    open_wall(&fixture, "basis-u beta 2 3", zigzag, 5);
    check_joint(&fixture, 0.5, 2, 3);
    assert_near(at(&fixture, 0.3, 1).position.y, 1, 1e-14);
    fixture_clear(&fixture);
}

static void natural_splines_interpolate_smoothly(void **state)
{
    (void)state;
    for (size_t trial = 0; trial < 8; trial++) {
        const size_t count = 2 + trial / 2;
        const bool closed = trial % 2;
        const size_t spans = closed ? count : count - 1;
        test_fixture fixture;
        open_wall(&fixture, closed ? "basis natural\nclosed u" : "basis natural", zigzag, count);
        for (size_t i = 0; i < count; i++) {
            const double u = (double)i / (double)spans;
            assert_vector(at(&fixture, u, 0.25).position, zigzag[i][0], 0.25, zigzag[i][1]);
            if (closed || (i > 0 && i < spans)) {
                check_joint(&fixture, u, 1, 0);
            } else {
                assert_at_most(tp_length(second_derivative(&fixture, u, i ? -0.05 : 0.05)), 1e-10);
            }
        }
        fixture_clear(&fixture);
    }
}

static void a_triangle_reproduces_a_saddle(void **state)
{
    (void)state;
    test_fixture fixture;
    open_text(&fixture, "triangle\npoints\n0 0 0\n1 0 0\n2 0 0\n3 0 0\n0 1 0\n1 1 1.5\n2 1 3\n"
                        "0 2 0\n1 2 3\n0 3 0\nend");
    const double x = 3 * 0.3 * (1 - 0.4);
    const double y = 3 * 0.4;
    const tp_ref_point point = at(&fixture, 0.3, 0.4);
    assert_vector(point.position, x, y, x * y);
    assert_vector(point.du, 1.8, 0, 1.8 * y);
    assert_vector(point.dv, -0.9, 3, 3 * x - 0.9 * y);
    assert_at_most(
        tp_length(tp_sub(at(&fixture, 0.7, 1).normal, tp_normalise((tp_vec3){-3, 0, 1}))), 1e-6);
    fixture_clear(&fixture);
}

/* (u, v, u² + v² + uv), which is a sum of functions that are linear in u or in v. */
static void a_coons_patch_reproduces_a_bowl(void **state)
{
    (void)state;
    test_fixture fixture;
    open_text(&fixture, "coons\nborder bottom\npoints\n0 0 0\n.5 0 0\n1 0 1\nend\n"
                        "border top\nbasis hermite\npoints\n0 1 1\n1 0 1\n1 1 3\n1 0 3\nend\n"
                        "border left\ndegree 2\nknots 0 0 0 .25 1 1 1\n"
                        "points\n0 0 0\n0 .125 0\n0 .625 .25\n0 1 1\nend\n"
                        "border right\npoints\n1 0 1 -2\n1 .5 1.5 -2\n1 1 3 -2\nend\nend");
    uint64_t seed = 1;
    for (int k = 0; k < 20; k++) {
        const double u = random_between(&seed, 0, 1);
        const double v = random_between(&seed, 0, 1);
        const tp_ref_point point = at(&fixture, u, v);
        assert_vector(point.position, u, v, u * u + v * v + u * v);
        assert_vector(point.du, 1, 0, 2 * u + v);
        assert_vector(point.dv, 0, 1, 2 * v + u);
    }
    fixture_clear(&fixture);
}

static void zero_and_negative_weights_give_a_cylinder(void **state)
{
    (void)state;
    test_fixture fixture;
    open_text(&fixture, "surface\nsize 3 2\npoints homogeneous\n-1 0 0 -1\n0 -1 0 0\n1 0 0 -1\n"
                        "-1 0 -1 -1\n0 -1 0 0\n1 0 -1 -1\nend");
    for (int k = 0; k <= 8; k++) {
        const tp_ref_point point = at(&fixture, k / 8.0, 0.5);
        assert_near(hypot(point.position.x, point.position.y), 1, 1e-14);
        assert_vector(point.normal, point.position.x, point.position.y, 0);
    }
    fixture_clear(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(uneven_knots_reproduce_a_parabola_over_a_range),
        cmocka_unit_test(a_break_has_two_sides),
        cmocka_unit_test(kochanek_bartels_tangents_mix_the_chords),
        cmocka_unit_test(beta_joints_follow_bias_and_tension),
        cmocka_unit_test(natural_splines_interpolate_smoothly),
        cmocka_unit_test(a_triangle_reproduces_a_saddle),
        cmocka_unit_test(a_coons_patch_reproduces_a_bowl),
        cmocka_unit_test(zero_and_negative_weights_give_a_cylinder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
