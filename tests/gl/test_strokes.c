#include "gl/device/target.h"
#include "gl/strokes.h"
#include "support/gl_context.h"
#include "support/pictures.h"

enum { SIDE = 40 };

static const tp_pen red = {{1, 0, 0}, 3, TP_PEN_GHOSTED};
static const tp_vec3 origin = {0, 0, 0};

/* On a transparent background, over a wall that has this value in the depth buffer. */
static tp_image draw(tp_stroke stroke, const tp_view *view, double wall)
{
    tp_error error = {0};
    tp_target *target = tp_target_create(view->width, view->height, 4, &error);
    assert_ok(target, error);
    tp_stroke_pass *lines = tp_stroke_pass_create(&error);
    assert_ok(lines, error);
    tp_target_begin(target, (float[4]){0});
    glClearBufferfv(GL_DEPTH, 0, &(float){(float)wall});
    assert_ok(tp_stroke_pass_draw(lines, &(tp_strokes){&stroke, 1, 1}, view, &error), error);
    tp_image image = {0};
    assert_ok(tp_target_read(target, &image, &error), error);
    tp_stroke_pass_destroy(lines);
    tp_target_destroy(target);
    return image;
}

static double inked_area(const tp_image *image)
{
    double area = 0;
    for (int at = 0; at < SIDE * SIDE; at++) {
        area += image->rgba[4 * at + 3] / 255.0;
    }
    return area;
}

static void test_width_is_in_pixels_however_far_from_the_origin(void **state)
{
    (void)state;
    for (int i = 0; i < 4; i++) {
        const double far = i < 2 ? 0 : 1e9;
        const tp_view view = view_from_above((tp_vec3){far, far, far}, SIDE, SIDE, i % 2 == 0);
        const tp_stroke stroke = {{{far - 1e7, far + 10, far}, {far + 1e7, far + 10, far}}, red};
        tp_image image = draw(stroke, &view, 1);
        /* It covers y from 8.5 to 11.5. */
        assert_pixel(&image, 0, 8, RGBA(255, 0, 0, 128));
        assert_pixel(&image, 20, 9, RGBA(255, 0, 0, 255));
        assert_pixel(&image, 39, 11, RGBA(255, 0, 0, 128));
        assert_near(inked_area(&image), 3 * SIDE, 0.5);
        tp_image_free(&image);
    }
}

static void test_a_dot_is_a_disc(void **state)
{
    (void)state;
    const tp_view view = view_from_above(origin, SIDE, SIDE, false);
    tp_image image = draw((tp_stroke){{origin, origin}, {{1, 0, 0}, 20, TP_PEN_GHOSTED}}, &view, 1);
    assert_near(inked_area(&image), TP_PI * 100, 1);
    tp_image_free(&image);
}

static void test_what_lies_behind_the_eye_is_cut_off(void **state)
{
    (void)state;
    const tp_view view = view_from_above(origin, SIDE, SIDE, false);
    tp_image image = draw((tp_stroke){{{5, 0, 0}, {5, 0, 200}}, red}, &view, 1);
    assert_pixel(&image, 39, 20, RGBA(255, 0, 0, 255));
    assert_near(inked_area(&image), 3 * 15 + TP_PI * 1.5 * 1.5 / 2, 0.5);
    tp_image_free(&image);
}

static void test_only_what_is_well_behind_a_surface_is_faint(void **state)
{
    (void)state;
    /* The wall is at depth 100, in each of the three depth mappings. */
    const struct {
        bool ortho;
        double near, wall;
    } cases[] = {{true, 50, 0.5}, {false, 50, 0.75}, {false, 0.001, log(1e5) / log(1.5e5)}};
    for (size_t i = 0; i < TP_COUNT(cases); i++) {
        tp_view view = view_from_above(origin, SIDE, SIDE, cases[i].ortho);
        view.near = cases[i].near;
        tp_image on = draw((tp_stroke){{{-9, 0, -1}, {9, 0, -1}}, red}, &view, cases[i].wall);
        tp_image behind = draw((tp_stroke){{{-9, 0, -12}, {9, 0, -12}}, red}, &view, cases[i].wall);
        assert_int_equal(pixel_at(&on, 20, 20)[3], 255);
        assert_near(pixel_at(&behind, 20, 20)[3], 255 * TP_STROKE_HIDDEN_OPACITY, 1);
        tp_image_free(&on);
        tp_image_free(&behind);
    }
}

static void test_strokes_outside_the_depth_range_still_show(void **state)
{
    (void)state;
    const tp_view view = view_from_above(origin, SIDE, SIDE, false);
    static const double heights[] = {80, -500};
    for (size_t i = 0; i < TP_COUNT(heights); i++) {
        const tp_vec3 place = {0, 0, heights[i]};
        tp_image image = draw((tp_stroke){{place, place}, red}, &view, 1);
        assert_pixel(&image, 20, 20, RGBA(255, 0, 0, 255));
        tp_image_free(&image);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_width_is_in_pixels_however_far_from_the_origin),
        cmocka_unit_test(test_a_dot_is_a_disc),
        cmocka_unit_test(test_what_lies_behind_the_eye_is_cut_off),
        cmocka_unit_test(test_only_what_is_well_behind_a_surface_is_faint),
        cmocka_unit_test(test_strokes_outside_the_depth_range_still_show),
    };
    return cmocka_run_group_tests(tests, gl_context_setup, gl_context_teardown);
}
