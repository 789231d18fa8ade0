#include "app/viewer/state/orbit.h"
#include "support/check.h"

static const tp_camera front = {.eye = {1, -8, 3}, .target = {1, 2, 3}, .up = {0, 0, 2}};

static double distance(tp_vec3 a, tp_vec3 b)
{
    return tp_length(tp_sub(a, b));
}

static void the_model_follows_the_hand(void **state)
{
    (void)state;
    tp_camera camera = front;
    orbit_drag(&camera, 0.5, 0);
    assert_near(distance(camera.eye, (tp_vec3){-9, 2, 3}), 0, 1e-12);

    camera = front;
    orbit_drag(&camera, 0, 1.0 / 6);
    assert_near(distance(camera.eye, (tp_vec3){1, 2 - 5 * sqrt(3), 8}), 0, 1e-12);
}

static void the_near_side_moves_right_in_either_handedness(void **state)
{
    (void)state;
    for (int left_handed = 0; left_handed <= 1; left_handed++) {
        tp_camera camera = front;
        camera.fov_degrees = 35;
        camera.left_handed = left_handed;
        orbit_drag(&camera, 1.0 / 6, 0);
        tp_view view;
        tp_error error;
        assert_ok(tp_view_make(&view, &camera, tp_box_empty(), 8, 8, &error), error);
        assert_near(tp_view_to_eye(&view, (tp_vec3){1, 1, 3}).x, 0.5, 1e-12);
    }
}

static void the_eye_does_not_cross_a_pole(void **state)
{
    (void)state;
    for (int sign = -1; sign <= 1; sign += 2) {
        tp_camera camera = front;
        orbit_drag(&camera, 0, 0.9 * sign);
        assert_near(camera.eye.z, 3 + 10 * sign, 1e-3);
        assert_true(camera.eye.y < camera.target.y);
    }
}

static void any_drags_keep_the_distance_and_a_view(void **state)
{
    (void)state;
    uint64_t seed = 1;
    tp_camera camera = front;
    camera.up = (tp_vec3){1, 2, -3};
    camera.fov_degrees = 35;
    for (int i = 0; i < 1000; i++) {
        const double right = random_between(&seed, -2, 2);
        orbit_drag(&camera, right, random_between(&seed, -1, 1));
        assert_near(distance(camera.eye, front.target), 10, 1e-9);
        tp_view view;
        tp_error error;
        assert_ok(tp_view_make(&view, &camera, (tp_box){{0, 0, 0}, {4, 4, 4}}, 64, 64, &error),
                  error);
    }
}

static void zoom_goes_in_and_back(void **state)
{
    (void)state;
    tp_camera camera = front;
    orbit_zoom(&camera, front.target, 3, 4);
    assert_true(camera.eye.y > front.eye.y && camera.eye.y < front.target.y);
    orbit_zoom(&camera, front.target, -3, 4);
    assert_near(distance(camera.eye, front.eye), 0, 1e-12);
}

static void zoom_has_limits_but_does_not_jump_to_them(void **state)
{
    (void)state;
    tp_camera camera = front;
    orbit_zoom(&camera, front.target, 1e6, 4);
    assert_near(distance(camera.eye, camera.target), 4e-5, 1e-12);
    orbit_zoom(&camera, front.target, -1e6, 4);
    assert_near(distance(camera.eye, camera.target), 4e3, 1e-6);
    orbit_zoom(&camera, front.target, -1, 1e-3);
    assert_near(distance(camera.eye, camera.target), 4e3, 1e-6);
}

static tp_pixel pixel_of(const tp_camera *camera, tp_vec3 point)
{
    tp_view view;
    tp_error error;
    assert_ok(tp_view_make(&view, camera, tp_box_empty(), 200, 100, &error), error);
    return tp_view_project(&view, tp_view_to_eye(&view, point));
}

static void the_anchor_of_a_zoom_and_the_target_of_a_pan_follow_the_cursor(void **state)
{
    (void)state;
    uint64_t seed = 2;
    for (unsigned i = 0; i < 40; i++) {
        tp_camera camera = front;
        camera.fov_degrees = 35;
        camera.ortho = i & 1U;
        camera.left_handed = i & 2U;
        const tp_vec3 anchor = {2, random_between(&seed, -7, 30), 4};
        const tp_pixel before = pixel_of(&camera, anchor);
        const tp_vec3 beside = tp_add(anchor, (tp_vec3){0, 0, 1e-3});
        const double size = before.y - pixel_of(&camera, beside).y;
        orbit_zoom(&camera, anchor, 40, 4);
        assert_near(pixel_of(&camera, anchor).x, before.x, 1e-6);
        assert_near(pixel_of(&camera, anchor).y, before.y, 1e-6);
        assert_near((before.y - pixel_of(&camera, beside).y) / size, pow(1.15, 40), 1e-4);

        const tp_vec3 target = camera.target;
        orbit_pan(&camera, 0.25, -0.1);
        assert_near(pixel_of(&camera, target).x, 125, 1e-6);
        assert_near(pixel_of(&camera, target).y, 40, 1e-6);
    }
}

static void x_runs_right_from_the_front_and_the_top(void **state)
{
    (void)state;
    for (unsigned i = 0; i < 8; i++) {
        tp_camera camera = {
            .up = {0, i & 1U, 1 - (i & 1U)}, .fov_degrees = 90, .left_handed = i & 2U};
        camera.eye = orbit_side(&camera, 0, i < 4, i >= 4);
        assert_near(pixel_of(&camera, (tp_vec3){1, 0, 0}).x, 150, 1e-6);
        assert_near(orbit_side(&camera, 1, 0, 0).x, 1, 1e-12);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_model_follows_the_hand),
        cmocka_unit_test(the_near_side_moves_right_in_either_handedness),
        cmocka_unit_test(the_eye_does_not_cross_a_pole),
        cmocka_unit_test(any_drags_keep_the_distance_and_a_view),
        cmocka_unit_test(zoom_goes_in_and_back),
        cmocka_unit_test(zoom_has_limits_but_does_not_jump_to_them),
        cmocka_unit_test(the_anchor_of_a_zoom_and_the_target_of_a_pan_follow_the_cursor),
        cmocka_unit_test(x_runs_right_from_the_front_and_the_top),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
