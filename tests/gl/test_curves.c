/* Curves keep the tolerance, and the judge notices when they do not. */
#include "rig.h"
#include "scene/span.h"
#include "software/curves.h"
#include "software/tiles.h"
#include "support/pictures.h"
#include "support/shapes.h"

enum { MOST_POINTS = 32 };

static tp_axis random_axis(uint64_t *seed, int kind)
{
    if (kind < TP_BASIS_COUNT) {
        return shape_axis((tp_basis)kind, 4, random_between(seed, 0, 1) < 0.5);
    }
    const int degree = (int)random_between(seed, 1, TP_MAX_ORDER);
    if (kind == TP_BASIS_COUNT) {
        return (tp_axis){.basis = TP_BASIS_BEZIER, .degree = degree, .count = (size_t)degree + 1};
    }
    double knots[MOST_POINTS + TP_MAX_ORDER] = {0};
    const size_t count = 2 * (size_t)degree + 5;
    for (size_t i = 1; i < count; i++) {
        knots[i] = knots[i - 1] + (i % 4 == 0 ? 0 : random_between(seed, 0.1, 2));
    }
    return shape_knot_axis(degree, knots, count);
}

/* The kinds are the bases, then a Bézier curve and a B-spline with knots, of any degree. */
static void add_random_curve(tp_scene *scene, uint64_t *seed, int kind, bool weights)
{
    const tp_axis axis = random_axis(seed, kind);
    const bool rational =
        weights && (axis.basis == TP_BASIS_BEZIER || axis.basis == TP_BASIS_BSPLINE);
    tp_vec4 points[MOST_POINTS];
    for (size_t i = 0; i < axis.count; i++) {
        points[i].w = rational ? exp(random_between(seed, -3, 3)) : 1;
        points[i].x = points[i].w * random_between(seed, -1, 1);
        points[i].y = points[i].w * random_between(seed, -1, 1);
        points[i].z = points[i].w * random_between(seed, -1, 1);
    }
    tp_object curve = shape_curve(axis, points);
    shape_add(scene, &curve);
}

/* Looks at a point of the first curve from this far away. */
static tp_view view_of_point(const tp_scene *scene, uint64_t *seed, double distance, bool ortho)
{
    tp_bezier_patch net;
    tp_object_net(&scene->curves.items[0], 0, &net);
    tp_vec3 target = tp_affine(tp_bezier_patch_at(&net, random_between(seed, 0, 1), 0));
    if (tp_lattice_exists(&scene->lattice)) {
        target = tp_add(target, tp_lattice_shift(&scene->lattice, target));
    }
    const double angle = random_between(seed, 0, 2 * TP_PI);
    const tp_vec3 to_eye = {cos(angle), sin(angle), 0.4};
    tp_camera camera = rig_camera(tp_add(target, tp_scale(to_eye, distance)), target);
    camera.ortho = ortho;
    return rig_view(scene, camera, 160);
}

static tp_verdict judge_software(const tp_scene *scene, const tp_view *view, tp_detail detail)
{
    tp_error error;
    tp_probe probe;
    tp_reference *reference = tp_reference_create(scene, &error);
    assert_ok(reference && tp_software_probe(reference, view, detail, &probe, NULL, &error) &&
                  tp_software_probe_curves(reference, view, detail, &probe, NULL, &error),
              error);
    tp_reference_destroy(reference);
    return rig_judge(scene, view, probe, detail.tolerance);
}

static void check_at_any_zoom(tp_renderer *renderer, const tp_scene *scene, uint64_t *seed)
{
    static const double distances[] = {5, 0.3, 1e-2, 1e-5};
    for (size_t i = 0; i < TP_COUNT(distances); i++) {
        const tp_view view =
            view_of_point(scene, seed, distances[i], random_between(seed, 0, 4) < 1);
        const tp_detail detail = {.tolerance = exp(random_between(seed, -2.5, 1))};
        /* A quarter of the tolerance is what curves aim at. */
        rig_verify(renderer, scene, &view, detail, detail.tolerance / 4 + 0.01);
        const tp_verdict software = judge_software(scene, &view, detail);
        assert_true(software.passed && software.covered_pixels > 0);
    }
}

static void every_kind_keeps_the_tolerance(void **state)
{
    uint64_t seed = 61;
    for (int round = 0; round < 4 * (TP_BASIS_COUNT + 2); round++) {
        tp_scene scene = {0};
        add_random_curve(&scene, &seed, round / 4, round % 2 == 1);
        if (round % 4 == 3) {
            shape_transform(&scene, 1, (tp_vec3){3e4, -1e4, 2e4});
        }
        check_at_any_zoom(*state, &scene, &seed);
        tp_scene_clear(&scene);
    }
}

static void a_lattice_deforms_curves(void **state)
{
    uint64_t seed = 62;
    for (int kind = 0; kind < TP_BASIS_COUNT + 2; kind += 3) {
        tp_error error;
        tp_scene scene = {0};
        add_random_curve(&scene, &seed, kind, true);
        const tp_box box = {{-1, -1, -1}, {1, 1, 1}};
        assert_ok(tp_lattice_make(&scene.lattice, box, (const int[3]){3, 4, 2}, &error), error);
        for (size_t i = 0; i < tp_lattice_size(&scene.lattice); i++) {
            scene.lattice.points[i].y += random_between(&seed, -1, 1);
        }
        check_at_any_zoom(*state, &scene, &seed);
        tp_scene_clear(&scene);
    }
}

/* x = 100 t - 50 and y = 160 t (1 - t) - 20, so n segments are 40 / n² off at their middles. */
static void add_parabola(tp_scene *scene)
{
    const tp_vec4 points[] = {{-50, -20, 0, 1}, {0, 60, 0, 1}, {50, -20, 0, 1}};
    tp_object curve = shape_curve((tp_axis){.degree = 2, .count = 3}, points);
    shape_add(scene, &curve);
}

static void levels_give_the_error_of_a_parabola(void **state)
{
    static const struct {
        double level;
        tp_spacing spacing;
        unsigned segments;
    } cases[] = {
        {1, TP_SPACING_EQUAL, 1},           {3.2, TP_SPACING_EQUAL, 4},
        {10, TP_SPACING_EQUAL, 10},         {201, TP_SPACING_EQUAL, 201},
        {5, TP_SPACING_FRACTIONAL_ODD, 5},  {5.5, TP_SPACING_FRACTIONAL_ODD, 7},
        {4, TP_SPACING_FRACTIONAL_EVEN, 4}, {4.5, TP_SPACING_FRACTIONAL_EVEN, 6},
    };
    tp_scene scene = {0};
    add_parabola(&scene);
    const tp_view view = view_from_above((tp_vec3){0}, 128, 72, false);
    for (size_t i = 0; i < TP_COUNT(cases); i++) {
        const tp_detail detail = {.level = cases[i].level, .spacing = cases[i].spacing};
        tp_frame_stats stats = {0};
        const tp_verdict verdict =
            rig_judge(&scene, &view, rig_probe(*state, &scene, &view, detail, &stats), 0.5);
        assert_int_equal(stats.segments, cases[i].segments);
        const double n = cases[i].segments;
        if (detail.spacing == TP_SPACING_EQUAL || detail.level == n) {
            assert_near(verdict.max_error_px, 40 / (n * n), 0.01);
        } else {
            /* Two segments are shorter, by an amount that the driver chooses. */
            assert_true(verdict.max_error_px > 40 / (n * n) + 0.01 &&
                        verdict.max_error_px < 40 / ((n - 2) * (n - 2)) - 0.01);
        }
        assert_int_equal(verdict.passed, n >= 9);
    }
    tp_scene_clear(&scene);
}

static void a_wrong_basis_fails(void **state)
{
    uint64_t seed = 63;
    tp_scene scene = {0};
    add_random_curve(&scene, &seed, TP_BASIS_KOCHANEK_BARTELS, false);
    const tp_view view = rig_view(&scene, rig_framing(&scene), 320);
    const tp_probe probe = rig_probe(*state, &scene, &view, HALF_A_PIXEL, NULL);
    scene.curves.items[0].axis[TP_U].basis = TP_BASIS_CATMULL_ROM;
    const tp_verdict verdict = rig_judge(&scene, &view, probe, 0.5);
    assert_false(verdict.passed);
    assert_true(verdict.max_error_px > 1);
    tp_scene_clear(&scene);
}

static void a_dropped_span_or_a_gap_fails(void **state)
{
    /* A quarter of the circle, a hundredth of it (4 pixels), and all of it. */
    static const double lost[][2] = {{1, 2}, {2.48, 2.52}, {-1, 5}}; /* of its 4 spans */
    tp_scene scene = {0};
    tp_object circle = shape_circle(false);
    shape_add(&scene, &circle);
    shape_transform(&scene, 60, (tp_vec3){0});
    const tp_view view = view_from_above((tp_vec3){0}, 140, 140, true);
    rig_verify(*state, &scene, &view, HALF_A_PIXEL, 0.5);
    for (size_t i = 0; i < TP_COUNT(lost); i++) {
        const tp_probe probe = rig_probe(*state, &scene, &view, HALF_A_PIXEL, NULL);
        for (int at = 0; at < view.width * view.height; at++) {
            probe.curves[at].drawn &=
                probe.curves[at].t < lost[i][0] || probe.curves[at].t > lost[i][1];
        }
        const tp_verdict verdict = rig_judge(&scene, &view, probe, 0.5);
        require(!verdict.passed && verdict.crack_pixels > 0 && verdict.max_error_px <= 0.5,
                "loss %zu: %zu cracks, error %g", i, verdict.crack_pixels, verdict.max_error_px);
    }
    tp_scene_clear(&scene);
}

static void curves_out_of_view_cost_nothing(void **state)
{
    tp_scene scene = {0};
    add_parabola(&scene);
    const tp_view view = view_from_above((tp_vec3){200, 0, 0}, 64, 64, false);
    tp_frame_stats stats = {0};
    tp_probe probe = rig_probe(*state, &scene, &view, HALF_A_PIXEL, &stats);
    assert_int_equal(stats.segments, 0);
    tp_probe_free(&probe);
    tp_scene_clear(&scene);
}

static void a_refresh_follows_moved_points(void **state)
{
    tp_error error;
    tp_scene scene = {0};
    add_parabola(&scene);
    const tp_view view = view_from_above((tp_vec3){0}, 128, 72, false);
    assert_ok(tp_renderer_set_scene(*state, &scene, &error), error);
    scene.curves.items[0].points[1].x = 30;
    tp_probe probe;
    assert_ok(tp_renderer_refresh_curves(*state, &error) &&
                  tp_renderer_probe(*state, &view, HALF_A_PIXEL, &probe, NULL, &error),
              error);
    assert_true(rig_judge(&scene, &view, probe, 0.5).passed);
    tp_scene_clear(&scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_keeps_the_tolerance),
        cmocka_unit_test(a_lattice_deforms_curves),
        cmocka_unit_test(levels_give_the_error_of_a_parabola),
        cmocka_unit_test(a_wrong_basis_fails),
        cmocka_unit_test(a_dropped_span_or_a_gap_fails),
        cmocka_unit_test(curves_out_of_view_cost_nothing),
        cmocka_unit_test(a_refresh_follows_moved_points),
    };
    return cmocka_run_group_tests(tests, rig_setup, rig_teardown);
}
