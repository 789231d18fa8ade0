/* The control shader drops what the view cannot see, and nothing else. */
#include "gl/pipeline/pipeline.h"
#include "gl/probe.h"
#include "gl/rig.h"
#include "support/shapes.h"

/* Draws every patch at one level, leaving the culling to the shader, or with none at all. */
static tp_probe probe_all(tp_pipeline *pipeline, const tp_view *view, bool cull,
                          tp_frame_stats *stats)
{
    tp_error error;
    assert_ok(tp_pipeline_plan(pipeline, view, (tp_detail){.level = 8}, &error), error);
    pipeline->plan.tiles.count = 0;
    pipeline->plan.culled = !cull;
    for (uint32_t i = 0; i < pipeline->set.patches.count; i++) {
        const tp_tile tile = {
            .patch = i, .level = {8, 8}, .range = {TP_WHOLE_RANGE, TP_WHOLE_RANGE}};
        require(TP_PUSH(pipeline->plan.tiles, tile), "out of memory");
    }
    tp_probe probe;
    assert_ok(tp_probe_draw(pipeline, view, &probe, stats, &error), error);
    return probe;
}

static void assert_same_picture(tp_probe a, tp_probe b)
{
    for (int i = 0; i < a.width * a.height; i++) {
        assert_int_equal(a.samples[i].patch, b.samples[i].patch);
        assert_near(a.samples[i].depth, b.samples[i].depth, 0);
    }
    free(a.samples);
    free(b.samples);
}

static void culling_saves_triangles_and_changes_no_pixel(void **state)
{
    (void)state;
    tp_error error;
    tp_pipeline pipeline;
    const tp_driver driver = tp_driver_query();
    tp_pipeline_init(&pipeline, &driver);
    uint64_t seed = 5;
    for (tp_basis basis = 0; basis < TP_BASIS_COUNT; basis++) {
        tp_scene scene = {0};
        shape_torus(&scene, basis, basis, 9, 6);
        shape_sphere(&scene);
        assert_ok(tp_pipeline_set_scene(&pipeline, &scene, &error), error);
        for (int trial = 0; trial < 6; trial++) {
            const double angle = random_between(&seed, 0, 2 * TP_PI);
            const tp_vec3 target = {2 * cos(angle), 2 * sin(angle), 0};
            const tp_vec3 eye = {random_between(&seed, -3, 3), random_between(&seed, -3, 3), 1.2};
            tp_camera camera = rig_camera(eye, target);
            camera.fov_degrees = 15;
            const tp_view view = rig_view(&scene, camera, 160);
            tp_frame_stats all = {0};
            tp_frame_stats kept = {0};
            assert_same_picture(probe_all(&pipeline, &view, false, &all),
                                probe_all(&pipeline, &view, true, &kept));
            assert_int_equal(all.triangles, scene.patch_count * 2 * 8 * 8);
            assert_in_range(kept.triangles, 1, all.triangles - 1);
        }
        tp_scene_clear(&scene);
    }
    tp_pipeline_free(&pipeline);
}

static void a_patch_that_fills_the_view_is_kept_with_all_its_points_outside(void **state)
{
    tp_scene scene = {0};
    shape_random_patch(&scene, 3, 3, false, 3);
    tp_camera camera = rig_camera((tp_vec3){0, -0.1, 4}, (tp_vec3){0});
    camera.fov_degrees = 1;
    const tp_view view = rig_view(&scene, camera, 160);
    const size_t pixels = (size_t)view.width * (size_t)view.height;
    assert_int_equal(rig_verify(*state, &scene, &view, HALF_A_PIXEL, 0.5).covered_pixels, pixels);
    assert_int_equal(
        rig_verify(*state, &scene, &view, (tp_detail){.level = 200}, 0.5).covered_pixels, pixels);
    tp_scene_clear(&scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(culling_saves_triangles_and_changes_no_pixel),
        cmocka_unit_test(a_patch_that_fills_the_view_is_kept_with_all_its_points_outside),
    };
    return cmocka_run_group_tests(tests, rig_setup, rig_teardown);
}
