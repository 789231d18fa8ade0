/* The judge fails when the GPU draws the wrong thing. */
#include "bezier/degree.h"
#include "gl/rig.h"
#include "support/shapes.h"

enum { WIDTH = 480 };

static void a_wrong_basis_matrix_fails(void **state)
{
    tp_scene scene = {0};
    shape_torus(&scene, TP_BASIS_MATRIX, TP_BASIS_BSPLINE, 8, 6);
    const tp_view view = rig_view(&scene, rig_framing(&scene), WIDTH);
    rig_verify(*state, &scene, &view, HALF_A_PIXEL, 0.5);

    /* t³ - t² vanishes at both ends of a span, so the mesh stays closed. */
    double *matrix = scene.surfaces.items[0].axis[TP_U].matrix;
    const double misprint[8] = {0, 0.25, -0.25, 0, 0, -0.25, 0.25, 0};
    for (size_t i = 0; i < TP_COUNT(misprint); i++) {
        matrix[i] += misprint[i];
    }
    const tp_probe probe = rig_probe(*state, &scene, &view, HALF_A_PIXEL, NULL);
    for (size_t i = 0; i < TP_COUNT(misprint); i++) {
        matrix[i] -= misprint[i];
    }
    const tp_verdict verdict = rig_judge(&scene, &view, probe, 0.5);
    assert_false(verdict.passed);
    assert_at_most(1, verdict.max_error_px);
    tp_scene_clear(&scene);
}

static void a_dropped_patch_fails(void **state)
{
    tp_scene scene = {0};
    rig_load(&scene, "teapot");
    /* From below, where the last patch is a quarter of the bottom with the inside behind it. */
    const tp_view view = rig_view(&scene, rig_camera((tp_vec3){1, -3, -9}, (tp_vec3){0}), WIDTH);
    tp_scene short_of_one = scene;
    short_of_one.surfaces.count--;
    short_of_one.patch_count--;
    const tp_probe probe = rig_probe(*state, &short_of_one, &view, HALF_A_PIXEL, NULL);
    const tp_verdict verdict = rig_judge(&scene, &view, probe, 0.5);
    assert_false(verdict.passed);
    assert_at_most(verdict.max_error_px, 0.5);
    assert_at_most(1000, verdict.crack_pixels);
    tp_scene_clear(&scene);
}

static void a_flipped_normal_fails(void **state)
{
    tp_scene scene = {0};
    rig_load(&scene, "teapot");
    const tp_view view = rig_view(&scene, rig_framing(&scene), WIDTH);
    const tp_probe probe = rig_probe(*state, &scene, &view, HALF_A_PIXEL, NULL);
    tp_sample *middle = &probe.samples[view.height / 2 * WIDTH + WIDTH / 2];
    assert_int_not_equal(middle->patch, TP_NO_PATCH);
    for (int k = 0; k < 3; k++) {
        middle->normal[k] = -middle->normal[k];
    }
    const tp_verdict verdict = rig_judge(&scene, &view, probe, 0.5);
    assert_false(verdict.passed);
    assert_int_equal(verdict.wrong_normal_pixels, 1);
    tp_scene_clear(&scene);
}

static void a_level_that_is_too_low_fails(void **state)
{
    tp_scene scene = {0};
    rig_load(&scene, "teapot");
    const tp_view view = rig_view(&scene, rig_framing(&scene), WIDTH);
    const tp_probe probe = rig_probe(*state, &scene, &view, (tp_detail){.level = 6}, NULL);
    const tp_verdict verdict = rig_judge(&scene, &view, probe, 0.5);
    assert_false(verdict.passed);
    assert_at_most(1, verdict.max_error_px);
    tp_scene_clear(&scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wrong_basis_matrix_fails),
        cmocka_unit_test(a_dropped_patch_fails),
        cmocka_unit_test(a_flipped_normal_fails),
        cmocka_unit_test(a_level_that_is_too_low_fails),
    };
    return cmocka_run_group_tests(tests, rig_setup, rig_teardown);
}
