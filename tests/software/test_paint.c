#include "software/paint.h"
#include "support/pictures.h"
#include "support/shapes.h"

enum { WIDTH = 81, HEIGHT = 60 };

static const tp_style lit = {.shade = TP_SHADE_LIT};

/* A square at this height, from x = -30 to 10 and y = -15 to 25. From above, it covers the picture
 * from x = 10.5 to 50.5 and y = 5 to 45. */
static void add_square(tp_scene *scene, double z, bool reversed)
{
    const tp_axis axis = {.basis = TP_BASIS_BEZIER, .degree = 1, .count = 2};
    tp_object surface = shape_surface(axis, axis);
    for (int i = 0; i < 4; i++) {
        surface.points[i] = (tp_vec4){(i % 2 == 0) == reversed ? 10 : -30, i < 2 ? -15 : 25, z, 1};
    }
    shape_add(scene, &surface);
}

/* Clears the scene. */
static tp_image paint(tp_scene *scene, tp_style style, int samples, double level)
{
    const tp_view view = view_from_above((tp_vec3){0, 0, 0}, WIDTH, HEIGHT, true);
    tp_error error = {0};
    tp_image image = {0};
    const tp_detail detail = {.level = level};
    assert_ok(tp_paint(scene, &view, detail, &style, samples, &image, NULL, &error), error);
    tp_scene_clear(scene);
    return image;
}

static tp_image paint_square(tp_style style, int samples, double level)
{
    tp_scene scene = {0};
    add_square(&scene, 0, false);
    return paint(&scene, style, samples, level);
}

static void test_picture_is_the_right_way_up_on_its_background(void **state)
{
    (void)state;
    tp_image image = paint_square(
        (tp_style){.shade = TP_SHADE_NORMAL, .background = {0.2F, 0.4F, 0.6F, 1}}, 1, 1);
    /* The normal (0, 0, 1) shows as (1/4, 1/4, 1) in linear light. */
    assert_pixel(&image, 11, 5, RGBA(137, 137, 255, 255));
    assert_pixel(&image, 11, 4, RGBA(51, 102, 153, 255));
    assert_pixel(&image, 11, 45, RGBA(51, 102, 153, 255));
    assert_pixel(&image, 51, 5, RGBA(51, 102, 153, 255));
    tp_image_free(&image);
}

static void test_edges_blend_in_linear_light_without_a_fringe(void **state)
{
    (void)state;
    tp_image opaque =
        paint_square((tp_style){.shade = TP_SHADE_NORMAL, .background = {0, 0, 0, 1}}, 4, 1);
    tp_image clear =
        paint_square((tp_style){.shade = TP_SHADE_NORMAL, .background = {1, 0, 0, 0}}, 4, 1);
    assert_pixel(&opaque, 10, 20, RGBA(99, 99, 188, 255));
    assert_pixel(&clear, 10, 20, RGBA(137, 137, 255, 128));
    assert_pixel(&clear, 9, 20, RGBA(0, 0, 0, 0));
    tp_image_free(&opaque);
    tp_image_free(&clear);
}

static void test_vertices_go_to_the_nearest_256th_of_a_pixel(void **state)
{
    (void)state;
    /* The left edge moves off the centres of a column, by less and by more than half a step. */
    const double shifts[] = {0.4 / 256, 0.6 / 256};
    for (size_t i = 0; i < TP_COUNT(shifts); i++) {
        tp_scene scene = {0};
        add_square(&scene, 0, false);
        shape_transform(&scene, 1, (tp_vec3){shifts[i], 0, 0});
        tp_image image = paint(&scene, lit, 1, 1);
        assert_int_equal(pixel_at(&image, 10, 20)[3], i == 0 ? 255 : 0);
        tp_image_free(&image);
    }
}

static void test_both_sides_are_lit_alike(void **state)
{
    (void)state;
    tp_scene scene = {0};
    add_square(&scene, 0, true);
    tp_image back = paint(&scene, lit, 4, 1);
    tp_image front = paint_square(lit, 4, 1);
    assert_true(pixel_at(&front, 30, 20)[0] > 128);
    assert_memory_equal(front.rgba, back.rgba, (size_t)4 * WIDTH * HEIGHT);
    tp_image_free(&front);
    tp_image_free(&back);
}

static void test_a_surface_shows_its_own_colour(void **state)
{
    (void)state;
    tp_scene scene = {0};
    add_square(&scene, 0, false);
    scene.surfaces.items[0].has_colour = true;
    scene.surfaces.items[0].colour[1] = 1;
    tp_image image = paint(&scene, lit, 1, 1);
    const uint8_t *pixel = pixel_at(&image, 30, 20);
    assert_true(pixel[1] > 2 * pixel[0] && pixel[1] > 2 * pixel[2]);
    tp_image_free(&image);
}

static void test_wireframe_darkens_only_the_edges_of_triangles(void **state)
{
    (void)state;
    tp_image image =
        paint_square((tp_style){.shade = TP_SHADE_NORMAL, .overlays = TP_OVERLAY_WIREFRAME}, 1, 2);
    assert_at_most(pixel_at(&image, 30, 15)[2], 128); /* on u = 1/2 */
    assert_pixel(&image, 28, 15, RGBA(137, 137, 255, 255));
    assert_pixel(&image, 32, 15, RGBA(137, 137, 255, 255));
    tp_image_free(&image);
}

static void test_hidden_control_points_are_faint(void **state)
{
    (void)state;
    tp_scene scene = {0};
    add_square(&scene, -40, false);
    shape_transform(&scene, 0.5, (tp_vec3){0, 0, 0});
    add_square(&scene, 0, false);
    tp_image image = paint(
        &scene, (tp_style){.shade = TP_SHADE_NORMAL, .overlays = TP_OVERLAY_CONTROL_NET}, 1, 1);
    const uint8_t *in_sight = pixel_at(&image, 50, 5);
    assert_true(in_sight[0] == 255 && in_sight[2] < 64);
    const uint8_t *hidden = pixel_at(&image, 46, 16); /* beside the corner (5, 12.5) */
    assert_in_range(hidden[2], 200, 250);
    tp_image_free(&image);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_picture_is_the_right_way_up_on_its_background),
        cmocka_unit_test(test_edges_blend_in_linear_light_without_a_fringe),
        cmocka_unit_test(test_vertices_go_to_the_nearest_256th_of_a_pixel),
        cmocka_unit_test(test_both_sides_are_lit_alike),
        cmocka_unit_test(test_a_surface_shows_its_own_colour),
        cmocka_unit_test(test_wireframe_darkens_only_the_edges_of_triangles),
        cmocka_unit_test(test_hidden_control_points_are_faint),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
