#include "measure/joint.h"
#include "measure/landmarks.h"
#include "measure/length.h"
#include "measure/nearest.h"
#include "overlay/curvature_comb.h"
#include "overlay/curve.h"
#include "overlay/hull.h"
#include "support/check.h"
#include "support/shapes.h"

static const tp_vec4 twisted[] = {
    {0, 0, 0, 1}, {1.0 / 3, 0, 0, 1}, {2.0 / 3, 1.0 / 3, 0, 1}, {1, 1, 1, 1}};

static tp_curve add(tp_scene *scene, tp_object shape)
{
    shape_add(scene, &shape);
    return tp_scene_curve(scene, scene->curves.count - 1);
}

/* Weights in the ratio `skew` change the parametrisation, and not the shape. */
static tp_curve add_bezier(tp_scene *scene, int degree, const tp_vec4 *given, double skew,
                           double scale)
{
    tp_vec4 points[TP_MAX_ORDER];
    for (int i = 0; i <= degree; i++) {
        points[i] = tp_scale4(given[i], scale * pow(skew, i));
        points[i].w = given[i].w * pow(skew, i);
    }
    const tp_axis axis = {.basis = TP_BASIS_BEZIER, .degree = degree, .count = (size_t)degree + 1};
    return add(scene, shape_curve(axis, points));
}

static void assert_twisted(const tp_curve *curve, double scale)
{
    for (int i = 0; i <= 10; i++) {
        const tp_frenet at = tp_curve_frenet(curve, i / 10.0);
        const double t = at.point.x / scale;
        const double cross = 9 * pow(t, 4) + 9 * t * t + 1;
        assert_near(at.curvature * scale, 2 * sqrt(cross) / pow(1 + 4 * t * t + 9 * pow(t, 4), 1.5),
                    1e-9);
        assert_near(at.torsion * scale, 3 / cross, 1e-8);
        assert_near(at.binormal.z, 1 / sqrt(cross), 1e-9);
    }
}

static void twisted_cubic_at_any_scale_and_speed(void **state)
{
    (void)state;
    for (int power = -60; power <= 60; power += 30) {
        for (int skew = 1; skew < 30; skew *= 5) {
            tp_scene scene = {0};
            const tp_curve curve = add_bezier(&scene, 3, twisted, skew, pow(10, power));
            assert_twisted(&curve, pow(10, power));
            tp_scene_clear(&scene);
        }
    }
}

static void lattice_makes_a_line_the_twisted_cubic(void **state)
{
    (void)state;
    tp_scene scene = {0};
    tp_error error;
    const tp_curve plain = add_bezier(&scene, 3, twisted, 1, 1);
    const double length = tp_curve_length(&plain);
    assert_ok(tp_lattice_make(&scene.lattice, (tp_box){{0, 0, 0}, {1, 0, 0}},
                              (const int[]){4, 1, 1}, &error),
              error);
    for (int i = 0; i < 4; i++) {
        scene.lattice.points[i] = tp_xyz(twisted[i]);
    }
    const tp_curve curve =
        add_bezier(&scene, 1, (const tp_vec4[]){{0, 0, 0, 1}, {1, 0, 0, 1}}, 3, 1);
    assert_twisted(&curve, 1);
    assert_near(tp_curve_length(&curve), length, 1e-10);
    tp_nearest found;
    assert_ok(tp_scene_nearest(&scene, 1, 1, (tp_vec3){0.4, 0.35, 0.125}, &found, &error), error);
    assert_near(found.point.x, 0.5, 1e-10);
    tp_scene_clear(&scene);
}

static void lattice_makes_a_sphere_an_ellipsoid(void **state)
{
    (void)state;
    tp_scene scene = {0};
    tp_error error;
    shape_sphere(&scene);
    assert_ok(tp_lattice_make(&scene.lattice, (tp_box){{-1, -1, -1}, {1, 1, 1}},
                              (const int[]){2, 3, 4}, &error),
              error);
    for (size_t i = 0; i < tp_lattice_size(&scene.lattice); i++) {
        scene.lattice.points[i].z *= 2;
    }
    const tp_differential at = tp_scene_differential(&scene, 0, 0.3, 0.7);
    const tp_vec3 gradient = {at.point.x, at.point.y, at.point.z / 4};
    assert_near(at.gaussian, 1 / (4 * pow(tp_length(gradient), 4)), 1e-12);
    tp_nearest found;
    const tp_vec3 place = tp_add(at.point, tp_normalise(gradient));
    assert_ok(tp_scene_nearest(&scene, 0, 1, place, &found, &error), error);
    assert_near(tp_length(tp_sub(found.point, at.point)), 0, 1e-9);
    tp_scene_clear(&scene);
}

/* Asserts how many there are of each kind, and returns the first. */
static tp_landmark landmarks(const tp_curve *curve, int inflections, int cusps, int maxima,
                             int minima)
{
    tp_landmarks marks = {0};
    tp_error error;
    assert_ok(tp_curve_landmarks(curve, &marks, &error), error);
    int counts[4] = {0};
    for (size_t i = 0; i < marks.count; i++) {
        counts[marks.items[i].kind]++;
    }
    require(counts[0] == inflections && counts[1] == cusps && counts[2] == maxima &&
                counts[3] == minima,
            "found %d %d %d %d, expected %d %d %d %d", counts[0], counts[1], counts[2], counts[3],
            inflections, cusps, maxima, minima);
    const tp_landmark first = marks.count > 0 ? marks.items[0] : (tp_landmark){0};
    TP_FREE(marks);
    return first;
}

static void circle_and_ellipse(void **state)
{
    (void)state;
    for (int zero_weights = 0; zero_weights < 2; zero_weights++) {
        tp_scene scene = {0};
        const tp_curve circle = add(&scene, shape_circle(zero_weights));
        assert_near(tp_curve_length(&circle), 2 * TP_PI, 1e-10);
        const tp_frenet at = tp_curve_frenet(&circle, tp_curve_at_length(&circle, 2));
        assert_near(at.point.x, cos(2), 1e-10);
        assert_near(at.curvature, 1, 1e-12);
        assert_int_equal(tp_curve_joint(&circle, 0).geometric, 2);
        landmarks(&circle, 0, 0, 0, 0);
        tp_object stretched = shape_circle(zero_weights);
        for (size_t i = 0; i < stretched.axis[TP_U].count; i++) {
            stretched.points[i].x *= -2;
        }
        const tp_curve ellipse = add(&scene, stretched);
        assert_near(landmarks(&ellipse, 0, 0, 2, 2).curvature, -2, 1e-9);
        tp_scene_clear(&scene);
    }
}

static void landmarks_of_cubics(void **state)
{
    (void)state;
    /* y = x³, (t², t³) for t from -1 to 2, and a line that is travelled unevenly. */
    static const tp_vec4 cube[] = {{-1, -1, 0, 1}, {0, 2, 0, 1}, {1, -4, 0, 1}, {2, 8, 0, 1}};
    static const tp_vec4 cusp[] = {{1, -1, 0, 1}, {-1, 2, 0, 1}, {0, -4, 0, 1}, {4, 8, 0, 1}};
    static const tp_vec4 line[] = {{1, 2, 3, 1}, {1, 2, 3, 1}, {1.1, 2.3, 3.7, 1}, {2, 5, 10, 1}};
    for (int power = -40; power <= 40; power += 20) {
        for (int skew = 1; skew < 200; skew *= 10) {
            const double scale = pow(10, power);
            tp_scene scene = {0};
            tp_curve curve = add_bezier(&scene, 3, cube, skew, scale);
            assert_near(landmarks(&curve, 1, 0, 2, 0).point.x / scale, -pow(45, -0.25), 1e-9);
            curve = add_bezier(&scene, 3, cusp, skew, scale);
            const tp_landmark tip = landmarks(&curve, 0, 1, 0, 0);
            assert_near(tip.u, 1 / (1 + 2.0 * skew), 1e-9);
            assert_int_equal(tp_curve_frenet(&curve, 1 / (1 + 2.0 * skew)).kind, TP_POINT_SINGULAR);
            assert_near(tp_curve_length(&curve) / scale, (pow(13, 1.5) + pow(40, 1.5) - 16) / 27,
                        1e-9);
            curve = add_bezier(&scene, 3, line, skew, scale);
            landmarks(&curve, 0, 0, 0, 0);
            for (int i = 0; i <= 4; i++) {
                const tp_frenet at = tp_curve_frenet(&curve, i / 4.0);
                assert_true(at.curvature == 0 && at.torsion == 0);
                assert_near(tp_dot(tp_cross(at.normal, at.binormal), (tp_vec3){1, 3, 7}), sqrt(59),
                            1e-9);
            }
            tp_scene_clear(&scene);
        }
    }
}

static void a_parabola_that_starts_at_rest_keeps_its_curvature(void **state)
{
    (void)state;
    static const tp_vec4 points[] = {
        {0, 0, 0, 1}, {0, 0, 0, 1}, {1.0 / 6, 0, 0, 1}, {0.5, 0, 0, 1}, {1, 1, 0, 1}};
    tp_scene scene = {0};
    const tp_curve curve = add_bezier(&scene, 4, points, 1, 1);
    const tp_frenet at = tp_curve_frenet(&curve, 0);
    assert_int_equal(at.kind, TP_POINT_STATIONARY);
    assert_near(at.curvature, 2, 1e-5);
    assert_near(at.tangent.x, 1, 1e-12);
    tp_scene_clear(&scene);
}

static void quadratics_have_their_lengths(void **state)
{
    (void)state;
    const struct {
        tp_vec4 middle, end;
        double length;
    } cases[] = {
        {{0.5, 0, 0, 1}, {1, 1, 0, 1}, sqrt(5) / 2 + asinh(2) / 4},
        {{1, 0, 0, 1}, {2, 0, 0, 1}, 2},
        {{1, 1e-9, 0, 1}, {2, 0, 0, 1}, 2},
        {{0, 0, 0, 1}, {0, 3, 4, 1}, 5},
        {{0, 0, 0, 1}, {0, 0, 0, 1}, 0},
        {{2, 0, 0, 1}, {0, 0, 0, 1}, 2},
        {{2, 0, 0, 1}, {1, 1e-8, 0, 1}, 5.0 / 3},
    };
    for (size_t i = 0; i < 2 * TP_COUNT(cases); i++) {
        tp_scene scene = {0};
        const tp_vec4 points[] = {{0, 0, 0, 1}, cases[i / 2].middle, cases[i / 2].end};
        const tp_curve curve = add_bezier(&scene, 2, points, i % 2 == 0 ? 1 : 7, 1);
        assert_near(tp_curve_length(&curve), cases[i / 2].length, 1e-10);
        tp_scene_clear(&scene);
    }
}

static void each_repeat_of_a_knot_costs_an_order(void **state)
{
    (void)state;
    static const tp_joint_class expected[] = {TP_JOINT_C2, TP_JOINT_C1, TP_JOINT_C0,
                                              TP_JOINT_BREAK};
    uint64_t seed = 5;
    for (size_t repeats = 1; repeats <= 4; repeats++) {
        double knots[12] = {0};
        tp_vec4 points[8];
        for (size_t i = 0; i < 8; i++) {
            knots[4 + i] = i < repeats ? 0.3 : 1;
            points[i] =
                (tp_vec4){(double)i, random_between(&seed, -1, 1), random_between(&seed, -1, 1), 1};
        }
        tp_scene scene = {0};
        const tp_curve curve =
            add(&scene, shape_curve(shape_knot_axis(3, knots, 8 + repeats), points));
        assert_int_equal(tp_curve_joint(&curve, 1).continuity, expected[repeats - 1]);
        tp_scene_clear(&scene);
    }
}

static void no_sample_is_nearer_than_the_nearest_point(void **state)
{
    (void)state;
    uint64_t seed = 9;
    for (int round = 0; round < 20; round++) {
        tp_scene scene = {0};
        tp_error error;
        shape_random_patch(&scene, 2 + round % 5, 4, round % 2 == 0, seed);
        const tp_vec3 place = {random_between(&seed, -2, 2), random_between(&seed, -1, 1),
                               random_between(&seed, -1, 1)};
        tp_nearest found;
        assert_ok(tp_scene_nearest(&scene, 0, 1, place, &found, &error), error);
        assert_near(tp_length(tp_sub(
                        tp_scene_differential(&scene, 0, found.uv[0], found.uv[1]).point, place)),
                    found.distance, 1e-12);
        for (int i = 0; i <= 30; i++) {
            for (int j = 0; j <= 30; j++) {
                const tp_vec3 point = tp_scene_differential(&scene, 0, i / 30.0, j / 30.0).point;
                assert_at_most(found.distance, tp_length(tp_sub(point, place)) + 1e-12);
            }
        }
        tp_scene_clear(&scene);
    }
}

static size_t hull_edges(const tp_vec3 *points, size_t count)
{
    tp_strokes strokes = {0};
    assert_true(tp_hull_draw(&strokes, points, count, (tp_pen){0}));
    const size_t edges = strokes.count;
    TP_FREE(strokes);
    return edges;
}

static void hulls_have_the_edges_that_they_should(void **state)
{
    (void)state;
    tp_vec3 points[200];
    for (int i = 0; i < 54; i++) {
        const int place[3] = {i % 3, i / 3 % 3, i / 9 % 3};
        points[i] =
            (tp_vec3){place[0] * 0.1 + place[1] * 0.3, place[1] * 0.7, place[2] + place[0] * 0.2};
    }
    assert_int_equal(hull_edges(points, 3), 1);
    assert_int_equal(hull_edges(points, 9), 4);
    assert_int_equal(hull_edges(points, 54), 12);
    uint64_t seed = 3;
    for (size_t i = 0; i < TP_COUNT(points); i++) {
        points[i] =
            tp_normalise((tp_vec3){random_between(&seed, -1, 1), random_between(&seed, -1, 1),
                                   random_between(&seed, -1, 1)});
    }
    assert_int_equal(hull_edges(points, TP_COUNT(points)), 3 * TP_COUNT(points) - 6);
}

static void the_hull_holds_a_curve_that_leaves_its_points(void **state)
{
    (void)state;
    static const tp_vec4 square[] = {{1, 1, 0, 1}, {-1, 1, 0, 1}, {-1, -1, 0, 1}, {1, -1, 0, 1}};
    tp_scene scene = {0};
    add(&scene, shape_circle(true));
    add(&scene, shape_curve(shape_axis(TP_BASIS_CATMULL_ROM, 4, true), square));
    for (size_t k = 0; k < scene.curves.count; k++) {
        const tp_curve curve = tp_scene_curve(&scene, k);
        tp_strokes strokes = {0};
        assert_true(tp_curve_draw_hull(&strokes, &curve) && strokes.count >= 4);
        for (size_t i = 0; i < 50 * strokes.count; i++) {
            const tp_vec3 *ends = strokes.items[i / 50].ends;
            const tp_vec3 edge = tp_sub(ends[1], ends[0]);
            const tp_vec3 point = tp_curve_frenet(&curve, (double)(i % 50) / 50).point;
            assert_at_most(tp_cross(edge, tp_sub(point, ends[0])).z * tp_cross(edge, ends[0]).z,
                           1e-12);
        }
        TP_FREE(strokes);
    }
    tp_scene_clear(&scene);
}

static void the_comb_of_a_circle_is_a_larger_circle(void **state)
{
    (void)state;
    tp_scene scene = {0};
    const tp_curve circle = add(&scene, shape_circle(false));
    const tp_view view = {.ortho = true, .focal = 100};
    tp_strokes strokes = {0};
    require(tp_curve_draw_comb(&strokes, &circle, &view) && strokes.count > 80, "no comb");
    const double radius = tp_length(strokes.items[0].ends[1]);
    assert_at_most(1.1, radius);
    for (size_t i = 0; i < strokes.count; i++) {
        assert_near(tp_length(strokes.items[i].ends[1]), radius, 1e-12);
    }
    TP_FREE(strokes);
    tp_scene_clear(&scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(twisted_cubic_at_any_scale_and_speed),
        cmocka_unit_test(lattice_makes_a_line_the_twisted_cubic),
        cmocka_unit_test(lattice_makes_a_sphere_an_ellipsoid),
        cmocka_unit_test(circle_and_ellipse),
        cmocka_unit_test(landmarks_of_cubics),
        cmocka_unit_test(a_parabola_that_starts_at_rest_keeps_its_curvature),
        cmocka_unit_test(quadratics_have_their_lengths),
        cmocka_unit_test(each_repeat_of_a_knot_costs_an_order),
        cmocka_unit_test(no_sample_is_nearer_than_the_nearest_point),
        cmocka_unit_test(hulls_have_the_edges_that_they_should),
        cmocka_unit_test(the_hull_holds_a_curve_that_leaves_its_points),
        cmocka_unit_test(the_comb_of_a_circle_is_a_larger_circle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
