/* Knots and the spline bases, held against their definitions. */
#include "measure/area.h"
#include "measure/bounds.h"
#include "support/nets.h"

static tp_axis shaped(tp_basis basis, double first, double second, double third)
{
    return (tp_axis){.basis = basis, .degree = 3, .count = 7, .shape = {first, second, third}};
}

static void assert_same_curves(tp_axis a, tp_axis b)
{
    tp_object curves[2] = {scattered_curve(a, 1), scattered_curve(b, 1)};
    for (int i = 0; i <= 20; i++) {
        assert_same_place(place_at(&curves[0], i / 20.0, 0), place_at(&curves[1], i / 20.0, 0),
                          1e-14);
    }
    tp_object_free(&curves[0]);
    tp_object_free(&curves[1]);
}

static void neutral_shapes_give_the_plain_bases(void **state)
{
    (void)state;
    static const double uniform[] = {3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13};
    assert_same_curves(shaped(TP_BASIS_KOCHANEK_BARTELS, 0, 0, 0),
                       shaped(TP_BASIS_CATMULL_ROM, 0, 0, 0));
    assert_same_curves(shaped(TP_BASIS_BETA, 1, 0, 0), shaped(TP_BASIS_BSPLINE, 0, 0, 0));
    assert_same_curves(shape_knot_axis(3, uniform, TP_COUNT(uniform)),
                       shaped(TP_BASIS_BSPLINE, 0, 0, 0));
}

typedef struct {
    tp_vec3 place, slope, bend;
} jet;

/* Of a cubic span, at its start or its end. */
static jet jet_at(const tp_object *curve, size_t span, bool at_end)
{
    tp_bezier_patch net;
    tp_object_net(curve, span, &net);
    tp_vec3 p[3];
    for (int i = 0; i < 3; i++) {
        p[i] = tp_xyz(net.points[at_end ? 3 - i : i]);
    }
    return (jet){p[0], tp_scale(tp_sub(p[1], p[0]), at_end ? -3 : 3),
                 tp_scale(tp_add(tp_sub(p[0], p[1]), tp_sub(p[2], p[1])), 6)};
}

static void kochanek_bartels_weighs_its_chords(void **state)
{
    (void)state;
    /* The shares of the chords before and after a point, in the tangents that reach and leave it.
     */
    static const struct {
        double shape[3], in[2], out[2];
    } cases[] = {
        {{1, 0.3, 0.4}, {0, 0}, {0, 0}},
        {{0, -1, 0}, {1, 0}, {0, 1}},
        {{0, 0, 1}, {1, 0}, {1, 0}},
        {{-1, 0, -1}, {0, 2}, {0, 2}},
    };
    for (size_t i = 0; i < TP_COUNT(cases); i++) {
        const double *shape = cases[i].shape;
        tp_object curve =
            scattered_curve(shaped(TP_BASIS_KOCHANEK_BARTELS, shape[0], shape[1], shape[2]), i);
        const tp_vec3 point = tp_xyz(curve.points[2]);
        const tp_vec3 before = tp_sub(point, tp_xyz(curve.points[1]));
        const tp_vec3 after = tp_sub(tp_xyz(curve.points[3]), point);
        for (size_t span = 0; span < 2; span++) {
            const double *shares = span == 0 ? cases[i].in : cases[i].out;
            const jet there = jet_at(&curve, span, span == 0);
            assert_same_place(there.place, point, 0);
            assert_same_place(there.slope,
                              tp_add(tp_scale(before, shares[0]), tp_scale(after, shares[1])),
                              1e-14);
        }
        tp_object_free(&curve);
    }
}

/* Barsky's conditions, which for a bias of 1 and a tension of 0 say C2. */
static void assert_g2(const tp_object *curve, double bias, double tension)
{
    const size_t spans = tp_object_patch_count(curve);
    for (size_t span = 0; span + !curve->axis[TP_U].closed < spans; span++) {
        const jet in = jet_at(curve, span, true);
        const jet out = jet_at(curve, (span + 1) % spans, false);
        assert_same_place(out.place, in.place, 1e-14);
        assert_same_place(out.slope, tp_scale(in.slope, bias), 1e-13);
        assert_same_place(
            out.bend, tp_add(tp_scale(in.bend, bias * bias), tp_scale(in.slope, tension)), 1e-12);
    }
}

static void beta_splines_are_g2(void **state)
{
    (void)state;
    for (uint64_t round = 0, seed = 1; round < 20; round++) {
        const double bias = random_between(&seed, 0.2, 4);
        const double tension = random_between(&seed, -1, 20);
        tp_object curve = scattered_curve(shaped(TP_BASIS_BETA, bias, tension, 0), round);
        assert_g2(&curve, bias, tension);
        tp_object_free(&curve);
    }
    assert_refused(shape_surface(shaped(TP_BASIS_BETA, 0, 0, 0), shaped(TP_BASIS_BETA, 1, 0, 0)),
                   "bias along u is 0");
    assert_refused(shape_surface(shaped(TP_BASIS_BETA, 1, 0, 0), shaped(TP_BASIS_BETA, 1, -12, 0)),
                   "tension along v is -12");
    assert_refused(
        shape_surface(shaped(TP_BASIS_KOCHANEK_BARTELS, 0, NAN, 0), shaped(TP_BASIS_BETA, 1, 0, 0)),
        "parameter 2");
}

static void natural_curves_interpolate_and_are_c2(void **state)
{
    (void)state;
    static const size_t counts[] = {2, 3, 4, 9, 40, 41, 42, 43, 200};
    for (size_t i = 0; i < 2 * TP_COUNT(counts); i++) {
        const tp_axis axis = {
            .basis = TP_BASIS_NATURAL, .degree = 3, .count = counts[i / 2], .closed = i % 2 == 1};
        tp_object curve = scattered_curve(axis, i);
        const size_t spans = tp_object_patch_count(&curve);
        assert_int_equal(spans, axis.count - !axis.closed);
        for (size_t k = 0; k <= spans; k++) {
            assert_same_place(place_at(&curve, (double)k / (double)spans, 0),
                              tp_xyz(curve.points[k % axis.count]), 1e-14);
        }
        assert_g2(&curve, 1, 0);
        if (!axis.closed) {
            assert_at_most(tp_length(jet_at(&curve, 0, false).bend), 1e-13);
            assert_at_most(tp_length(jet_at(&curve, spans - 1, true).bend), 1e-13);
        }
        tp_object_free(&curve);
    }
}

static void natural_meshes_interpolate_after_an_edit(void **state)
{
    (void)state;
    for (unsigned kind = 0; kind < 8; kind++) {
        tp_object mesh = scattered(shape_surface(shape_axis(TP_BASIS_NATURAL, 5, (kind & 1U) != 0),
                                                 shape_axis(TP_BASIS_NATURAL, 3, (kind & 2U) != 0)),
                                   (kind & 4U) != 0, kind);
        mesh.points[7].z += 3;
        mesh = checked(mesh);
        for (size_t i = 0; i < tp_object_point_count(&mesh); i++) {
            const size_t row = i / mesh.axis[TP_U].count;
            const size_t column = i % mesh.axis[TP_U].count;
            assert_same_place(place_at(&mesh, (double)column / 5, (double)row / 3),
                              tp_affine(mesh.points[i]), 1e-13);
        }
        tp_object_free(&mesh);
    }
}

/* Marsden's identity: these control points give (t, t², 0) over any knots. */
static tp_object parabola(tp_axis axis)
{
    tp_vec4 points[64];
    for (size_t i = 0; i < axis.count; i++) {
        double sum = 0;
        double pairs = 0;
        for (size_t k = 1; k <= (size_t)axis.degree; k++) {
            pairs += sum * axis.knots[i + k];
            sum += axis.knots[i + k];
        }
        points[i] =
            (tp_vec4){sum / axis.degree, 2 * pairs / (axis.degree * (axis.degree - 1)), 0, 1};
    }
    return shape_curve(axis, points);
}

static void assert_parabola(tp_axis axis, double from, double to)
{
    tp_object curve = checked(parabola(axis));
    assert_near(curve.axis[TP_U].range[0], from, 0);
    assert_near(curve.axis[TP_U].range[1], to, 0);
    for (int i = 0; i <= 30; i++) {
        const double t = from + (to - from) * i / 30;
        assert_same_place(place_at(&curve, i / 30.0, 0), ((tp_vec3){t, t * t, 0}), 1e-11);
    }
    tp_object_free(&curve);
}

static void any_knots_and_range_reproduce_a_parabola(void **state)
{
    (void)state;
    uint64_t seed = 5;
    for (int round = 0; round < 140; round++) {
        const int degree = 2 + round % 14;
        double knots[50] = {-3};
        for (size_t i = 1; i < TP_COUNT(knots); i++) {
            knots[i] = knots[i - 1] + fmax(0, random_between(&seed, i == 25 ? 0.1 : -0.6, 0.6));
        }
        tp_axis axis = shape_knot_axis(degree, knots, TP_COUNT(knots));
        const double cut = round % 3 * 0.17 * (knots[axis.count] - knots[degree]);
        axis.range[0] = knots[degree] + cut;
        axis.range[1] = knots[axis.count] - cut / 2;
        assert_parabola(axis, axis.range[0], axis.range[1]);
    }
}

static tp_axis ranged(double from, double to)
{
    static const double knots[] = {0, 0, 0, 0, 1, 2, 3, 4, 4, 4, 5};
    tp_axis axis = shape_knot_axis(3, knots, TP_COUNT(knots));
    axis.range[0] = from;
    axis.range[1] = to;
    return axis;
}

static void the_domain_ends_at_the_last_knot_with_full_support(void **state)
{
    (void)state;
    assert_parabola(ranged(0, 0), 0, 4);
    assert_parabola(ranged(-1e-7, 4.000001), 0, 4);
    tp_object curve = parabola(ranged(1, 2.5));
    assert_int_equal(tp_axis_span_count(curve.axis), 2);
    tp_object_free(&curve);
}

static void bad_knots_are_refused(void **state)
{
    (void)state;
    assert_refused(parabola(ranged(0, 5)), "outside the knots");
    assert_refused(parabola(ranged(NAN, 1)), "outside the knots");
    assert_refused(parabola(ranged(2, 2)), "is empty");
    assert_refused(parabola(ranged(3, 1)), "is empty");
    tp_object curves[5];
    for (size_t i = 0; i < TP_COUNT(curves); i++) {
        curves[i] = parabola(ranged(0, 0));
    }
    curves[0].axis->knots[5] = 0.5;
    assert_refused(curves[0], "decrease: knot 6");
    curves[1].axis->knots[10] = INFINITY;
    assert_refused(curves[1], "knot 11");
    curves[2].axis->knot_count--;
    assert_refused(curves[2], "10 knots along the curve, expected 11");
    curves[3].axis->closed = true;
    assert_refused(curves[3], "only for an open bspline");
    memset(curves[4].axis->knots, 0, 11 * sizeof(double));
    assert_refused(curves[4], "empty range");
}

static void a_break_parts_the_curve(void **state)
{
    (void)state;
    static const double knots[][7] = {{0, 0, 1, 1, 3, 3}, {0, 0, 1, 1, 1, 3, 3}};
    for (size_t extra = 0; extra < 2; extra++) {
        tp_object curve = scattered_curve(shape_knot_axis(1, knots[extra], 6 + extra), 1);
        assert_int_equal(tp_object_patch_count(&curve), 2);
        assert_same_place(place_at(&curve, 1.0 / 3 - 1e-14, 0), tp_xyz(curve.points[1]), 1e-12);
        assert_same_place(place_at(&curve, 1.0 / 3, 0), tp_xyz(curve.points[2 + extra]), 0);
        tp_object_free(&curve);
    }
}

static void circles_are_round_flat_and_within_the_bounds(void **state)
{
    (void)state;
    for (int zero_weights = 0; zero_weights < 2; zero_weights++) {
        tp_scene scene = {0};
        tp_object circle = shape_circle(zero_weights);
        for (size_t i = 0; i < circle.axis->count; i++) {
            circle.points[i].z = 7 * circle.points[i].w;
        }
        shape_add(&scene, &circle);
        for (int i = 0; i <= 50; i++) {
            const tp_vec3 place = place_at(scene.curves.items, i / 50.0, 0);
            assert_near(hypot(place.x, place.y), 1, 1e-15);
            assert_near(place.z, 7, 1e-14);
        }
        assert_int_equal(scene.surfaces.count + scene.patch_count, 0);
        assert_same_place(tp_scene_bounds(&scene).min, ((tp_vec3){-1, -1, 7}), 1e-6);
        assert_same_place(tp_scene_bounds(&scene).max, ((tp_vec3){1, 1, 7}), 1e-6);
        assert_near(tp_scene_area(&scene), 0, 0);
        tp_scene_clear(&scene);
    }
}

static void a_torus_has_the_area_that_pappus_gives(void **state)
{
    (void)state;
    for (int zero_weights = 0; zero_weights < 2; zero_weights++) {
        tp_object profile = shape_circle(zero_weights);
        for (size_t i = 0; i < profile.axis->count; i++) {
            profile.points[i].x += 3 * profile.points[i].w;
        }
        tp_scene scene = {0};
        tp_object torus = shape_revolve(profile, zero_weights);
        shape_add(&scene, &torus);
        assert_near(tp_scene_area(&scene) / (12 * TP_PI * TP_PI), 1, 1e-5);
        assert_same_place(tp_scene_bounds(&scene).max, ((tp_vec3){4, 4, 1}), 1e-5);
        tp_scene_clear(&scene);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(neutral_shapes_give_the_plain_bases),
        cmocka_unit_test(kochanek_bartels_weighs_its_chords),
        cmocka_unit_test(beta_splines_are_g2),
        cmocka_unit_test(natural_curves_interpolate_and_are_c2),
        cmocka_unit_test(natural_meshes_interpolate_after_an_edit),
        cmocka_unit_test(any_knots_and_range_reproduce_a_parabola),
        cmocka_unit_test(the_domain_ends_at_the_last_knot_with_full_support),
        cmocka_unit_test(bad_knots_are_refused),
        cmocka_unit_test(a_break_parts_the_curve),
        cmocka_unit_test(circles_are_round_flat_and_within_the_bounds),
        cmocka_unit_test(a_torus_has_the_area_that_pappus_gives),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
