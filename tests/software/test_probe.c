#include "reference/dice.h"
#include "support/fixture.h"

static const tp_detail half_pixel = {.tolerance = 0.5};

static size_t background_pixels(const test_fixture *fixture)
{
    size_t count = 0;
    for (size_t i = 0; i < STAGE_PIXELS; i++) {
        count += fixture->probe.samples[i].patch == TP_NO_PATCH;
    }
    return count;
}

static void count_triangle(void *user, const tp_ref_patch *patch, const tp_ref_vertex corners[3])
{
    (void)patch;
    (void)corners;
    ++*(uint64_t *)user;
}

/* At half a pixel. */
static uint64_t triangle_count(const test_fixture *fixture)
{
    uint64_t count = 0;
    const tp_ref_dicer dicer = {&fixture->view, half_pixel.tolerance, 0, count_triangle, &count};
    for (size_t i = 0; fixture->exact && i < fixture->scene.patch_count; i++) {
        const tp_ref_patch patch = tp_ref_patch_at(fixture->reference, i);
        tp_error error = {0};
        assert_ok(tp_ref_dice(&dicer, &patch, &error), error);
    }
    return fixture->exact ? count : fixture->stats.triangles;
}

/* The line of sight through a pixel's centre, scaled to depth 1. */
static tp_vec3 sight(const tp_view *view, int x, int y)
{
    return (tp_vec3){(x + 0.5 - view->centre_x) / view->focal,
                     (view->centre_y - y - 0.5) / view->focal, 1};
}

static void check_floor(const test_fixture *fixture, int x, int y)
{
    const tp_sample *sample = fixture_sample(fixture, x, y);
    const tp_vec3 ray = sight(&fixture->view, x, y);
    const double depth = -1 / ray.y;
    if (ray.y >= 0 || depth > 50 || depth < fixture->view.near) {
        assert_int_equal(sample->patch, TP_NO_PATCH);
        return;
    }
    assert_int_equal(sample->patch, 0);
    assert_near(sample->depth, depth, 1e-10);
    assert_near(sample->st[0], 0.5 + ray.x * depth / 200, 1e-12);
    assert_near(sample->st[1], 0.5 + depth / 100, 1e-12);
    assert_near(sample->normal[2], fixture->exact ? 0 : 1, 1e-7);
}

static void a_floor_through_the_near_plane_matches_its_rays_in_a_shifted_view(void **state)
{
    test_fixture fixture = {.exact = *(const bool *)*state};
    fixture_add_plane(&fixture, (tp_vec3){-100, -50, 0}, (tp_vec3){200, 0, 0},
                      (tp_vec3){0, 100, 0});
    tp_camera camera = fixture_camera((tp_vec3){0, 0, 1}, (tp_vec3){0, 9, 1}, 80);
    camera.near = 1.5;
    fixture_draw(&fixture, camera, half_pixel);
    fixture.view.centre_x += 7.25;
    fixture.view.centre_y -= 11.125;
    fixture_probe(&fixture, half_pixel);
    assert_int_equal(triangle_count(&fixture), 2);
    for (int i = 0; i < STAGE_PIXELS; i++) {
        check_floor(&fixture, i % STAGE_SIDE, i / STAGE_SIDE);
    }
    fixture_clear(&fixture);
}

static void a_sphere_covers_its_disc_with_its_near_side(void **state)
{
    test_fixture fixture = {.exact = *(const bool *)*state};
    shape_sphere(&fixture.scene);
    tp_camera camera = fixture_camera((tp_vec3){0, -4, 3}, (tp_vec3){0}, 30);
    camera.ortho = true;
    fixture_draw(&fixture, camera, (tp_detail){.tolerance = 0.05});
    for (int i = 0; i < STAGE_PIXELS; i++) {
        const tp_vec3 ray = sight(&fixture.view, i % STAGE_SIDE, i / STAGE_SIDE);
        const double radius = hypot(ray.x, ray.y);
        const tp_sample *sample = &fixture.probe.samples[i];
        if (fabs(radius - 1) * fixture.view.focal > 0.05) {
            assert_int_equal(sample->patch != TP_NO_PATCH, radius < 1);
        }
        if (radius < 0.9) {
            assert_near(sample->depth, 5 - sqrt(1 - radius * radius), 0.4 / fixture.view.focal);
        }
    }
    fixture_clear(&fixture);
}

static void a_uniform_level_is_rounded_up_and_its_error_falls_with_its_square(void **state)
{
    (void)state;
    test_fixture fixture = {0};
    shape_sphere(&fixture.scene);
    const tp_camera camera = fixture_camera((tp_vec3){1, -4, 2}, (tp_vec3){0}, 30);
    fixture_draw(&fixture, camera, (tp_detail){.level = 3.2});
    assert_int_equal(fixture.stats.triangles, 8 * 2 * 4 * 4);
    const double coarse = fixture_error(&fixture);
    fixture_draw(&fixture, camera, (tp_detail){.level = 8});
    assert_near(coarse / fixture_error(&fixture), 4, 0.6);
    fixture_clear(&fixture);
}

static void closed_shapes_seen_from_inside_have_no_holes(void **state)
{
    uint64_t seed = 5;
    for (int round = 0; round < 24; round++) {
        test_fixture fixture = {.exact = *(const bool *)*state};
        const tp_vec3 centre = {round % 3 == 0 ? 1e6 : 0, 0, 0};
        if (round % 2) {
            shape_blob(&fixture.scene, 2, seed);
        } else {
            shape_globe(&fixture.scene, 4, 2);
        }
        shape_transform(&fixture.scene, 1, centre);
        const tp_vec3 ahead = {1, round < 4 ? 0 : random_between(&seed, -3, 3),
                               round < 4 ? 0 : random_between(&seed, -3, 3)};
        const tp_detail detail = {.tolerance = random_between(&seed, 0.2, 3)};
        fixture_draw(&fixture, fixture_camera(centre, tp_add(centre, ahead), 110), detail);
        assert_int_equal(background_pixels(&fixture), 0);
        assert_at_most(fixture_error(&fixture), detail.tolerance);
        fixture_clear(&fixture);
    }
}

static void the_tolerance_holds_at_every_degree(void **state)
{
    for (int degree = 1; degree <= TP_MAX_DEGREE; degree++) {
        test_fixture fixture = {.exact = *(const bool *)*state};
        shape_random_patch(&fixture.scene, degree, TP_MAX_ORDER - degree, degree % 2,
                           (uint64_t)degree);
        fixture_draw(&fixture, fixture_camera((tp_vec3){1, -2, 2}, (tp_vec3){0}, 45), half_pixel);
        assert_at_most(background_pixels(&fixture), 0.9 * STAGE_PIXELS);
        assert_at_most(fixture_error(&fixture), half_pixel.tolerance);
        fixture_clear(&fixture);
    }
}

static void the_work_stays_small_at_any_zoom(void **state)
{
    test_fixture fixture = {.exact = *(const bool *)*state};
    shape_sphere(&fixture.scene);
    const tp_vec3 target = {0.48, -0.6, 0.64};
    for (int exponent = 1; exponent <= 8; exponent++) {
        const tp_vec3 eye = tp_add(target, tp_scale((tp_vec3){1, -1, 0.2}, pow(10, -exponent)));
        fixture_draw(&fixture, fixture_camera(eye, target, 30), half_pixel);
        assert_int_equal(background_pixels(&fixture), 0);
        assert_at_most(fixture_error(&fixture), half_pixel.tolerance);
        assert_at_most(triangle_count(&fixture), STAGE_PIXELS);
    }
    fixture_draw(&fixture, fixture_camera((tp_vec3){0, -1e4, 0}, (tp_vec3){0}, 30), half_pixel);
    assert_int_equal(triangle_count(&fixture), 2 * fixture.scene.patch_count);
    fixture_clear(&fixture);
}

#define WITH_BOTH_MESHES(test)                                                                     \
    cmocka_unit_test_prestate(test, &exact[0]), cmocka_unit_test_prestate(test, &exact[1])

int main(void)
{
    bool exact[] = {false, true};
    const struct CMUnitTest tests[] = {
        WITH_BOTH_MESHES(a_floor_through_the_near_plane_matches_its_rays_in_a_shifted_view),
        WITH_BOTH_MESHES(a_sphere_covers_its_disc_with_its_near_side),
        cmocka_unit_test(a_uniform_level_is_rounded_up_and_its_error_falls_with_its_square),
        WITH_BOTH_MESHES(closed_shapes_seen_from_inside_have_no_holes),
        WITH_BOTH_MESHES(the_tolerance_holds_at_every_degree),
        WITH_BOTH_MESHES(the_work_stays_small_at_any_zoom),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
