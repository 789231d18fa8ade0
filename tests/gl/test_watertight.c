/* Closed surfaces give closed meshes, bit for bit, and show no background from inside. */
#include "gl/closure.h"
#include "support/shapes.h"

static void the_count_finds_the_border_of_an_open_patch(void **state)
{
    tp_scene scene = {0};
    shape_random_patch(&scene, 3, 3, false, 1);
    const tp_view view = rig_view(&scene, rig_framing(&scene), 320);
    assert_int_equal(open_edges(*state, &scene, &view, (tp_detail){.level = 5}), 4 * 5);
    assert_int_equal(open_edges(*state, &scene, &view, (tp_detail){.level = 131}), 4 * 131);
    tp_scene_clear(&scene);
}

static void every_basis_is_closed(void **state)
{
    for (tp_basis basis = 0; basis < TP_BASIS_COUNT; basis++) {
        tp_scene scene = {0};
        shape_torus(&scene, basis, basis, 5, 4);
        assert_closed_in_every_spacing(*state, &scene);
        assert_closed(*state, &scene, (tp_detail){.level = 65}, 640);
        tp_scene_clear(&scene);
    }
}

static void patches_that_run_any_way_are_closed(void **state)
{
    for (uint64_t seed = 0; seed < 3; seed++) {
        tp_scene scene = {0};
        shape_blob(&scene, 2, seed);
        assert_closed_in_every_spacing(*state, &scene);
        tp_scene_clear(&scene);
    }
}

static void split_patches_are_closed(void **state)
{
    tp_scene scene = {0};
    shape_blob(&scene, 1, 7);
    for (tp_spacing spacing = 0; spacing < TP_SPACING_COUNT; spacing++) {
        assert_closed(*state, &scene, (tp_detail){.level = 66.6, .spacing = spacing}, 640);
        assert_closed(*state, &scene, (tp_detail){.level = 129.5, .spacing = spacing}, 640);
    }
    /* Adaptive cuts, and in a picture so large that the tiles get local nets. */
    assert_closed(*state, &scene, HALF_A_PIXEL, 16000);
    assert_closed(*state, &scene, (tp_detail){.tolerance = 50}, 800000);
    tp_scene_clear(&scene);
}

/* The larger torus has its levels looked up, but for the strips through its spikes. */
static void transitions_are_closed_and_within_the_tolerance(void **state)
{
    for (size_t scale = 1; scale <= 3; scale += 2) {
        tp_scene scene = {0};
        shape_spiky_torus(&scene, 30 * scale, 16 * scale, 8, scale);
        shape_sphere(&scene);
        assert_closed(*state, &scene, HALF_A_PIXEL, 640);
        assert_closed(*state, &scene, HALF_A_PIXEL, 5000);
        const tp_view view = rig_view(&scene, rig_framing(&scene), 480);
        rig_verify(*state, &scene, &view, (tp_detail){.tolerance = 0.1}, 0.1);
        tp_scene_clear(&scene);
    }
}

static void poles_are_closed(void **state)
{
    tp_scene scene = {0};
    shape_globe(&scene, 5, 3);
    assert_closed_in_every_spacing(*state, &scene);
    tp_scene_clear(&scene);
}

static size_t count_background(tp_probe probe)
{
    size_t count = 0;
    for (int i = 0; i < probe.width * probe.height; i++) {
        count += probe.samples[i].patch == TP_NO_PATCH;
    }
    free(probe.samples);
    return count;
}

static void look_round_from(tp_renderer *renderer, const tp_scene *scene, tp_vec3 eye)
{
    static const tp_detail details[] = {
        {.tolerance = 0.5},
        {.level = 5.5, .spacing = TP_SPACING_FRACTIONAL_ODD},
        {.level = 12.5, .spacing = TP_SPACING_FRACTIONAL_EVEN},
        {.level = 9},
    };
    static const tp_vec3 directions[] = {{1, 0.2, 0}, {-0.3, 1, 0.4}, {0.1, 0, 1}, {0, -0.1, -1}};
    for (size_t i = 0; i < TP_COUNT(details) * TP_COUNT(directions); i++) {
        tp_camera camera = rig_camera(eye, tp_add(eye, directions[i % TP_COUNT(directions)]));
        camera.fov_degrees = 100;
        const tp_view view = rig_view(scene, camera, 320);
        const tp_detail detail = details[i / TP_COUNT(directions)];
        assert_int_equal(count_background(rig_probe(renderer, scene, &view, detail, NULL)), 0);
    }
}

static void no_background_shows_from_inside(void **state)
{
    tp_scene scene = {0};
    for (tp_basis basis = 0; basis < TP_BASIS_COUNT; basis++) {
        shape_torus(&scene, basis, basis, 7, 5);
        look_round_from(*state, &scene, (tp_vec3){2, 0, 0});
        tp_scene_clear(&scene);
    }
    shape_blob(&scene, 3, 11);
    look_round_from(*state, &scene, (tp_vec3){0.3, 0.1, -0.2});
    tp_scene_clear(&scene);
    shape_sphere(&scene);
    look_round_from(*state, &scene, (tp_vec3){0, 0.01, 0.8});
    tp_scene_clear(&scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_count_finds_the_border_of_an_open_patch),
        cmocka_unit_test(every_basis_is_closed),
        cmocka_unit_test(patches_that_run_any_way_are_closed),
        cmocka_unit_test(split_patches_are_closed),
        cmocka_unit_test(transitions_are_closed_and_within_the_tolerance),
        cmocka_unit_test(poles_are_closed),
        cmocka_unit_test(no_background_shows_from_inside),
    };
    return cmocka_run_group_tests(tests, rig_setup, rig_teardown);
}
