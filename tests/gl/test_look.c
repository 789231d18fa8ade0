/* The shaders and the software renderer must give the same picture. */
#include "gl/device/target.h"
#include "gl/rig.h"
#include "imagediff/compare.h"
#include "measure/bounds.h"
#include "software/paint.h"
#include "support/gl_context.h"
#include "support/pictures.h"
#include "support/shapes.h"
#include "view/framing.h"

enum { WIDTH = 161, HEIGHT = 120, SAMPLES = 4 };

static const tp_detail detail = {.level = 24};

static tp_image draw(const tp_scene *scene, const tp_view *view, const tp_style *style)
{
    tp_error error = {0};
    tp_renderer *renderer = tp_renderer_create(&error);
    assert_ok(renderer && tp_renderer_set_scene(renderer, scene, &error), error);
    tp_target *target = tp_target_create(WIDTH, HEIGHT, SAMPLES, &error);
    assert_ok(target, error);
    tp_target_begin(target, style->background);
    assert_ok(tp_renderer_draw(renderer, view, detail, style, NULL, &error), error);
    tp_image image = {0};
    assert_ok(tp_target_read(target, &image, &error), error);
    tp_target_destroy(target);
    tp_renderer_destroy(renderer);
    return image;
}

static void assert_alike(const tp_scene *scene, tp_style style, bool ortho)
{
    tp_camera camera = {.up = {0, 0, 1}, .fov_degrees = 35, .ortho = ortho};
    tp_camera_frame(&camera, scene, (tp_vec3){1, -3, 2}, (double)WIDTH / HEIGHT);
    tp_error error = {0};
    tp_view view;
    assert_ok(tp_view_make(&view, &camera, tp_scene_bounds(scene), WIDTH, HEIGHT, &error), error);
    tp_deep_image painted = {0};
    assert_ok(tp_paint(scene, &view, detail, &style, SAMPLES, &painted.image, NULL, &error), error);
    tp_deep_image drawn = {.image = draw(scene, &view, &style)};

    double covered = 0;
    for (int at = 0; at < WIDTH * HEIGHT; at++) {
        covered += pixel_at(&painted.image, at % WIDTH, at / WIDTH)[3] > 0 ? 1 : 0;
    }
    const tp_compare_settings settings = {.threshold = TP_DEFAULT_THRESHOLD};
    tp_comparison result;
    assert_ok(tp_compare(&painted, &drawn, &settings, &result, NULL, &error), error);
    tp_deep_image_free(&drawn);
    tp_deep_image_free(&painted);
    assert_at_most(0.2 * WIDTH * HEIGHT, covered);
    assert_int_equal(result.different_pixels, 0);
    /* The software never shades just once for the pixel, so then every edge may differ. */
    assert_at_most((double)result.antialiased_pixels, (style.per_sample ? 0.02 : 0.2) * covered);
}

static void test_every_shading_mode(void **state)
{
    (void)state;
    tp_scene scene = {0};
    shape_globe(&scene, 4, 2);
    for (int shade = 0; shade < TP_SHADE_COUNT; shade++) {
        assert_alike(&scene, (tp_style){.shade = (tp_shade)shade, .per_sample = true}, false);
    }
    tp_scene_clear(&scene);
}

static void test_coloured_patches_that_face_either_way_under_their_net(void **state)
{
    (void)state;
    tp_scene scene = {0};
    shape_blob(&scene, 1, 7);
    scene.surfaces.items[0].has_colour = true;
    scene.surfaces.items[0].colour[0] = 0.7F;
    const tp_style style = {
        .shade = TP_SHADE_LIT, .overlays = TP_OVERLAY_CONTROL_NET, .per_sample = true};
    assert_alike(&scene, style, false);
    assert_alike(&scene, style, true);
    tp_scene_clear(&scene);
}

/* Its weights change fast across a pixel, so parameters that are divided by the weight of another
 * place in the pixel make the squares ragged. */
static void test_parameters_of_a_rational_surface_off_the_centres_of_pixels(void **state)
{
    (void)state;
    tp_scene scene = {0};
    rig_load(&scene, "cylinder");
    assert_alike(&scene, (tp_style){.shade = TP_SHADE_UV, .per_sample = true}, false);
    assert_alike(&scene, (tp_style){.shade = TP_SHADE_UV}, false);
    tp_scene_clear(&scene);
}

/* A plane in parallel projection has one normal and one line of sight, and so one colour. */
static void assert_plane_is_even(bool rational)
{
    const tp_axis axis = {.basis = TP_BASIS_BEZIER, .degree = 1, .count = 3};
    tp_object surface = shape_surface(axis, axis);
    surface.rational = rational;
    uint64_t seed = 5;
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++) {
            const double x = 120 * (column - 1) + random_between(&seed, -30, 30);
            const double y = 100 * (row - 1) + random_between(&seed, -30, 30);
            const double w = rational ? random_between(&seed, 0.5, 2) : 1;
            surface.points[3 * row + column] = (tp_vec4){w * x, w * y, w * (1.3 * x - 2.1 * y), w};
        }
    }
    tp_scene scene = {0};
    shape_add(&scene, &surface);
    tp_view view = view_from_above((tp_vec3){0, 0, 0}, WIDTH, HEIGHT, true);
    view.near = -500;
    view.far = 700;
    tp_image image = draw(&scene, &view, &(tp_style){.shade = TP_SHADE_LIT});
    const uint8_t *first = pixel_at(&image, 0, 0);
    for (int at = 0; at < WIDTH * HEIGHT; at++) {
        assert_pixel(&image, at % WIDTH, at / WIDTH, RGBA(first[0], first[1], first[2], 255));
    }
    tp_image_free(&image);
    tp_scene_clear(&scene);
}

static void test_a_slanting_plane_has_no_speckles(void **state)
{
    (void)state;
    assert_plane_is_even(false);
    assert_plane_is_even(true);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_every_shading_mode),
        cmocka_unit_test(test_coloured_patches_that_face_either_way_under_their_net),
        cmocka_unit_test(test_parameters_of_a_rational_surface_off_the_centres_of_pixels),
        cmocka_unit_test(test_a_slanting_plane_has_no_speckles),
    };
    return cmocka_run_group_tests(tests, gl_context_setup, gl_context_teardown);
}
