/* Bounds, area and framing, on shapes whose answers are known. */
#include "measure/area.h"
#include "measure/bounds.h"
#include "scene/span.h"
#include "support/check.h"
#include "support/shapes.h"
#include "view/camera.h"
#include "view/framing.h"

static void assert_box(tp_box box, tp_box expected, double tolerance)
{
    assert_at_most(tp_length(tp_sub(box.min, expected.min)), tolerance);
    assert_at_most(tp_length(tp_sub(box.max, expected.max)), tolerance);
}

static void a_tilted_sphere_at_any_scale(void **state)
{
    (void)state;
    const double cases[][2] = {{1, 0}, {1, 1e6}, {1e-30, 0}, {1e30, -1e31}};
    for (size_t i = 0; i < TP_COUNT(cases); i++) {
        const double radius = cases[i][0];
        const tp_vec3 centre = {cases[i][1], cases[i][1], 0};
        const tp_vec3 corner = {radius, radius, radius};
        tp_scene scene = {0};
        shape_sphere(&scene);
        for (int k = 0; k < 8 * 5; k++) {
            tp_vec4 *p = &scene.surfaces.items[0].points[k];
            *p = (tp_vec4){(2 * p->x - p->y + 2 * p->z) / 3, (2 * p->x + 2 * p->y - p->z) / 3,
                           (-p->x + 2 * p->y + 2 * p->z) / 3, p->w};
        }
        shape_transform(&scene, radius, centre);
        assert_box(tp_scene_bounds(&scene),
                   (tp_box){tp_sub(centre, corner), tp_add(centre, corner)}, 3e-7 * radius);
        assert_near(tp_scene_area(&scene) / (4 * TP_PI * radius * radius), 1, 1e-5);
        tp_scene_clear(&scene);
    }
}

/* An arc of the unit circle, `half` either side of the x axis, swept from z = 0 to 2. Scaling
 * weight i by skew^i changes only the parameter. */
static void add_arc(tp_scene *scene, double half, double skew)
{
    tp_object arc =
        shape_surface((tp_axis){.degree = 2, .count = 3}, (tp_axis){.degree = 1, .count = 2});
    arc.rational = true;
    const double middle = half == TP_PI / 2 ? 0 : cos(half);
    const tp_vec4 points[3] = {
        {cos(half), -sin(half), 0, 1}, {1, 0, 0, middle}, {cos(half), sin(half), 0, 1}};
    for (int i = 0; i < 6; i++) {
        arc.points[i] = tp_add_scaled((tp_vec4){0}, pow(skew, i % 3), points[i % 3]);
        arc.points[i].z = i < 3 ? 0 : 2 * arc.points[i].w;
    }
    shape_add(scene, &arc);
}

static void zero_negative_and_uneven_weights(void **state)
{
    (void)state;
    const double cases[][2] = {{1, 1}, {TP_PI / 2, 1}, {2.5, 1}, {TP_PI / 2, 3}, {1, 1e5}};
    for (size_t i = 0; i < TP_COUNT(cases); i++) {
        const double half = cases[i][0];
        const double width = sin(fmin(half, TP_PI / 2));
        tp_scene scene = {0};
        add_arc(&scene, half, cases[i][1]);
        assert_box(tp_scene_bounds(&scene), (tp_box){{cos(half), -width, 0}, {1, width, 2}}, 3e-7);
        assert_near(tp_scene_area(&scene) / (4 * half), 1, 1e-5);
        tp_scene_clear(&scene);
    }
}

/* x = (3u - 1)² runs from 1 back to 0 and on to 4, so it covers a length of 5. */
static void a_fold_counts_twice(void **state)
{
    (void)state;
    tp_object fold =
        shape_surface((tp_axis){.degree = 2, .count = 3}, (tp_axis){.degree = 1, .count = 2});
    const double xs[3] = {1, -2, 4};
    for (int i = 0; i < 6; i++) {
        fold.points[i] = (tp_vec4){xs[i % 3], i >= 3, 0, 1};
    }
    tp_scene scene = {0};
    shape_add(&scene, &fold);
    assert_near(tp_scene_area(&scene), 5, 5e-4);
    assert_box(tp_scene_bounds(&scene), (tp_box){{0, 0, 0}, {4, 1, 0}}, 4e-7);
    tp_scene_clear(&scene);
}

/* The box round a dense sample of the shape: in the model, or in pixels and depth given a view. */
static tp_box sampled_box(const tp_scene *scene, const tp_view *view)
{
    tp_box box = tp_box_empty();
    tp_bezier_patch net;
    for (tp_walk walk = {.scene = scene}; tp_walk_next(&walk, &net);) {
        for (int i = 0; i < 41 * 41; i++) {
            const div_t at = div(i, 41);
            tp_vec3 place = tp_affine(tp_bezier_patch_at(&net, at.rem / 40.0, at.quot / 40.0));
            if (view != NULL) {
                const tp_vec3 seen = tp_view_to_eye(view, place);
                const tp_pixel pixel = tp_view_project(view, seen);
                place = (tp_vec3){pixel.x, pixel.y, seen.z};
            }
            box = tp_box_with(box, place);
        }
    }
    return box;
}

static void bounds_hold_random_patches(void **state)
{
    (void)state;
    for (int seed = 0; seed < 30; seed++) {
        tp_scene scene = {0};
        shape_random_patch(&scene, 1 + seed % 15, 1 + seed * 7 % 5, seed % 2 == 0, (uint64_t)seed);
        const tp_box bounds = tp_scene_bounds(&scene);
        const tp_box sampled = sampled_box(&scene, NULL);
        assert_box(tp_box_with(tp_box_with(bounds, sampled.min), sampled.max), bounds, 1e-14);
        assert_box(bounds, sampled, 0.02);
        tp_scene_clear(&scene);
    }
}

static tp_view framed_view(const tp_scene *scene, tp_camera camera, int width, int height)
{
    tp_camera_frame(&camera, scene, (tp_vec3){0}, (double)width / height);
    tp_view view;
    tp_error error;
    assert_ok(tp_view_make(&view, &camera, tp_scene_bounds(scene), width, height, &error), error);
    return view;
}

static void framing_centres_and_fills(void **state)
{
    (void)state;
    for (int i = 0; i < 12; i++) {
        const tp_vec3 ups[3] = {{0, 0, 1}, {0, 1, 0}, {-1, 0, 0}};
        const double scales[3] = {1, 1e-30, 1e30};
        const int width = i % 2 == 0 ? 1000 : 200;
        tp_scene scene = {0};
        shape_torus(&scene, TP_BASIS_BSPLINE, TP_BASIS_HERMITE, 5, 4);
        shape_transform(&scene, scales[i / 4], (tp_vec3){1e6 * scales[i / 4], 0, 0});
        const tp_camera camera = {.up = ups[i % 3], .fov_degrees = 50, .ortho = i % 4 >= 2};
        const tp_view view = framed_view(&scene, camera, width, 400);
        const tp_box box = sampled_box(&scene, &view);
        assert_near(tp_box_centre(box).x, width / 2.0, 2);
        assert_near(tp_box_centre(box).y, 200, 2);
        assert_near(fmax((box.max.x - box.min.x) / width, (box.max.y - box.min.y) / 400), 0.86,
                    0.01);
        assert_true(view.near < box.min.z && box.max.z < view.far);
        tp_scene_clear(&scene);
    }
}

static void flat_models_are_not_seen_edge_on(void **state)
{
    (void)state;
    const tp_axis line = {.degree = 1, .count = 2};
    tp_object sheet = shape_surface(line, line);
    for (int i = 0; i < 4; i++) {
        sheet.points[i] = (tp_vec4){i % 2, -4 * (i % 2), i >= 2, 1};
    }
    tp_scene scene = {0};
    shape_add(&scene, &sheet);
    const tp_view view = framed_view(&scene, (tp_camera){.up = {0, 0, 1}, .fov_degrees = 35}, 9, 9);
    assert_true(fabs(tp_dot(view.forward, tp_normalise((tp_vec3){4, 1, 0}))) > 0.5);
    tp_scene_clear(&scene);
}

static void views_are_right_handed_or_refused(void **state)
{
    (void)state;
    const tp_camera good = {.eye = {0, 0, 2}, .up = {0, 1, 0}, .fov_degrees = 90};
    const tp_box behind = {{0, 0, 5}, {1, 1, 6}};
    tp_view view;
    tp_error error;
    assert_ok(tp_view_make(&view, &good, behind, 200, 100, &error), error);
    const tp_pixel pixel = tp_view_project(&view, tp_view_to_eye(&view, (tp_vec3){1, 2, 0}));
    assert_near(pixel.x, 125, 1e-12);
    assert_near(pixel.y, 0, 1e-12);
    assert_true(0 < view.near && view.near < view.far);

    tp_camera bad[] = {good, good, good, good, good};
    bad[0].target = good.eye;
    bad[1].up = good.eye;
    bad[2].fov_degrees = 180;
    bad[3].eye.x = NAN;
    bad[4].near = -1;
    for (size_t i = 0; i < TP_COUNT(bad); i++) {
        assert_false(tp_view_make(&view, &bad[i], behind, 200, 100, &error));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_tilted_sphere_at_any_scale),
        cmocka_unit_test(zero_negative_and_uneven_weights),
        cmocka_unit_test(a_fold_counts_twice),
        cmocka_unit_test(bounds_hold_random_patches),
        cmocka_unit_test(framing_centres_and_fills),
        cmocka_unit_test(flat_models_are_not_seen_edge_on),
        cmocka_unit_test(views_are_right_handed_or_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
