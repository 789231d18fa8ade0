#include "measure/differential.h"
#include "measure/pick.h"
#include "ops/reinterpret.h"
#include "support/nets.h"

static tp_differential differential_of(tp_object *surface, double u, double v)
{
    const tp_scene alone = {.surfaces = {.items = surface, .count = 1}};
    return tp_scene_differential(&alone, 0, u, v);
}

static void test_a_sphere_is_round_up_to_its_poles(void **state)
{
    (void)state;
    tp_scene scene = {0};
    shape_sphere(&scene);
    shape_transform(&scene, 2, (tp_vec3){0, 0, 0});
    for (int i = 0; i <= 10; i++) {
        const tp_differential at = differential_of(scene.surfaces.items, 0.07 * i, i / 10.0);
        assert_int_equal(at.degenerate, i == 0 || i == 10);
        assert_same_place(at.normal, tp_scale(at.point, 0.5), 1e-6);
        assert_near(at.gaussian, 0.25, 1e-6);
        assert_near(at.mean, -0.5, 1e-6);
    }
    tp_scene_clear(&scene);
}

static void test_a_torus_has_the_curvatures_of_its_circles(void **state)
{
    (void)state;
    tp_object profile = shape_circle(false);
    for (size_t i = 0; i < profile.axis[TP_U].count; i++) {
        profile.points[i].x += 3 * profile.points[i].w;
    }
    tp_object torus = checked(shape_revolve(profile, true));
    for (int i = 0; i < 20; i++) {
        const tp_differential at = differential_of(&torus, 0.031 * i, 0.051 * i);
        const double radius = hypot(at.point.x, at.point.y);
        assert_near(at.principal[0], -(radius - 3) / radius, 1e-9);
        assert_near(at.principal[1], -1, 1e-9);
    }
    tp_object_free(&torus);
}

static void test_a_saddle_and_a_patch_without_area(void **state)
{
    (void)state;
    const tp_bezier_patch saddle = {{1, 1},
                                    {{0, 0, 0, 1}, {1, 0, 0, 1}, {0, 1, 0, 1}, {1, 1, 1, 1}}};
    const tp_differential at = tp_bezier_patch_differential(&saddle, 0.5, 1);
    assert_near(at.gaussian, -1 / pow(2.25, 2), 1e-14);
    assert_near(at.mean, -0.5 / pow(2.25, 1.5), 1e-14);
    const tp_bezier_patch line = {{1, 1}, {{0, 0, 0, 1}, {1, 0, 0, 1}, {0, 0, 0, 1}, {1, 0, 0, 1}}};
    const tp_differential none = tp_bezier_patch_differential(&line, 0.5, 0.5);
    assert_true(none.degenerate);
    assert_near(tp_length(none.normal) + fabs(none.gaussian) + fabs(none.principal[0]), 0, 0);
}

static void test_each_partial_is_the_slope_of_the_one_before(void **state)
{
    (void)state;
    tp_object surface = scattered(shape_surface(shape_axis(TP_BASIS_BSPLINE, 2, false),
                                                shape_axis(TP_BASIS_BEZIER, 3, false)),
                                  true, 5);
    const double h = 1e-6;
    const tp_differential at = differential_of(&surface, 0.3, 0.8);
    assert_same_place(at.point, place_at(&surface, 0.3, 0.8), 1e-14);
    for (int u = 0; u < 2; u++) {
        const int v = 1 - u;
        const tp_differential low = differential_of(&surface, 0.3 - u * h, 0.8 - v * h);
        const tp_differential high = differential_of(&surface, 0.3 + u * h, 0.8 + v * h);
        for (int i = 0; i < TP_MAX_DERIVATIVE; i++) {
            for (int j = 0; i + j < TP_MAX_DERIVATIVE; j++) {
                const tp_vec3 rise = tp_sub(high.partial[i][j], low.partial[i][j]);
                assert_same_place(tp_scale(rise, 0.5 / h), at.partial[i + u][j + v], 1e-5);
            }
        }
    }
    tp_object_free(&surface);
}

static void test_picking_finds_the_near_side_of_a_sphere(void **state)
{
    (void)state;
    tp_scene scene = {0};
    shape_sphere(&scene);
    for (int i = 0; i < 48; i++) {
        const tp_camera camera = {
            .eye = {0, 0, 5}, .up = {0, 1, 0}, .fov_degrees = 30, .ortho = i % 2 == 1};
        tp_view view;
        tp_error error;
        assert_ok(tp_view_make(&view, &camera, (tp_box){{-1, -1, -1}, {1, 1, 1}}, 100, 100, &error),
                  error);
        const double off_centre = floor(i / 2.0) * 2; /* from the pole to beyond the outline */
        const tp_pixel pixel = {50 + 0.6 * off_centre, 50 + 0.8 * off_centre};
        tp_hit hit;
        const bool found = tp_pick(&scene, &view, pixel, &hit);
        assert_int_equal(found, off_centre < view.focal / (camera.ortho ? 1 : sqrt(24)));
        if (found) {
            const tp_pixel seen = tp_view_project(&view, tp_view_to_eye(&view, hit.point));
            assert_near(hypot(seen.x - pixel.x, seen.y - pixel.y), 0, 1e-5);
            assert_true(hit.point.z > (camera.ortho ? 0 : 0.2));
            assert_same_place(place_at(scene.surfaces.items, hit.uv[0], hit.uv[1]), hit.point,
                              1e-9);
        }
    }
    tp_scene_clear(&scene);
}

static void test_another_basis_keeps_the_points(void **state)
{
    (void)state;
    tp_scene scene = {0};
    const tp_axis five = shape_axis(TP_BASIS_BSPLINE, 2, false);
    const tp_axis hermite = shape_axis(TP_BASIS_HERMITE, 1, false);
    tp_object shapes[] = {scattered(shape_surface(five, five), false, 1),
                          scattered(shape_surface(hermite, hermite), false, 2)};
    shape_add(&scene, &shapes[0]);
    shape_add(&scene, &shapes[1]);
    tp_scene copy;
    size_t kept = 0;
    tp_error error;
    assert_ok(tp_scene_reinterpret(&copy, &scene, TP_BASIS_CATMULL_ROM, &kept, &error), error);
    assert_int_equal(kept, 1);
    assert_same_place(place_at(copy.surfaces.items, 0.5, 0.5),
                      tp_xyz(scene.surfaces.items[0].points[12]), 1e-14);
    tp_scene_clear(&copy);
    assert_false(tp_scene_reinterpret(&copy, &scene, TP_BASIS_BEZIER, &kept, &error));
    tp_scene_clear(&scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_sphere_is_round_up_to_its_poles),
        cmocka_unit_test(test_a_torus_has_the_curvatures_of_its_circles),
        cmocka_unit_test(test_a_saddle_and_a_patch_without_area),
        cmocka_unit_test(test_each_partial_is_the_slope_of_the_one_before),
        cmocka_unit_test(test_picking_finds_the_near_side_of_a_sphere),
        cmocka_unit_test(test_another_basis_keeps_the_points),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
