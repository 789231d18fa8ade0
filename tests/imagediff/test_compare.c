/* What the comparison of pictures takes for antialiasing, and what for a change. */
#include "base/colour.h"
#include "imagediff/antialiasing.h"
#include "imagediff/compare.h"
#include "io/load.h"
#include "measure/bounds.h"
#include "software/paint.h"
#include "support/pictures.h"
#include "support/shapes.h"
#include "view/framing.h"

#include <string.h>

enum { SIDE = 16, WIDTH = 200, HEIGHT = 150 };
enum { BACKGROUND = 30, SHADED = 120, LIT = 220 };

typedef struct {
    uint8_t rgba[SIDE][SIDE][4];
} swatch;

static void set_grey(swatch *picture, int x, int y, int grey)
{
    memset(picture->rgba[y][x], grey, 3);
    picture->rgba[y][x][3] = 255;
}

/* A surface in a frame of background, shaded up to column 7 and lit from 8 on. */
static swatch two_tones(void)
{
    swatch picture;
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            const int tone = x < SIDE / 2 ? SHADED : LIT;
            set_grey(&picture, x, y,
                     x % (SIDE - 1) == 0 || y % (SIDE - 1) == 0 ? BACKGROUND : tone);
        }
    }
    return picture;
}

/* A pixel of the first grey, when so many of its four samples have the second. */
static int with_samples(int grey, int other, int count)
{
    const double light = tp_srgb_decode(grey / 255.0);
    const double mean = light + count / 4.0 * (tp_srgb_decode(other / 255.0) - light);
    return (int)lround(255 * tp_srgb_encode(mean));
}

static size_t differences(tp_image a, tp_image b)
{
    const tp_deep_image pair[2] = {{.image = a}, {.image = b}};
    const tp_compare_settings settings = {.threshold = TP_DEFAULT_THRESHOLD};
    tp_comparison results[2];
    tp_error error = {0};
    for (int i = 0; i < 2; i++) {
        assert_ok(tp_compare(&pair[i], &pair[1 - i], &settings, &results[i], NULL, &error), error);
    }
    assert_int_equal(results[0].different_pixels, results[1].different_pixels);
    return results[0].different_pixels;
}

static size_t differences_after(swatch before, int x, int y, int grey)
{
    swatch after = before;
    set_grey(&after, x, y, grey);
    return differences((tp_image){SIDE, SIDE, &before.rgba[0][0][0]},
                       (tp_image){SIDE, SIDE, &after.rgba[0][0][0]});
}

static void a_crack_fails_however_near_a_strong_edge(void **state)
{
    (void)state;
    for (int x = 2; x < SIDE - 2; x++) {
        assert_int_equal(differences_after(two_tones(), x, 8, BACKGROUND), 1);
        assert_int_equal(differences_after(two_tones(), x, 8, 70), 1);
        assert_int_equal(differences_after(two_tones(), x, 8, 255), 1);
    }
}

static void one_stray_sample_passes_only_on_an_edge(void **state)
{
    (void)state;
    const int pinhole = with_samples(SHADED, BACKGROUND, 1);
    assert_int_equal(differences_after(two_tones(), 7, 8, pinhole), 0);
    assert_int_equal(differences_after(two_tones(), 6, 8, pinhole), 1);
    assert_int_equal(differences_after(two_tones(), 7, 8, with_samples(SHADED, BACKGROUND, 2)), 1);

    const int glint = with_samples(SHADED, 255, 1);
    assert_int_equal(differences_after(two_tones(), 1, 8, glint), 0);
    assert_int_equal(differences_after(two_tones(), 2, 8, glint), 1);
}

static void a_thin_line_may_show_in_full_unless_it_is_background(void **state)
{
    (void)state;
    const int lines[] = {90, BACKGROUND};
    for (size_t i = 0; i < TP_COUNT(lines); i++) {
        swatch faint = two_tones();
        for (int y = 3; y < SIDE - 3; y++) {
            set_grey(&faint, 11, y, with_samples(LIT, lines[i], 1));
        }
        assert_int_equal(differences_after(faint, 11, 8, lines[i]), lines[i] == BACKGROUND);
        assert_int_equal(differences_after(faint, 13, 8, lines[i]), 1);
    }
}

static tp_image paint(const tp_scene *scene, const tp_view *view, tp_style style)
{
    tp_error error = {0};
    tp_image image = {0};
    assert_ok(tp_paint(scene, view, (tp_detail){.tolerance = 0.5}, &style, 4, &image, NULL, &error),
              error);
    return image;
}

static tp_view view_of(const tp_scene *scene, tp_vec3 from)
{
    tp_camera camera = {.up = {0, 0, 1}, .fov_degrees = 35};
    tp_camera_frame(&camera, scene, from, (double)WIDTH / HEIGHT);
    tp_error error = {0};
    tp_view view;
    assert_ok(tp_view_make(&view, &camera, tp_scene_bounds(scene), WIDTH, HEIGHT, &error), error);
    return view;
}

static bool is_inside(const tp_image *coverage, int x, int y)
{
    bool inside = x > 0 && y > 0 && x < WIDTH - 1 && y < HEIGHT - 1;
    for (int i = 0; inside && i < 9; i++) {
        inside = pixel_at(coverage, x + i % 3 - 1, y + i / 3 - 1)[3] == 255;
    }
    return inside;
}

static void a_crack_fails_at_every_pixel_inside_the_teapot(void **state)
{
    (void)state;
    tp_scene scene = {0};
    tp_error error = {0};
    const char *format = NULL;
    assert_ok(tp_load(&scene, "teapot", &(tp_load_options){0}, &format, &error), error);
    const tp_view view = view_of(&scene, (tp_vec3){2, -8, 4});
    const tp_style styles[] = {
        {.background = {0}}, {.background = TP_DEFAULT_BACKGROUND}, {.background = {0, 0, 0, 1}}};
    tp_image coverage = paint(&scene, &view, styles[0]);
    for (size_t i = 0; i < TP_COUNT(styles); i++) {
        tp_deep_image whole = {.image = paint(&scene, &view, styles[i])};
        int tried = 0;
        for (int at = 0; at < WIDTH * HEIGHT; at++) {
            const int x = at % WIDTH, y = at / WIDTH;
            if (is_inside(&coverage, x, y)) {
                tried++;
                require(!tp_sampling_explains(&whole, x, y, tp_pixel_colour_at(&whole, 0, 0),
                                              TP_DEFAULT_THRESHOLD),
                        "a crack at (%d, %d) passes on background %zu", x, y, i);
            }
        }
        assert_at_most(WIDTH * HEIGHT / 8.0, tried);
        tp_image_free(&whole.image);
    }
    tp_image_free(&coverage);
    tp_scene_clear(&scene);
}

static void a_small_lost_patch_fails_though_the_far_side_shows_through(void **state)
{
    (void)state;
    tp_scene scene = {0};
    shape_blob(&scene, 12, 7);
    const tp_object *last = &scene.surfaces.items[scene.surfaces.count - 1];
    const tp_vec3 beside = tp_add(tp_affine(last->points[5]), (tp_vec3){0.3, -0.3, 0});
    const tp_view view = view_of(&scene, beside);
    const tp_style style = {.background = TP_DEFAULT_BACKGROUND};
    tp_image whole = paint(&scene, &view, style);
    tp_scene lacking = scene;
    lacking.surfaces.count--;
    lacking.patch_count--;
    tp_image holed = paint(&lacking, &view, style);
    assert_in_range(differences(whole, holed), 4, 100);
    tp_image_free(&whole);
    tp_image_free(&holed);
    tp_scene_clear(&scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_crack_fails_however_near_a_strong_edge),
        cmocka_unit_test(one_stray_sample_passes_only_on_an_edge),
        cmocka_unit_test(a_thin_line_may_show_in_full_unless_it_is_background),
        cmocka_unit_test(a_crack_fails_at_every_pixel_inside_the_teapot),
        cmocka_unit_test(a_small_lost_patch_fails_though_the_far_side_shows_through),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
