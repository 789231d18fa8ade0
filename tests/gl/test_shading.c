/* The colours of both renderers against what mathematics says of simple surfaces. */
#include "base/colour.h"
#include "bezier/degree.h"
#include "gl/device/target.h"
#include "gl/rig.h"
#include "reference/curvature.h"
#include "scene/form.h"
#include "software/paint.h"
#include "support/pictures.h"
#include "support/shapes.h"
#include "view/ramp.h"
#include "view/texture.h"

#include <string.h>

/* Odd, so that a pixel's centre lies on the axis. */
enum { SIDE = 65, MIDDLE = SIDE / 2 };
enum { GPU, CPU, RENDERERS };

static const tp_detail fine = {.tolerance = 0.05};

typedef struct {
    tp_image by[RENDERERS];
} pictures;

static pictures draw(tp_renderer *renderer, const tp_scene *scene, const tp_view *view,
                     tp_detail detail, tp_style style)
{
    tp_error error = {0};
    pictures drawn = {0};
    tp_target *target = tp_target_create(SIDE, SIDE, 1, &error);
    assert_ok(target && tp_renderer_set_scene(renderer, scene, &error), error);
    tp_target_begin(target, style.background);
    assert_ok(tp_renderer_draw(renderer, view, detail, &style, NULL, &error), error);
    assert_ok(tp_target_read(target, &drawn.by[GPU], &error), error);
    tp_target_destroy(target);
    assert_ok(tp_paint(scene, view, detail, &style, 1, &drawn.by[CPU], NULL, &error), error);
    return drawn;
}

static void release(pictures drawn)
{
    tp_image_free(&drawn.by[GPU]);
    tp_image_free(&drawn.by[CPU]);
}

static void assert_light(const pictures *drawn, int x, int y, tp_vec3 light)
{
    const double channels[3] = {light.x, light.y, light.z};
    for (int by = 0; by < RENDERERS; by++) {
        for (int k = 0; k < 3; k++) {
            const int actual = pixel_at(&drawn->by[by], x, y)[k];
            const double expected = 255 * tp_srgb_encode(channels[k]);
            require(fabs(actual - expected) <= 2.5, "%s: channel %d of (%d, %d) is %d, not %.1f",
                    by == GPU ? "gl" : "cpu", k, x, y, actual, expected);
        }
    }
}

static tp_vec3 scale_light(tp_shade shade, double place, double cosine)
{
    const tp_vec3 srgb = tp_ramp_colour(tp_ramp_of(shade), place);
    const float stored[3] = {(float)srgb.x, (float)srgb.y, (float)srgb.z};
    return tp_scale(tp_colour_from_srgb(stored), 0.35 + 0.65 * cosine);
}

/* In parallel projection down the z axis, from -reach to reach. */
static tp_view plan_view(double reach)
{
    tp_view view = view_from_above((tp_vec3){0, 0, 0}, SIDE, SIDE, true);
    view.focal = SIDE / (2 * reach);
    view.eye.z = view.distance = 4 * reach;
    view.near = reach;
    view.far = 7 * reach;
    return view;
}

/* Of the surface over (x, y), with the mean positive where it bulges upward. */
typedef struct {
    double gaussian, mean;
    double cosine; /* of its slope; NaN where there is no surface */
} truth;

static truth of_sphere(double x, double y)
{
    return (truth){1, 1, sqrt(1 - x * x - y * y)};
}

static truth of_cylinder(double x, double y)
{
    return (truth){0, 0.5, fabs(y) < 0.9 ? sqrt(1 - x * x) : NAN};
}

static truth of_torus(double x, double y)
{
    const double outward = (hypot(x, y) - 2) / 0.75;
    const double round_axis = outward / hypot(x, y);
    return (truth){round_axis / 0.75, (round_axis + 1 / 0.75) / 2, sqrt(1 - outward * outward)};
}

/* z = xy */
static truth of_saddle(double x, double y)
{
    const double secant = sqrt(1 + x * x + y * y);
    return (truth){-pow(secant, -4), x * y * pow(secant, -3), 1 / secant};
}

/* The scene is `size` times as large as the surface that `truth_at` knows. */
static void assert_mode(tp_renderer *renderer, const tp_scene *scene, tp_shade shade,
                        truth (*truth_at)(double x, double y), double reach, double size)
{
    const double range = 1.5;
    const tp_view view = plan_view(reach * size);
    const tp_style style = {
        .shade = shade, .curvature_range = range / (shade == TP_SHADE_MEAN ? size : size * size)};
    const pictures drawn = draw(renderer, scene, &view, fine, style);
    int checked = 0;
    for (int at = 0; at < SIDE * SIDE; at++) {
        const int x = at % SIDE, y = at / SIDE;
        const truth known =
            truth_at((x - MIDDLE) * 2 * reach / SIDE, (MIDDLE - y) * 2 * reach / SIDE);
        const double root = copysign(sqrt(fabs(known.gaussian) / range), known.gaussian);
        /* The colour changes without bound across a silhouette, and where the root passes 0. */
        if (known.cosine > 0.5 && (root == 0 || fabs(root) > 0.15)) {
            const double share = shade == TP_SHADE_MEAN ? known.mean / range : root;
            assert_light(&drawn, x, y, scale_light(shade, 0.5 + 0.5 * share, known.cosine));
            checked++;
        }
    }
    assert_at_most(0.25 * SIDE * SIDE, checked);
    release(drawn);
}

/* Clears the scene. */
static void assert_curvatures(tp_renderer *renderer, tp_scene *scene,
                              truth (*truth_at)(double x, double y), double reach, double size)
{
    assert_mode(renderer, scene, TP_SHADE_GAUSSIAN, truth_at, reach, size);
    assert_mode(renderer, scene, TP_SHADE_MEAN, truth_at, reach, size);
    tp_scene_clear(scene);
}

/* z = twist * xy over [-1, 1]², with u along x unless it is transposed. */
static void add_saddle(tp_scene *scene, int degree, double twist, bool transposed)
{
    const tp_axis axis = {.basis = TP_BASIS_BEZIER, .degree = degree, .count = (size_t)degree + 1};
    tp_object surface = shape_surface(axis, axis);
    for (int j = 0; j <= degree; j++) {
        for (int i = 0; i <= degree; i++) {
            const double x = 2.0 * (transposed ? j : i) / degree - 1;
            const double y = 2.0 * (transposed ? i : j) / degree - 1;
            surface.points[j * (degree + 1) + i] = (tp_vec4){x, y, twist * x * y, 1};
        }
    }
    shape_add(scene, &surface);
}

/* Of radius 1, along the y axis. */
static void add_cylinder(tp_scene *scene)
{
    const tp_axis axis = {.basis = TP_BASIS_BEZIER, .degree = 1, .count = 2};
    const tp_vec4 line[2] = {{1, -1, 0, 1}, {1, 1, 0, 1}};
    tp_object surface = shape_revolve(shape_curve(axis, line), false);
    for (size_t i = 0; i < tp_object_point_count(&surface); i++) {
        const tp_vec4 p = surface.points[i];
        surface.points[i] = (tp_vec4){p.x, p.z, p.y, p.w};
    }
    shape_add(scene, &surface);
}

static void test_a_sphere_of_any_size_with_its_pole(void **state)
{
    const double sizes[] = {1, 3e-30, 7e30};
    for (size_t i = 0; i < TP_COUNT(sizes); i++) {
        tp_scene scene = {0};
        shape_sphere(&scene);
        /* Mirroring turns the other pole up, and the normals inward. */
        shape_transform(&scene, i == 1 ? -sizes[i] : sizes[i], (tp_vec3){0, 0, 0});
        assert_curvatures(*state, &scene, of_sphere, 1, sizes[i]);
    }
}

static void test_a_cylinder_and_a_torus(void **state)
{
    tp_scene scene = {0};
    add_cylinder(&scene);
    assert_curvatures(*state, &scene, of_cylinder, 1, 1);
    rig_load(&scene, "torus");
    assert_curvatures(*state, &scene, of_torus, 2.75, 1);
}

static void test_a_saddle_of_any_degree_facing_either_way(void **state)
{
    const int degrees[] = {1, 3, 3, TP_MAX_DEGREE};
    for (size_t i = 0; i < TP_COUNT(degrees); i++) {
        tp_scene scene = {0};
        add_saddle(&scene, degrees[i], 1, i % 2 == 1);
        assert_curvatures(*state, &scene, of_saddle, 0.95, 1);
    }
}

static void test_the_range_follows_the_model(void **state)
{
    (void)state;
    tp_error error = {0};
    tp_curvature range;
    tp_scene scene = {0};
    shape_sphere(&scene);
    shape_transform(&scene, 500, (tp_vec3){0, 0, 0});
    /* A bead of radius 1 has as many patches, but next to none of the area. */
    shape_sphere(&scene);
    assert_ok(tp_curvature_range(&scene, &range, &error), error);
    assert_near(range.gaussian, 4e-6, 1e-15);
    assert_near(range.mean, 2e-3, 1e-12);
    tp_scene_clear(&scene);

    add_saddle(&scene, 3, 0, false);
    assert_ok(tp_curvature_range(&scene, &range, &error), error);
    assert_at_most(1e-4, fmin(range.gaussian, range.mean));
    tp_scene_clear(&scene);
}

/* Seen along z, a unit sphere mirrors the line of sight to the height 2yz. */
static void test_zebra_stripes_lie_where_a_mirror_puts_them(void **state)
{
    tp_scene scene = {0};
    shape_sphere(&scene);
    tp_view view = plan_view(1);
    view.focal = SIDE / 0.6;
    const pictures drawn = draw(*state, &scene, &view, fine, (tp_style){.shade = TP_SHADE_ZEBRA});
    int soft = 0;
    for (int at = 0; at < SIDE * SIDE; at++) {
        const int column = at % SIDE, row = at / SIDE;
        const double x = (column - MIDDLE) / view.focal, y = (MIDDLE - row) / view.focal;
        const double wave = cos(24 * asin(2 * y * sqrt(1 - x * x - y * y)));
        const double grey = wave > 0 ? 0.92 : 0.004;
        if (fabs(wave) > 0.4) {
            assert_light(&drawn, column, row, (tp_vec3){grey, grey, grey});
        }
        soft += abs(pixel_at(&drawn.by[GPU], column, row)[0] - 150) < 60 ? 1 : 0;
    }
    assert_at_most(SIDE, soft);
    release(drawn);
    tp_scene_clear(&scene);
}

static void test_a_level_has_its_colour_also_across_tiles(void **state)
{
    tp_scene scene = {0};
    add_saddle(&scene, 3, 0, false);
    const tp_view view = plan_view(0.95);
    const double levels[] = {1, 5, 32, 80};
    for (size_t i = 0; i < TP_COUNT(levels); i++) {
        const pictures drawn = draw(*state, &scene, &view, (tp_detail){.level = levels[i]},
                                    (tp_style){.shade = TP_SHADE_LEVEL});
        assert_light(&drawn, 20, 11, scale_light(TP_SHADE_LEVEL, log2(levels[i]) / 6, 1));
        release(drawn);
    }
    tp_scene_clear(&scene);
}

/* With 4 pixels across the surface, each covers two squares by two. */
static void test_a_distant_checker_blends_evenly(void **state)
{
    tp_scene scene = {0};
    add_saddle(&scene, 3, 0, false);
    const tp_style style = {.shade = TP_SHADE_CHECKER};
    tp_view view = plan_view(1);
    const pictures near = draw(*state, &scene, &view, fine, style);
    view.focal = 2;
    view.centre_x += 0.3;
    const pictures far = draw(*state, &scene, &view, fine, style);
    double mean[3];
    for (int k = 0; k < 3; k++) {
        mean[k] = (tp_srgb_decode(pixel_at(&near.by[GPU], 4, 4)[k] / 255.0) +
                   tp_srgb_decode(pixel_at(&near.by[GPU], 12, 4)[k] / 255.0)) /
                  2;
    }
    assert_at_most(100, abs(pixel_at(&near.by[GPU], 4, 4)[0] - pixel_at(&near.by[GPU], 12, 4)[0]));
    assert_light(&far, MIDDLE, MIDDLE, (tp_vec3){mean[0], mean[1], mean[2]});
    assert_light(&far, MIDDLE + 1, MIDDLE, (tp_vec3){mean[0], mean[1], mean[2]});
    release(near);
    release(far);
    tp_scene_clear(&scene);
}

/* Red and grey over transparent and one-texel stripes of black and white. */
static tp_texture *make_texture(void)
{
    enum { WIDTH = 402, HEIGHT = 301 };
    static const uint8_t colours[][4] = {{255, 0, 0, 255},
                                         {128, 128, 128, 255},
                                         {0, 0, 255, 0},
                                         {0, 0, 0, 255},
                                         {255, 255, 255, 255}};
    tp_image image = {WIDTH, HEIGHT, calloc((size_t)WIDTH * HEIGHT, 4)};
    require(image.rgba, "out of memory");
    for (size_t at = 0; at < (size_t)WIDTH * HEIGHT; at++) {
        const size_t quarter =
            (at / WIDTH > HEIGHT / 2 ? 2U : 0U) + (at % WIDTH > WIDTH / 2 ? 1U : 0U);
        memcpy(&image.rgba[4 * at], colours[quarter == 3 ? 3 + at % 2 : quarter], 4);
    }
    tp_error error = {0};
    tp_texture *texture = tp_texture_create(&image, &error);
    assert_ok(texture, error);
    return texture;
}

static void test_a_texture_is_upright_and_filtered_in_linear_light(void **state)
{
    tp_scene scene = {0};
    add_saddle(&scene, 3, 0, false);
    tp_texture *texture = make_texture();
    const tp_view view = plan_view(1);
    const pictures drawn = draw(*state, &scene, &view, fine,
                                (tp_style){.shade = TP_SHADE_TEXTURE, .texture = texture});
    const double grey = tp_srgb_decode(128 / 255.0);
    assert_light(&drawn, 0, 0, (tp_vec3){1, 0, 0});
    assert_light(&drawn, 50, 15, (tp_vec3){grey, grey, grey});
    assert_light(&drawn, 15, 50, (tp_vec3){1, 1, 1});
    for (int x = 40; x < 60; x++) {
        assert_light(&drawn, x, 50, (tp_vec3){0.5, 0.5, 0.5});
    }
    release(drawn);
    tp_texture_destroy(texture);
    tp_scene_clear(&scene);
}

/* The software shares no net or derivative with the shader. */
static void test_the_renderers_agree_on_every_kind_of_surface(void **state)
{
    const char *const models[] = {"teapot",  "bspline", "catmull-rom", "hermite",  "beta",
                                  "natural", "nurbs",   "coons",       "triangles"};
    for (size_t i = 0; i < TP_COUNT(models); i++) {
        tp_scene scene = {0};
        rig_load(&scene, models[i]);
        tp_error error = {0};
        tp_curvature range;
        assert_ok(tp_curvature_range(&scene, &range, &error), error);
        tp_view view = rig_view(&scene, rig_framing(&scene), SIDE * 16 / 9 + 1);
        view.width = view.height = SIDE;
        view.centre_x = view.centre_y = SIDE / 2.0;
        const tp_style style = {.shade = TP_SHADE_MEAN, .curvature_range = range.mean};
        const pictures drawn = draw(*state, &scene, &view, fine, style);
        int covered = 0, different = 0;
        for (size_t at = 0; at < (size_t)4 * SIDE * SIDE; at += 4) {
            const uint8_t *gpu = &drawn.by[GPU].rgba[at], *cpu = &drawn.by[CPU].rgba[at];
            if (gpu[3] != 0 && cpu[3] != 0) {
                covered++;
                different += abs(gpu[0] - cpu[0]) > 8 || abs(gpu[2] - cpu[2]) > 8 ? 1 : 0;
            }
        }
        require(covered > 300 && different <= covered / 50, "%s: %d of %d pixels differ", models[i],
                different, covered);
        release(drawn);
        tp_scene_clear(&scene);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_sphere_of_any_size_with_its_pole),
        cmocka_unit_test(test_a_cylinder_and_a_torus),
        cmocka_unit_test(test_a_saddle_of_any_degree_facing_either_way),
        cmocka_unit_test(test_the_range_follows_the_model),
        cmocka_unit_test(test_zebra_stripes_lie_where_a_mirror_puts_them),
        cmocka_unit_test(test_a_level_has_its_colour_also_across_tiles),
        cmocka_unit_test(test_a_distant_checker_blends_evenly),
        cmocka_unit_test(test_a_texture_is_upright_and_filtered_in_linear_light),
        cmocka_unit_test(test_the_renderers_agree_on_every_kind_of_surface),
    };
    return cmocka_run_group_tests(tests, rig_setup, rig_teardown);
}
