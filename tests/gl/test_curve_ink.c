/* How curves look, from both renderers. */
#include "gl/device/target.h"
#include "rig.h"
#include "software/paint.h"
#include "support/pictures.h"
#include "support/shapes.h"

enum { SIDE = 48, RENDERERS = 2 };

/* From above, on a transparent background; by the GPU and then in software. */
static void paint(tp_renderer *renderer, const tp_scene *scene, tp_detail detail, double width,
                  bool ortho, tp_image images[RENDERERS])
{
    tp_error error;
    const tp_view view = view_from_above((tp_vec3){0}, SIDE, SIDE, ortho);
    const tp_style style = {.line_width = width};
    tp_target *target = tp_target_create(SIDE, SIDE, 4, &error);
    assert_ok(target != NULL, error);
    tp_target_begin(target, style.background);
    assert_ok(tp_renderer_set_scene(renderer, scene, &error) &&
                  tp_renderer_draw(renderer, &view, detail, &style, NULL, &error) &&
                  tp_target_read(target, &images[0], &error) &&
                  tp_paint(scene, &view, detail, &style, 4, &images[1], NULL, &error),
              error);
    tp_target_destroy(target);
}

static void add_line(tp_scene *scene, tp_vec4 from, tp_vec4 to, int channel)
{
    tp_object line = shape_curve((tp_axis){.degree = 1, .count = 2}, (const tp_vec4[]){from, to});
    line.has_colour = true;
    line.colour[channel] = 1;
    shape_add(scene, &line);
}

/* Of a red line from (-15, y) to (15, y). */
static void check_capsule(const tp_image *image, double y, double width)
{
    for (int row = 0; row < SIDE; row++) {
        for (int column = 0; column < SIDE; column++) {
            const double beyond = fmax(fabs(column + 0.5 - SIDE / 2.0) - 15, 0);
            const double distance = hypot(beyond, SIDE / 2.0 - row - 0.5 - y);
            const double ink = fmin(fmax(fmax(width, 1) / 2 + 0.5 - distance, 0), 1);
            const uint8_t *pixel = pixel_at(image, column, row);
            assert_near(pixel[3], 255 * ink * fmin(width, 1), 1.5);
            assert_true(pixel[3] < 32 || (pixel[0] > 245 && pixel[1] == 0));
        }
    }
}

static void joints_do_not_show_and_ends_are_round(void **state)
{
    static const struct {
        double level, width, y;
    } cases[] = {{1, 2.5, 0.3}, {7, 9, 0.3}, {300, 2.5, 0.3}, {40, 0.5, 0.3}, {3, 16, 30}};
    for (size_t i = 0; i < TP_COUNT(cases); i++) {
        tp_scene scene = {0};
        add_line(&scene, (tp_vec4){-15, cases[i].y, 0, 1}, (tp_vec4){15, cases[i].y, 0, 1}, 0);
        tp_image images[RENDERERS];
        paint(*state, &scene, (tp_detail){.level = cases[i].level}, cases[i].width, i % 2, images);
        for (int k = 0; k < RENDERERS; k++) {
            check_capsule(&images[k], cases[i].y, cases[i].width);
            tp_image_free(&images[k]);
        }
        tp_scene_clear(&scene);
    }
}

static void a_surface_hides_a_curve_behind_it_but_not_one_on_it(void **state)
{
    tp_scene scene = {0};
    const tp_axis linear = {.degree = 1, .count = 2};
    tp_object slope = shape_surface(linear, linear);
    for (int i = 0; i < 4; i++) {
        const double y = i < 2 ? -10 : 10;
        slope.points[i] = (tp_vec4){i % 2 ? 10 : -10, y, y, 1};
    }
    shape_add(&scene, &slope);
    add_line(&scene, (tp_vec4){-20, 0, 0, 1}, (tp_vec4){20, 0, 0, 1}, 0);
    add_line(&scene, (tp_vec4){-20, 6, -20, 1}, (tp_vec4){20, 6, -20, 1}, 1);
    for (int ortho = 0; ortho < 2; ortho++) {
        tp_image images[RENDERERS];
        paint(*state, &scene, HALF_A_PIXEL, 4, ortho, images);
        for (int k = 0; k < RENDERERS; k++) {
            for (int i = 0; i < 4 * 30; i++) {
                assert_pixel(&images[k], 9 + i / 4, 22 + i % 4, RGBA(255, 0, 0, 255));
            }
            assert_pixel(&images[k], 10, 18, RGBA(0, 255, 0, 255));
            assert_true(pixel_at(&images[k], 24, 18)[0] > 50);
            tp_image_free(&images[k]);
        }
    }
    tp_scene_clear(&scene);
}

static void the_nearer_curve_is_on_top_or_else_the_later(void **state)
{
    for (int behind = 0; behind < 2; behind++) {
        tp_scene scene = {0};
        add_line(&scene, (tp_vec4){-20, 0, 0, 1}, (tp_vec4){20, 0, 0, 1}, 0);
        add_line(&scene, (tp_vec4){0, -20, -10 * behind, 1}, (tp_vec4){0, 20, -10 * behind, 1}, 2);
        tp_image images[RENDERERS];
        paint(*state, &scene, HALF_A_PIXEL, 4, false, images);
        for (int k = 0; k < RENDERERS; k++) {
            assert_pixel(&images[k], 24, 24, RGBA(255 * behind, 0, 255 * !behind, 255));
            tp_image_free(&images[k]);
        }
        tp_scene_clear(&scene);
    }
}

static void curves_in_one_plane_are_framed_face_on(void **state)
{
    (void)state;
    const tp_vec3 normals[] = {{0, 0, 1}, {0, -1, 0}, {0.6, -0.8, 0}, {0, -0.6, 0.8}};
    for (size_t i = 0; i < TP_COUNT(normals); i++) {
        const tp_vec3 a = tp_cross(normals[i], (tp_vec3){1, 2, 3});
        const tp_vec3 b = tp_cross(normals[i], a);
        tp_scene scene = {0};
        add_line(&scene, (tp_vec4){0, 0, 0, 1}, (tp_vec4){a.x, a.y, a.z, 1}, 0);
        add_line(&scene, (tp_vec4){0, 0, 0, 1}, (tp_vec4){b.x, b.y, b.z, 1}, 0);
        const tp_camera camera = rig_framing(&scene);
        assert_near(tp_dot(tp_normalise(tp_sub(camera.eye, camera.target)), normals[i]), 1, 1e-9);
        tp_scene_clear(&scene);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(joints_do_not_show_and_ends_are_round),
        cmocka_unit_test(a_surface_hides_a_curve_behind_it_but_not_one_on_it),
        cmocka_unit_test(the_nearer_curve_is_on_top_or_else_the_later),
        cmocka_unit_test(curves_in_one_plane_are_framed_face_on),
    };
    return cmocka_run_group_tests(tests, rig_setup, rig_teardown);
}
