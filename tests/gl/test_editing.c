/* Moving points in place draws what uploading the scene again would, and a frozen plan stays. */
#include "gl/rig.h"
#include "support/shapes.h"

#include "patchset/update.h"

static void move_point(tp_scene *scene, tp_point_id id, tp_vec3 by)
{
    tp_error error;
    tp_object *surface = &scene->surfaces.items[id.surface];
    tp_vec4 *point = &surface->points[id.point];
    *point = tp_add_scaled(*point, point->w, (tp_vec4){by.x, by.y, by.z, 0});
    assert_ok(tp_object_refresh(surface, &error), error);
}

/* Clears the scene. The point moves out of the old bounds, to where the camera looks. */
static void assert_follows(tp_renderer *renderer, tp_scene *scene, tp_point_id id)
{
    tp_error error;
    assert_ok(tp_renderer_set_scene(renderer, scene, &error), error);
    move_point(scene, id, (tp_vec3){0, 0, 9});
    assert_ok(tp_renderer_move_points(renderer, &id, 1, &error), error);
    const tp_view view = rig_view(scene, rig_framing(scene), 320);
    tp_probe probe;
    assert_ok(tp_renderer_probe(renderer, &view, HALF_A_PIXEL, &probe, NULL, &error), error);
    const tp_verdict verdict = rig_judge(scene, &view, probe, 0.5);
    assert_true(verdict.passed);
    assert_at_most(1000, verdict.covered_pixels);
    tp_scene_clear(scene);
}

static void a_moved_point_is_drawn_in_every_basis(void **state)
{
    tp_scene scene = {0};
    for (tp_basis basis = 0; basis < TP_BASIS_COUNT; basis++) {
        shape_torus(&scene, basis, (basis + 1) % TP_BASIS_COUNT, 6, 4);
        assert_follows(*state, &scene, (tp_point_id){.surface = 0, .point = 2});
    }
    shape_sphere(&scene);
    shape_random_patch(&scene, 4, 2, true, 1);
    assert_follows(*state, &scene, (tp_point_id){.surface = 1, .point = 7});
}

static void a_point_of_a_cubic_b_spline_touches_sixteen_patches(void **state)
{
    (void)state;
    tp_error error;
    tp_scene scene = {0};
    shape_torus(&scene, TP_BASIS_BSPLINE, TP_BASIS_BSPLINE, 80, 70);
    tp_patch_set set;
    assert_ok(tp_patch_set_build(&set, &scene, &error), error);
    tp_patch_list touched = {0};
    assert_true(
        tp_patch_set_update(&set, &scene, (tp_point_id){.surface = 0, .point = 1}, &touched));
    assert_int_equal(touched.count, 16);
    TP_FREE(touched);
    tp_patch_set_free(&set);
    tp_scene_clear(&scene);
}

static uint64_t count_triangles(tp_renderer *renderer, const tp_scene *scene, const tp_view *view)
{
    tp_frame_stats stats = {0};
    free(rig_probe(renderer, scene, view, HALF_A_PIXEL, &stats).samples);
    return stats.triangles;
}

static void frozen_levels_do_not_follow_the_camera(void **state)
{
    tp_scene scene = {0};
    rig_load(&scene, "teapot");
    const tp_view close =
        rig_view(&scene, rig_camera((tp_vec3){0, -6, 3}, (tp_vec3){0, 0, 1}), 320);
    const tp_view far = rig_view(&scene, rig_camera((tp_vec3){60, 9, 9}, (tp_vec3){0}), 320);
    const uint64_t from_close = count_triangles(*state, &scene, &close);
    tp_renderer_freeze(*state, &close);
    assert_int_equal(count_triangles(*state, &scene, &far), from_close);
    tp_renderer_freeze(*state, NULL);
    assert_at_most(count_triangles(*state, &scene, &far), (double)from_close / 4);
    tp_scene_clear(&scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_moved_point_is_drawn_in_every_basis),
        cmocka_unit_test(a_point_of_a_cubic_b_spline_touches_sixteen_patches),
        cmocka_unit_test(frozen_levels_do_not_follow_the_camera),
    };
    return cmocka_run_group_tests(tests, rig_setup, rig_teardown);
}
