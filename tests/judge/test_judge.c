#include "scene/trim_loops.h"
#include "support/evaluate.h"
#include "support/fixture.h"

static const tp_detail half_pixel = {.tolerance = 0.5};

static tp_verdict judge(const test_fixture *fixture, double limit)
{
    tp_verdict verdict;
    tp_error error = {0};
    assert_ok(tp_judge(fixture->reference, &fixture->view, &fixture->probe, limit, &verdict, NULL,
                       &error),
              error);
    return verdict;
}

static tp_camera from_the_front(void)
{
    return fixture_camera((tp_vec3){0, -5, 0}, (tp_vec3){0}, 30);
}

static void draw_globe(test_fixture *fixture)
{
    shape_globe(&fixture->scene, 4, 2);
    fixture_draw(fixture, from_the_front(), half_pixel);
    assert_true(judge(fixture, 0.5).passed);
}

static void add_shape(test_fixture *fixture, int round)
{
    const tp_basis basis = (tp_basis)(round % TP_BASIS_COUNT);
    switch (round % 4) {
    case 0:
        shape_torus(&fixture->scene, basis, basis, 5, 4);
        break;
    case 1:
        shape_blob(&fixture->scene, 1, (uint64_t)round);
        break;
    case 2:
        shape_sphere(&fixture->scene);
        shape_globe(&fixture->scene, 3, 2);
        break;
    default:
        shape_random_patch(&fixture->scene, 3, 2, true, (uint64_t)round);
        shape_random_patch(&fixture->scene, 2, 4, false, (uint64_t)round + 1);
        shape_random_patch(&fixture->scene, 2, 4, false, (uint64_t)round + 1);
    }
}

static void honest_pictures_pass(void **state)
{
    (void)state;
    uint64_t seed = 1;
    size_t outline = 0;
    size_t border = 0;
    for (int round = 0; round < 20; round++) {
        test_fixture fixture = {0};
        add_shape(&fixture, round);
        const tp_vec3 eye = {random_between(&seed, -3, 3), -4, random_between(&seed, -3, 3)};
        tp_camera camera = fixture_camera(eye, (tp_vec3){0}, 40);
        camera.ortho = round % 3 == 0;
        camera.near = round % 5 == 0 ? tp_length(eye) - 0.5 : 0;
        const tp_detail detail = {.tolerance = random_between(&seed, 0.3, 3)};
        fixture_draw(&fixture, camera, detail);
        const tp_verdict verdict = judge(&fixture, detail.tolerance);
        require(verdict.passed, "round %d: %g px, %zu cracks", round, verdict.max_error_px,
                verdict.crack_pixels);
        outline += verdict.outline_pixels;
        border += verdict.border_pixels;
        fixture_clear(&fixture);
    }
    assert_true(outline > 0 && border > 0);
}

static void a_coarse_level_passes_only_against_its_own_error(void **state)
{
    (void)state;
    test_fixture fixture = {0};
    shape_sphere(&fixture.scene);
    for (int level = 1; level <= 3; level++) {
        fixture_draw(&fixture, from_the_front(), (tp_detail){.level = level});
        const tp_verdict strict = judge(&fixture, 0.5);
        assert_false(strict.passed);
        assert_int_equal(strict.crack_pixels, 0);
        const tp_verdict fair = judge(&fixture, fixture_error(&fixture));
        assert_true(fair.passed);
        assert_true(fair.outline_pixels > 0);
        assert_int_equal(fair.border_pixels, 0);
    }
    fixture_clear(&fixture);
}

static void a_displaced_sample_is_measured_and_located(void **state)
{
    (void)state;
    test_fixture fixture = {0};
    fixture_add_plane(&fixture, (tp_vec3){-2, 0, -2}, (tp_vec3){4, 0, 0}, (tp_vec3){0, 0, 4});
    fixture_draw(&fixture, from_the_front(), half_pixel);
    *fixture_sample(&fixture, 20, 30) = *fixture_sample(&fixture, 23, 34);
    const tp_verdict verdict = judge(&fixture, 0.5);
    assert_false(verdict.passed);
    assert_int_equal(verdict.covered_pixels, STAGE_PIXELS);
    assert_near(verdict.max_error_px, 5, 1e-9);
    assert_near(verdict.mean_error_px, 5.0 / STAGE_PIXELS, 1e-9);
    assert_int_equal(verdict.worst_x, 20);
    assert_int_equal(verdict.worst_y, 30);
    fixture_clear(&fixture);
}

static void one_pixel_lost_on_a_seam_is_a_crack_and_shows_on_the_heat_map(void **state)
{
    (void)state;
    test_fixture fixture = {0};
    draw_globe(&fixture);
    fixture_sample(&fixture, STAGE_MIDDLE, STAGE_MIDDLE)->patch = TP_NO_PATCH;
    tp_verdict verdict;
    tp_image heat_map = {0};
    tp_error error = {0};
    assert_ok(tp_judge(fixture.reference, &fixture.view, &fixture.probe, 0.5, &verdict, &heat_map,
                       &error),
              error);
    assert_false(verdict.passed);
    assert_int_equal(verdict.crack_pixels, 1);
    size_t magenta = 0;
    for (size_t i = 0; i < STAGE_PIXELS; i++) {
        magenta += heat_map.rgba[4 * i] == 255 && heat_map.rgba[4 * i + 1] == 0;
    }
    assert_int_equal(magenta, 7 * 7);
    tp_image_free(&heat_map);
    fixture_clear(&fixture);
}

/* Draws the scene without its last surface, to be judged against all of it. */
static void draw_without_last(test_fixture *fixture, tp_camera camera)
{
    fixture_draw(fixture, camera, half_pixel);
    fixture->scene.surfaces.count--;
    fixture->scene.patch_count--;
    fixture_probe(fixture, half_pixel);
    fixture->scene.surfaces.count++;
    fixture->scene.patch_count++;
}

static void a_dropped_patch_fails_though_the_far_side_shows_through(void **state)
{
    (void)state;
    test_fixture fixture = {0};
    shape_blob(&fixture.scene, 3, 7);
    const tp_vec3 outward = tp_affine(fixture.scene.surfaces.items[53].points[5]);
    draw_without_last(&fixture, fixture_camera(tp_scale(outward, 5), (tp_vec3){0}, 30));
    assert_int_not_equal(fixture_sample(&fixture, STAGE_MIDDLE, STAGE_MIDDLE)->patch, TP_NO_PATCH);
    const tp_verdict verdict = judge(&fixture, 0.5);
    assert_false(verdict.passed);
    assert_at_most(verdict.max_error_px, 0.5);
    assert_true(verdict.crack_pixels > 50);
    fixture_clear(&fixture);
}

/* Loses the middle pixel, which lies on the edge between the planes to its left and right. */
static tp_verdict lose_pixel_between(tp_vec3 right_corner, tp_vec3 right_side)
{
    test_fixture fixture = {0};
    fixture_add_plane(&fixture, (tp_vec3){0, 0, -2}, (tp_vec3){-2, 0, 0}, (tp_vec3){0, 0, 4});
    fixture_add_plane(&fixture, right_corner, (tp_vec3){0, 0, -2 * right_corner.z}, right_side);
    fixture_draw(&fixture, from_the_front(), half_pixel);
    fixture_sample(&fixture, STAGE_MIDDLE, STAGE_MIDDLE)->patch = TP_NO_PATCH;
    const tp_verdict verdict = judge(&fixture, 0.5);
    assert_int_equal(verdict.crack_pixels + verdict.border_pixels + verdict.outline_pixels, 1);
    fixture_clear(&fixture);
    return verdict;
}

static void a_loss_on_an_edge_is_told_by_how_the_patches_meet(void **state)
{
    (void)state;
    for (int end = -2; end <= 2; end += 4) {
        const tp_vec3 shared = {0, 0, end};
        assert_int_equal(lose_pixel_between(shared, (tp_vec3){2, 1, 0}).crack_pixels, 1);
        assert_int_equal(lose_pixel_between(shared, (tp_vec3){-2, 1, 0}).outline_pixels, 1);
        const tp_verdict touching = lose_pixel_between(tp_scale(shared, 1.5), (tp_vec3){2, 0, 0});
        assert_int_equal(touching.crack_pixels, 1); /* a pinhole at a T-junction */
        const tp_verdict folded = lose_pixel_between(tp_scale(shared, 1.5), (tp_vec3){-2, 1, 0});
        assert_int_equal(folded.border_pixels, 1);
        assert_true(folded.passed);
    }
}

static void a_border_behind_what_was_drawn_excuses_nothing(void **state)
{
    (void)state;
    test_fixture fixture = {0};
    fixture_add_plane(&fixture, (tp_vec3){0, 4, -9}, (tp_vec3){9, 0, 0}, (tp_vec3){0, 0, 18});
    fixture_add_plane(&fixture, (tp_vec3){-9, 2, -9}, (tp_vec3){18, 0, 0}, (tp_vec3){0, 0, 18});
    fixture_add_plane(&fixture, (tp_vec3){-9, 0, -9}, (tp_vec3){18, 0, 0}, (tp_vec3){0, 0, 18});
    draw_without_last(&fixture, from_the_front());
    assert_int_equal(judge(&fixture, 0.5).crack_pixels, STAGE_PIXELS);
    fixture_clear(&fixture);
}

static void a_border_just_off_screen_still_excuses(void **state)
{
    (void)state;
    test_fixture fixture = {0};
    const double pixel = 10 * tan(TP_PI / 12) / STAGE_SIDE;
    fixture_add_plane(&fixture, (tp_vec3){-(STAGE_MIDDLE + 2) * pixel, 0, -9}, (tp_vec3){9, 0, 0},
                      (tp_vec3){0, 0, 18});
    fixture_draw(&fixture, from_the_front(), half_pixel);
    fixture_sample(&fixture, 0, 9)->patch = TP_NO_PATCH;
    assert_int_equal(judge(&fixture, 2).border_pixels, 1);
    assert_int_equal(judge(&fixture, 1.5).crack_pixels, 1);
    fixture_clear(&fixture);
}

static void the_near_plane_excuses_only_at_its_cut(void **state)
{
    (void)state;
    test_fixture fixture = {0};
    fixture_add_plane(&fixture, (tp_vec3){-3, -3, -9}, (tp_vec3){6, 6, 0}, (tp_vec3){0, 0, 18});
    tp_camera camera = from_the_front();
    camera.near = 4.99;
    fixture_draw(&fixture, camera, half_pixel);
    assert_int_equal(fixture_sample(&fixture, STAGE_MIDDLE - 1, 9)->patch, TP_NO_PATCH);
    fixture_sample(&fixture, STAGE_MIDDLE, 9)->patch = TP_NO_PATCH;
    fixture_sample(&fixture, STAGE_MIDDLE + 6, 9)->patch = TP_NO_PATCH;
    const tp_verdict verdict = judge(&fixture, 0.5);
    assert_int_equal(verdict.outline_pixels, 1);
    assert_int_equal(verdict.crack_pixels, 1);
    fixture_clear(&fixture);
}

static void one_wrong_normal_or_depth_fails(void **state)
{
    (void)state;
    test_fixture fixture = {0};
    draw_globe(&fixture);
    tp_sample *sample = fixture_sample(&fixture, 27, 36);
    const tp_sample honest = *sample;
    const tp_ref_patch patch = tp_ref_patch_at(fixture.reference, (size_t)honest.patch);
    const tp_vec3 exact = tp_ref_patch_normal(&patch, honest.st, NULL);
    const double reversed[3] = {-exact.x, -exact.y, -exact.z};
    for (int k = 0; k < 3; k++) {
        sample->normal[k] = (float)reversed[k];
    }
    tp_verdict verdict = judge(&fixture, 0.5);
    assert_false(verdict.passed);
    assert_int_equal(verdict.wrong_normal_pixels, 1);
    assert_near(verdict.max_normal_error_deg, 180, 1e-3);

    *sample = honest;
    sample->depth -= tp_view_pixel_size(&fixture.view, honest.depth);
    verdict = judge(&fixture, 0.5);
    assert_false(verdict.passed);
    assert_int_equal(verdict.wrong_depth_pixels, 1);
    fixture_clear(&fixture);
}

static void nonsense_in_a_sample_fails_with_finite_figures(void **state)
{
    (void)state;
    test_fixture fixture = {0};
    draw_globe(&fixture);
    tp_sample *sample = fixture_sample(&fixture, 27, 36);
    tp_sample broken[] = {*sample, *sample, *sample, *sample};
    broken[0].st[0] = NAN;
    broken[1].depth = NAN;
    broken[2].normal[1] = NAN;
    broken[3].patch = (int32_t)fixture.scene.patch_count;
    for (size_t i = 0; i < TP_COUNT(broken); i++) {
        *sample = broken[i];
        const tp_verdict verdict = judge(&fixture, 0.5);
        assert_false(verdict.passed);
        assert_true(isfinite(verdict.max_error_px + verdict.max_depth_error_px +
                             verdict.max_normal_error_deg));
    }
    fixture_clear(&fixture);
}

static void draw_disc(test_fixture *fixture, double radius, bool is_hole)
{
    tp_error error = {0};
    fixture_add_plane(fixture, (tp_vec3){-1, 0, -1}, (tp_vec3){2, 0, 0}, (tp_vec3){0, 0, 2});
    tp_object *plane = fixture->scene.surfaces.items;
    assert_ok(tp_trim_add_loop(&plane->trim, is_hole, &error) &&
                  tp_trim_add_ellipse(plane->trim, (tp_uv){{0.5, 0.5}}, (tp_uv){{radius, radius}},
                                      &error) &&
                  tp_object_refresh(plane, &error),
              error);
    fixture_draw(fixture, from_the_front(), half_pixel);
    assert_true(judge(fixture, 0.5).passed);
}

static void a_wrong_or_inverted_trim_fails(void **state)
{
    (void)state;
    static const struct {
        double radius;
        bool is_hole, draws_too_much, draws_too_little;
    } faults[] = {{0.31, false, true, false}, {0.28, false, false, true}, {0.3, true, true, true}};
    test_fixture right = {0};
    draw_disc(&right, 0.3, false);
    for (size_t i = 0; i < TP_COUNT(faults); i++) {
        test_fixture wrong = {0};
        draw_disc(&wrong, faults[i].radius, faults[i].is_hole);
        test_fixture mixed = right;
        mixed.probe = wrong.probe;
        const tp_verdict verdict = judge(&mixed, 0.5);
        assert_false(verdict.passed);
        assert_int_equal(verdict.wrong_trim_pixels > 0, faults[i].draws_too_much);
        assert_int_equal(verdict.crack_pixels > 0, faults[i].draws_too_little);
        fixture_clear(&wrong);
    }
    fixture_clear(&right);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(honest_pictures_pass),
        cmocka_unit_test(a_coarse_level_passes_only_against_its_own_error),
        cmocka_unit_test(a_displaced_sample_is_measured_and_located),
        cmocka_unit_test(one_pixel_lost_on_a_seam_is_a_crack_and_shows_on_the_heat_map),
        cmocka_unit_test(a_dropped_patch_fails_though_the_far_side_shows_through),
        cmocka_unit_test(a_loss_on_an_edge_is_told_by_how_the_patches_meet),
        cmocka_unit_test(a_border_behind_what_was_drawn_excuses_nothing),
        cmocka_unit_test(a_border_just_off_screen_still_excuses),
        cmocka_unit_test(the_near_plane_excuses_only_at_its_cut),
        cmocka_unit_test(one_wrong_normal_or_depth_fails),
        cmocka_unit_test(a_wrong_or_inverted_trim_fails),
        cmocka_unit_test(nonsense_in_a_sample_fails_with_finite_figures),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
