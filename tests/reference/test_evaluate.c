#include "bezier/degree.h"
#include "reference/reference.h"
#include "support/check.h"
#include "support/evaluate.h"
#include "support/shapes.h"

static tp_ref_point evaluate(const tp_scene *scene, double u, double v)
{
    tp_error error = {0};
    tp_reference *reference = tp_reference_create(scene, &error);
    assert_ok(reference, error);
    const double uv[2] = {u, v};
    const tp_ref_point point = tp_reference_evaluate(reference, scene->surfaces.count - 1, uv, uv);
    tp_reference_destroy(reference);
    return point;
}

static double distance(tp_vec3 a, tp_vec3 b)
{
    return tp_length(tp_sub(a, b));
}

/* The control points of (t, t²), from the blossom of each basis. */
static tp_vec3 parabola_point(const tp_axis *axis, size_t index)
{
    const double i = (double)index;
    const double n = axis->degree;
    switch (axis->basis) {
    case TP_BASIS_BEZIER:
        return (tp_vec3){i / n, 0, i * (i - 1) / (n * (n - 1))};
    case TP_BASIS_BSPLINE:
        return (tp_vec3){i - (n - 1) / 2, 0, pow(i - (n - 1) / 2, 2) - (n + 1) / 12};
    case TP_BASIS_HERMITE:
        return index % 2 ? (tp_vec3){1, 0, i - 1} : (tp_vec3){i / 2, 0, i * i / 4};
    default:
        return (tp_vec3){i - 1, 0, (i - 1) * (i - 1)};
    }
}

static void check_parabola(tp_axis axis)
{
    const double spans = (double)tp_axis_span_count(&axis);
    tp_object surface =
        shape_surface(axis, (tp_axis){.basis = TP_BASIS_BEZIER, .degree = 1, .count = 2});
    for (size_t i = 0; i < axis.count; i++) {
        const tp_vec3 p = parabola_point(&axis, i);
        const bool tangent = axis.basis == TP_BASIS_HERMITE && i % 2;
        surface.points[i] = (tp_vec4){p.x, 0, p.z, 1};
        surface.points[axis.count + i] = (tp_vec4){p.x, tangent ? 0 : 1, p.z, 1};
    }
    tp_scene scene = {0};
    shape_add(&scene, &surface);
    for (int k = 0; k <= 14; k++) {
        const double t = spans * k / 14;
        const tp_ref_point point = evaluate(&scene, k / 14.0, 0.3);
        assert_at_most(distance(point.position, (tp_vec3){t, 0.3, t * t}), 1e-12);
        assert_at_most(distance(point.du, (tp_vec3){spans, 0, 2 * t * spans}), 1e-11);
        assert_at_most(distance(point.dv, (tp_vec3){0, 1, 0}), 1e-12);
        assert_at_most(distance(point.normal, tp_normalise((tp_vec3){-2 * t, 0, 1})), 1e-11);
    }
    tp_scene_clear(&scene);
}

static void every_basis_reproduces_a_parabola(void **state)
{
    (void)state;
    for (int degree = 2; degree <= TP_MAX_DEGREE; degree++) {
        const size_t order = (size_t)degree + 1;
        check_parabola((tp_axis){.basis = TP_BASIS_BEZIER, .degree = degree, .count = order});
        check_parabola((tp_axis){.basis = TP_BASIS_BSPLINE, .degree = degree, .count = order + 2});
    }
    check_parabola(shape_axis(TP_BASIS_CATMULL_ROM, 3, false));
    check_parabola(shape_axis(TP_BASIS_HERMITE, 3, false));

    /* Lagrange's quadratics through t = -1, 0 and 1. */
    static const double lagrange[] = {0.5, -1, 0.5, -0.5, 0, 0.5, 0, 1, 0};
    double *matrix = malloc(sizeof lagrange);
    require(matrix, "out of memory");
    for (size_t i = 0; i < TP_COUNT(lagrange); i++) {
        matrix[i] = lagrange[i];
    }
    check_parabola(
        (tp_axis){.basis = TP_BASIS_MATRIX, .degree = 2, .step = 1, .count = 5, .matrix = matrix});
}

static void closed_meshes_meet_themselves(void **state)
{
    (void)state;
    for (tp_basis basis = 0; basis < TP_BASIS_COUNT; basis++) {
        tp_scene scene = {0};
        shape_torus(&scene, basis, basis, 5, 4);
        assert_at_most(
            distance(evaluate(&scene, 0, 0.3).position, evaluate(&scene, 1, 0.3).position), 1e-14);
        assert_at_most(
            distance(evaluate(&scene, 0.3, 0).position, evaluate(&scene, 0.3, 1).position), 1e-14);
        tp_scene_clear(&scene);
    }
}

static void a_sphere_is_round_to_its_poles_at_any_size_and_place(void **state)
{
    (void)state;
    static const struct {
        double radius, offset, position_tolerance, normal_tolerance;
    } cases[] = {{1, 0, 1e-14, 1e-5},
                 {1e-100, 0, 1e-14, 1e-5},
                 {1e100, 0, 1e-14, 1e-5},
                 {1, 1e6, 1e-8, 1e-3}};
    for (size_t i = 0; i < TP_COUNT(cases); i++) {
        const tp_vec3 centre = {cases[i].offset, -cases[i].offset, cases[i].offset};
        tp_scene scene = {0};
        shape_sphere(&scene);
        shape_transform(&scene, cases[i].radius, centre);
        for (int u = 0; u <= 10; u++) {
            for (int v = 0; v <= 10; v++) {
                const tp_ref_point point = evaluate(&scene, u / 10.0, v / 10.0);
                const tp_vec3 unit = tp_scale(tp_sub(point.position, centre), 1 / cases[i].radius);
                assert_near(tp_length(unit), 1, cases[i].position_tolerance);
                assert_at_most(distance(point.normal, unit), cases[i].normal_tolerance);
            }
        }
        tp_scene_clear(&scene);
    }
}

static void inside_chooses_the_piece_and_patches_count_over_the_scene(void **state)
{
    (void)state;
    tp_scene scene = {0};
    shape_sphere(&scene);
    tp_object roof = shape_surface((tp_axis){.basis = TP_BASIS_BEZIER, .degree = 1, .count = 3},
                                   (tp_axis){.basis = TP_BASIS_BEZIER, .degree = 1, .count = 2});
    for (int i = 0; i < 6; i++) {
        roof.points[i] = (tp_vec4){i % 3, i >= 3, i % 3 == 1, 1};
    }
    shape_add(&scene, &roof);
    tp_error error = {0};
    tp_reference *reference = tp_reference_create(&scene, &error);
    assert_ok(reference, error);
    const double ridge[2] = {0.5, 0.5};
    const tp_ref_point left = tp_reference_evaluate(reference, 1, ridge, (double[]){0.4, 0.5});
    const tp_ref_point right = tp_reference_evaluate(reference, 1, ridge, (double[]){0.6, 0.5});
    assert_near(left.normal.x, -sqrt(0.5), 1e-15);
    assert_near(right.normal.x, sqrt(0.5), 1e-15);
    assert_int_equal(left.patch, 8);
    assert_int_equal(right.patch, 9);
    tp_reference_destroy(reference);
    tp_scene_clear(&scene);
}

static void a_patch_without_area_has_no_normal(void **state)
{
    (void)state;
    tp_scene scene = {0};
    tp_object line =
        shape_surface(shape_axis(TP_BASIS_BEZIER, 1, false), shape_axis(TP_BASIS_BEZIER, 1, false));
    for (int i = 0; i < 16; i++) {
        line.points[i] = (tp_vec4){0.1 * i, 0.3 * i, 0.7 * i, 1};
    }
    shape_add(&scene, &line);
    assert_near(tp_length(evaluate(&scene, 0.2, 0.7).normal), 0, 0);
    tp_scene_clear(&scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_basis_reproduces_a_parabola),
        cmocka_unit_test(closed_meshes_meet_themselves),
        cmocka_unit_test(a_sphere_is_round_to_its_poles_at_any_size_and_place),
        cmocka_unit_test(inside_chooses_the_piece_and_patches_count_over_the_scene),
        cmocka_unit_test(a_patch_without_area_has_no_normal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
