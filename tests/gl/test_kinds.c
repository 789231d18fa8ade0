/* Every kind of surface is drawn within half a pixel, and closes up with every other kind. */
#include "bezier/net.h"
#include "gl/closure.h"
#include "scene/form.h"
#include "scene/transform.h"
#include "support/shapes.h"

#include <string.h>

static void assert_accurate(tp_renderer *renderer, const tp_scene *scene)
{
    const tp_view view = rig_view(scene, rig_framing(scene), 240);
    rig_verify(renderer, scene, &view, HALF_A_PIXEL, 0.5);
}

/* Askew, so that no coordinate is a round number. It clears the scene. */
static void assert_solid(tp_renderer *renderer, tp_scene *scene)
{
    static const tp_matrix askew = {
        {{0.9, -0.3, 0.2, 0}, {0.3, 0.9, -0.1, 0}, {-0.2, 0.1, 1.1, 0}, {0.7, -0.4, 0.3, 1}}};
    for (size_t i = 0; i < scene->surfaces.count; i++) {
        tp_error error;
        assert_ok(tp_object_transform(&scene->surfaces.items[i], &askew, &error), error);
    }
    assert_accurate(renderer, scene);
    assert_closed_in_every_spacing(renderer, scene);
    tp_scene_clear(scene);
}

static void add(tp_scene *scene, tp_object surface)
{
    shape_add(scene, &surface);
}

static void exact_tori_are_closed(void **state)
{
    for (int zero_weights = 0; zero_weights < 2; zero_weights++) {
        tp_object profile = shape_circle(zero_weights);
        for (size_t i = 0; i < profile.axis->count; i++) {
            profile.points[i].x += 2.5 * profile.points[i].w;
        }
        tp_scene scene = {0};
        add(&scene, shape_revolve(profile, zero_weights));
        assert_solid(*state, &scene);
    }
}

static void exact_spheres_are_closed(void **state)
{
    static const tp_vec4 meridian[] = {{0, -1, 0, 1}, {1, 0, 0, 0}, {0, 1, 0, 1}};
    tp_scene scene = {0};
    add(&scene, shape_revolve(shape_curve((tp_axis){.degree = 2, .count = 3}, meridian), true));
    assert_solid(*state, &scene);
    shape_sphere(&scene);
    assert_solid(*state, &scene);
}

static void a_cylinder_closes_with_caps_of_other_weights(void **state)
{
    static const tp_vec4 corners[] = {{0, -1, 0, 1}, {1, -1, 0, 1}, {1, 1, 0, 1}, {0, 1, 0, 1}};
    static const double factors[] = {3, 1, -0.7};
    tp_scene scene = {0};
    for (int i = 0; i < 3; i++) {
        const tp_vec4 ends[] = {tp_scale4(corners[i], factors[i]),
                                tp_scale4(corners[i + 1], factors[i])};
        add(&scene, shape_revolve(shape_curve((tp_axis){.degree = 1, .count = 2}, ends), false));
    }
    assert_solid(*state, &scene);
}

/* Five uneven spans, whose knots and points go on round the end. */
static tp_axis periodic_axis(int degree)
{
    static const double gaps[] = {0.7, 1.3, 0.9, 1.1, 0.6};
    double knots[5 + 2 * TP_MAX_DEGREE + 1] = {0};
    for (size_t i = 1; i < TP_COUNT(knots); i++) {
        knots[i] = knots[i - 1] + gaps[i % 5];
    }
    return shape_knot_axis(degree, knots, 5 + 2 * (size_t)degree + 1);
}

static void periodic_nurbs_are_closed(void **state)
{
    for (int degree = 2; degree <= 4; degree++) {
        tp_object torus = shape_surface(periodic_axis(degree), periodic_axis(3));
        torus.rational = true;
        for (size_t i = 0; i < tp_object_point_count(&torus); i++) {
            const double a = 0.4 * TP_PI * (double)(i % torus.axis->count % 5);
            const double b = 0.4 * TP_PI * (double)(i / torus.axis->count % 5);
            const tp_vec4 place = {(2 + cos(b)) * cos(a), (2 + cos(b)) * sin(a), sin(b), 1};
            torus.points[i] = tp_scale4(place, 1 + 0.4 * sin(a + b));
        }
        tp_scene scene = {0};
        add(&scene, torus);
        assert_solid(*state, &scene);
    }
}

static void a_break_is_left_open(void **state)
{
    static const double knots[] = {0, 0, 1, 1, 3, 3};
    static const tp_vec4 steps[] = {{1, 0, 0, 1}, {1, 1, 0, 1}, {0.6, 1.2, 0, 1}, {0.6, 2, 0, 1}};
    tp_scene scene = {0};
    add(&scene,
        shape_revolve(shape_curve(shape_knot_axis(1, knots, TP_COUNT(knots)), steps), false));
    assert_accurate(*state, &scene);
    const tp_view view = rig_view(&scene, rig_framing(&scene), 240);
    assert_int_equal(open_edges(*state, &scene, &view, (tp_detail){.level = 5}), 4 * 4 * 5);
    tp_scene_clear(&scene);
}

/* A corner of a square pyramid, or a blend of them, pushed out toward a sphere. */
static tp_vec4 pyramid_point(const double shares[5], bool rational)
{
    const tp_vec3 flat = {shares[0] - shares[2], shares[1] - shares[3], 1.5 * shares[4] - 0.5};
    const tp_vec3 place = tp_scale(flat, 0.6 + 0.4 / tp_length(flat));
    return tp_scale4((tp_vec4){place.x, place.y, place.z, 1}, rational ? 1 + 0.3 * flat.x : 1);
}

/* Each side has its apex at another of its corners. */
static void add_pyramid_sides(tp_scene *scene, int degree, bool rational)
{
    for (int side = 0; side < 4; side++) {
        const int corners[3] = {side, (side + 1) % 4, 4};
        tp_object triangle = shape_triangle(degree);
        triangle.rational = rational;
        tp_vec4 *point = triangle.points;
        for (int j = 0; j <= degree; j++) {
            for (int i = 0; i + j <= degree; i++) {
                double shares[5] = {0};
                shares[corners[side % 3]] = (double)(degree - i - j) / degree;
                shares[corners[(side + 1) % 3]] = (double)i / degree;
                shares[corners[(side + 2) % 3]] = (double)j / degree;
                *point++ = pyramid_point(shares, rational);
            }
        }
        add(scene, triangle);
    }
}

static tp_object pyramid_base(int degree, bool rational)
{
    const tp_axis axis = {.degree = degree, .count = (size_t)degree + 1};
    tp_object base = shape_surface(axis, axis);
    base.rational = rational;
    for (int i = 0; i < (degree + 1) * (degree + 1); i++) {
        const div_t at = div(i, degree + 1);
        const double u = (double)at.rem / degree;
        const double v = (double)at.quot / degree;
        base.points[i] = pyramid_point(
            (double[]){(1 - u) * (1 - v), u * (1 - v), u * v, (1 - u) * v, 0}, rational);
    }
    return base;
}

static void triangles_close_with_quads(void **state)
{
    for (int degree = 1; degree <= 6; degree++) {
        tp_scene scene = {0};
        add_pyramid_sides(&scene, degree, degree % 2 == 0);
        add(&scene, pyramid_base(degree, degree % 2 == 0));
        assert_solid(*state, &scene);
    }
}

/* The Coons patch with the borders of one Bézier patch, which it frees. */
static tp_object coons_of(tp_object patch)
{
    const size_t count = patch.axis->count;
    const size_t firsts[] = {0, count * (count - 1), 0, count - 1};
    tp_object borders[TP_BORDER_COUNT];
    for (size_t i = 0; i < TP_BORDER_COUNT; i++) {
        tp_vec4 points[TP_MAX_ORDER];
        for (size_t k = 0; k < count; k++) {
            points[k] = patch.points[firsts[i] + k * (i < 2 ? 1 : count)];
        }
        borders[i] = shape_curve(patch.axis[TP_U], points);
    }
    tp_object_free(&patch);
    return shape_coons(borders);
}

static void coons_patches_close_with_triangles(void **state)
{
    tp_scene scene = {0};
    add_pyramid_sides(&scene, 3, false);
    add(&scene, coons_of(pyramid_base(3, false)));
    assert_solid(*state, &scene);
    add(&scene, coons_of(pyramid_base(2, true)));
    assert_accurate(*state, &scene);
    tp_scene_clear(&scene);
}

static void different_degrees_across_an_edge_are_closed(void **state)
{
    static const int degrees[] = {1, 3, 15, 2, 6};
    tp_scene scene = {0};
    for (int band = 0; band < 5; band++) {
        const int degree = degrees[band];
        tp_object surface = shape_surface((tp_axis){.degree = 3, .count = 9, .closed = true},
                                          (tp_axis){.degree = degree, .count = (size_t)degree + 1});
        for (int i = 0; i < 9 * (degree + 1); i++) {
            const div_t at = div(i, 9);
            const double a = 2 * TP_PI * at.rem / 9;
            const double b = 0.4 * TP_PI * fmod(band + (double)at.quot / degree, 5);
            surface.points[i] = (tp_vec4){(3 + cos(b)) * cos(a), (3 + cos(b)) * sin(a), sin(b), 1};
        }
        add(&scene, surface);
    }
    assert_solid(*state, &scene);
}

static void raised_and_rescaled_neighbours_are_closed(void **state)
{
    tp_scene cubic = {0};
    shape_blob(&cubic, 2, 3);
    tp_scene scene = {0};
    for (size_t i = 0; i < cubic.surfaces.count; i++) {
        tp_bezier_patch net = {.degree = {3, 3}};
        memcpy(net.points, cubic.surfaces.items[i].points, 16 * sizeof(tp_vec4));
        tp_bezier_patch_raise(&net, (int)(i % 2), 3 + (int)(i % 7) / 3);
        tp_object patch = shape_surface(
            (tp_axis){.degree = net.degree[TP_U], .count = (size_t)net.degree[TP_U] + 1},
            (tp_axis){.degree = net.degree[TP_V], .count = (size_t)net.degree[TP_V] + 1});
        patch.rational = i % 3 != 0;
        for (int k = 0; k < tp_bezier_patch_point_count(&net); k++) {
            patch.points[k] = tp_scale4(net.points[k], patch.rational ? 0.3 * (double)i : 1);
        }
        add(&scene, patch);
    }
    tp_scene_clear(&cubic);
    assert_solid(*state, &scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exact_tori_are_closed),
        cmocka_unit_test(exact_spheres_are_closed),
        cmocka_unit_test(a_cylinder_closes_with_caps_of_other_weights),
        cmocka_unit_test(periodic_nurbs_are_closed),
        cmocka_unit_test(a_break_is_left_open),
        cmocka_unit_test(triangles_close_with_quads),
        cmocka_unit_test(coons_patches_close_with_triangles),
        cmocka_unit_test(different_degrees_across_an_edge_are_closed),
        cmocka_unit_test(raised_and_rescaled_neighbours_are_closed),
    };
    return cmocka_run_group_tests(tests, rig_setup, rig_teardown);
}
