/* The operations of geom, judged by the reference evaluator. */
#include "ops/approximate.h"
#include "ops/change_basis.h"
#include "ops/operations.h"
#include "ops/raise.h"
#include "ops/refine.h"
#include "reference/surface.h"
#include "scene/form.h"
#include "scene/span.h"
#include "support/check.h"
#include "support/shapes.h"

#include <string.h>

enum { KNOTTED = 2 * TP_BASIS_COUNT, BROKEN, AXIS_KINDS };

/* A curve is judged as the surface between two copies of it. */
static tp_vec3 point_at(const tp_object *shape, double u, double v)
{
    tp_object ribbon = {0};
    if (shape->form == TP_FORM_CURVE) {
        ribbon = shape_surface(shape->axis[TP_U], (tp_axis){.degree = 1, .count = 2});
        ribbon.rational = shape->rational;
        for (size_t i = 0; i < 2 * shape->axis[TP_U].count; i++) {
            ribbon.points[i] = shape->points[i % shape->axis[TP_U].count];
        }
    }
    tp_ref_surface surface;
    require(tp_ref_surface_make(&surface, ribbon.points ? &ribbon : shape), "out of memory");
    const double uv[2] = {u, v};
    tp_ref_span spans[2];
    double st[2];
    for (int d = TP_U; d <= TP_V; d++) {
        spans[d] = tp_ref_span_holding(&surface.axis[d], uv[d]);
        st[d] = (uv[d] - spans[d].start) / (spans[d].end - spans[d].start);
    }
    const tp_vec3 position = tp_ref_surface_evaluate(&surface, spans, st).position;
    tp_ref_surface_free(&surface);
    free(ribbon.points);
    return position;
}

static double apart(tp_vec3 a, tp_vec3 b)
{
    return tp_length(tp_sub(a, b));
}

static tp_axis axis_of_kind(int kind)
{
    static const double uneven[] = {-1, 0, 0.5, 1, 1.3, 2, 2, 3, 3.5, 4, 6};
    static const double broken[] = {0, 0, 0, 1, 1, 1, 1, 2, 2, 2};
    if (kind >= KNOTTED) {
        return kind == KNOTTED ? shape_knot_axis(3, uneven, TP_COUNT(uneven))
                               : shape_knot_axis(2, broken, TP_COUNT(broken));
    }
    return shape_axis((tp_basis)(kind / 2), 4, kind % 2 != 0);
}

static tp_object scatter(tp_object shape, bool rational, uint64_t *seed)
{
    shape.rational = rational;
    for (size_t i = 0; i < tp_object_point_count(&shape); i++) {
        shape.points[i] =
            (tp_vec4){random_between(seed, -1, 1), random_between(seed, -1, 1),
                      random_between(seed, -1, 1), rational ? random_between(seed, 0.8, 1.2) : 1};
    }
    return shape;
}

static tp_object blank_curve(tp_axis axis)
{
    tp_object curve = shape_surface(axis, (tp_axis){.count = 1});
    curve.form = TP_FORM_CURVE;
    return curve;
}

static tp_object random_coons(uint64_t *seed)
{
    static const tp_vec4 corners[4] = {{0, 0, 0, 1}, {1, 0, 0, 1}, {0, 1, 0, 1}, {1, 1, 1, 1}};
    static const int ends[4][2] = {{0, 1}, {2, 3}, {0, 2}, {1, 3}};
    tp_object borders[TP_BORDER_COUNT];
    for (size_t i = 0; i < TP_BORDER_COUNT; i++) {
        borders[i] = scatter(blank_curve(shape_axis(TP_BASIS_BEZIER, 1 + i % 2, false)), 0, seed);
        borders[i].points[0] = corners[ends[i][0]];
        borders[i].points[borders[i].axis[TP_U].count - 1] = corners[ends[i][1]];
    }
    return shape_coons(borders);
}

static size_t count_of(const tp_scene *scene)
{
    return scene->surfaces.count + scene->curves.count;
}

static const tp_object *object(const tp_scene *scene, size_t index)
{
    require(index < count_of(scene), "there is no object %zu", index);
    return index < scene->surfaces.count ? &scene->surfaces.items[index]
                                         : &scene->curves.items[index - scene->surfaces.count];
}

typedef void property(const tp_object *shape, tp_along along, uint64_t *seed);

static void for_every_shape(property *check, bool curves_only)
{
    uint64_t seed = 6;
    tp_scene scene = {0};
    for (int i = 0; i < 2 * AXIS_KINDS; i++) {
        tp_object shapes[] = {
            scatter(blank_curve(axis_of_kind(i / 2)), i % 2, &seed),
            scatter(shape_surface(axis_of_kind(i / 2), axis_of_kind(i * 7 % AXIS_KINDS)), i % 2,
                    &seed),
            i % 4 == 3 ? random_coons(&seed) : scatter(shape_triangle(1 + i % 3), i % 2, &seed),
            shape_circle(i % 2),
        };
        for (size_t k = 0; k < TP_COUNT(shapes); k++) {
            shape_add(&scene, &shapes[k]);
        }
    }
    for (size_t i = 0; i < scene.curves.count; i++) {
        check(&scene.curves.items[i], TP_ALONG_U, &seed);
    }
    for (size_t i = 0; !curves_only && i < 3 * scene.surfaces.count; i++) {
        check(&scene.surfaces.items[i / 3], (tp_along)(i % 3), &seed);
    }
    tp_scene_clear(&scene);
}

/* The whole of `part` is this rectangle of `shape`. */
static void assert_covers(const tp_object *part, const tp_object *shape, const double u[2],
                          const double v[2], uint64_t *seed)
{
    for (int i = 0; i < 12; i++) {
        const double s = random_between(seed, 0, 1);
        const double t = random_between(seed, 0, 1);
        assert_at_most(apart(point_at(part, s, t),
                             point_at(shape, u[0] + s * (u[1] - u[0]), v[0] + t * (v[1] - v[0]))),
                       1e-12);
    }
}

static void assert_same(tp_scene *result, const tp_object *shape, uint64_t *seed)
{
    static const double whole[2] = {0, 1};
    assert_int_equal(count_of(result), 1);
    assert_covers(object(result, 0), shape, whole, whole, seed);
    tp_scene_clear(result);
}

static void check_split(const tp_object *shape, tp_along along, uint64_t *seed)
{
    const size_t columns = along == TP_ALONG_V ? 1 : 2;
    const size_t rows = along == TP_ALONG_U ? 1 : 2;
    for (int on_joint = 0; on_joint < 2; on_joint++) {
        const double at = on_joint ? 0.5 : random_between(seed, 0.01, 0.99);
        const double u[] = {0, columns == 2 ? at : 1, 1};
        const double v[] = {0, rows == 2 ? at : 1, 1};
        tp_scene result = {0};
        tp_error error;
        assert_ok(tp_split(shape, along, at, &result, &error), error);
        assert_int_equal(count_of(&result), columns * rows);
        for (size_t i = 0; i < columns * rows; i++) {
            assert_covers(object(&result, i), shape, u + i % columns, v + i / columns, seed);
        }
        tp_scene_clear(&result);
    }
}

static void check_knot(const tp_object *shape, tp_along along, uint64_t *seed)
{
    const int d = along == TP_ALONG_V ? TP_V : TP_U;
    tp_scene result = {0};
    tp_error error;
    assert_ok(tp_insert_knot(shape, along, random_between(seed, 0, 1), &result, &error), error);
    assert_int_equal(tp_axis_span_count(&object(&result, 0)->axis[d]),
                     tp_axis_span_count(&shape->axis[d]) + 1);
    assert_same(&result, shape, seed);
}

static void check_raise(const tp_object *shape, tp_along along, uint64_t *seed)
{
    const int degree = (int)random_between(seed, 4, TP_MAX_ORDER);
    tp_scene result = {0};
    tp_error error;
    assert_ok(tp_raise_degree(shape, along, degree, &result, &error), error);
    assert_int_equal(object(&result, 0)->axis[along == TP_ALONG_V].degree, degree);
    assert_same(&result, shape, seed);
}

/* Span for span, however the result groups them into objects. */
static void assert_same_spans(tp_scene *result, const tp_object *shape, uint64_t *seed)
{
    const size_t columns = tp_axis_span_count(&shape->axis[TP_U]);
    size_t corner[2] = {0};
    for (size_t i = 0; i < count_of(result); i++) {
        const tp_object *part = object(result, i);
        const size_t spans[2] = {tp_axis_span_count(&part->axis[TP_U]),
                                 tp_axis_span_count(&part->axis[TP_V])};
        for (size_t patch = 0; patch < spans[0] * spans[1]; patch++) {
            double at[2][2];
            for (int d = TP_U; d <= TP_V; d++) {
                const double t = random_between(seed, 0, 1);
                const size_t span = d == TP_U ? patch % spans[0] : patch / spans[0];
                for (size_t k = 0; k < 2; k++) {
                    const tp_axis *axis = k ? &shape->axis[d] : &part->axis[d];
                    at[k][d] = (1 - t) * tp_axis_joint(axis, span + k * corner[d]) +
                               t * tp_axis_joint(axis, span + k * corner[d] + 1);
                }
            }
            assert_at_most(
                apart(point_at(part, at[0][0], at[0][1]), point_at(shape, at[1][0], at[1][1])),
                1e-11);
        }
        corner[TP_U] = (corner[TP_U] + spans[0]) % columns;
        corner[TP_V] += corner[TP_U] == 0 ? spans[1] : 0;
    }
    assert_int_equal(corner[TP_V], tp_axis_span_count(&shape->axis[TP_V]));
    tp_scene_clear(result);
}

static void check_pieces(const tp_object *shape, tp_along along, uint64_t *seed)
{
    (void)along;
    tp_scene result = {0};
    tp_error error;
    assert_ok(tp_extract_pieces(shape, &result, &error), error);
    assert_int_equal(count_of(&result), tp_object_patch_count(shape));
    assert_same_spans(&result, shape, seed);
}

static void check_bases(const tp_object *shape, tp_along along, uint64_t *seed)
{
    const int d = along == TP_ALONG_V ? TP_V : TP_U;
    for (int basis = 0; basis < TP_BASIS_COUNT; basis++) {
        const bool own = (int)shape->axis[d].basis == basis && along != TP_ALONG_BOTH;
        const bool holds_few =
            basis == TP_BASIS_NATURAL || tp_axis_is_spaced(&(tp_axis){.basis = (tp_basis)basis});
        if (holds_few && !own) {
            continue;
        }
        tp_axis like = shape_axis((tp_basis)basis, 1, false);
        tp_target_basis target = {.basis = like.basis, .degree = 3, .step = 1};
        memcpy(target.shape, like.shape, sizeof like.shape);
        if (like.matrix) {
            memcpy(target.matrix, like.matrix, 16 * sizeof(double));
        }
        tp_axis_free(&like);
        tp_scene result = {0};
        tp_error error;
        assert_ok(tp_change_basis(shape, along, &target, &result, &error), error);
        assert_int_equal(object(&result, 0)->axis[d].basis, basis);
        if (own && shape->form != TP_FORM_TRIANGLE) {
            assert_int_equal(object(&result, 0)->axis[d].closed, shape->axis[d].closed);
        }
        (own || basis == TP_BASIS_BSPLINE ? assert_same : assert_same_spans)(&result, shape, seed);
    }
}

static double distance_to_segment(tp_vec3 point, tp_vec3 a, tp_vec3 b)
{
    const tp_vec3 chord = tp_sub(b, a);
    if (tp_dot(tp_sub(point, a), chord) <= 0 || tp_dot(tp_sub(point, b), chord) >= 0) {
        return fmin(apart(point, a), apart(point, b));
    }
    return tp_length(tp_cross(tp_sub(point, a), chord)) / tp_length(chord);
}

static void assert_flat(const tp_object *curve, const tp_lattice *lattice, double tolerance)
{
    tp_polyline line = {0};
    tp_error error;
    assert_ok(tp_curve_flatten(curve, lattice, tolerance, &line, &error), error);
    assert_true(line.items[0].parameter == 0 && line.items[line.count - 1].parameter == 1);
    for (const tp_polyline_vertex *to = line.items + 1; to < line.items + line.count; to++) {
        assert_true(to->starts == (to->parameter == to[-1].parameter));
        for (int k = 1; k < 8 && !to->starts; k++) {
            tp_vec3 point =
                point_at(curve, (k * to->parameter + (8 - k) * to[-1].parameter) / 8, 0);
            point = lattice ? tp_add(point, tp_lattice_shift(lattice, point)) : point;
            assert_at_most(distance_to_segment(point, to[-1].position, to->position), tolerance);
        }
    }
    TP_FREE(line);
}

static void check_polylines(const tp_object *curve, tp_along along, uint64_t *seed)
{
    (void)along;
    assert_flat(curve, NULL, random_between(seed, 1e-3, 0.1));
    tp_polyline line = {0};
    tp_scene result = {0};
    tp_error error;
    assert_ok(tp_curve_step(curve, 7, &line, &error), error);
    assert_ok(tp_add_polyline(curve, &line, &result, &error), error);
    assert_int_equal(tp_object_patch_count(object(&result, 0)), 7 * tp_object_patch_count(curve));
    for (size_t i = 0; i < line.count; i++) {
        const double t = line.items[i].parameter;
        assert_at_most(apart(point_at(curve, t, 0), point_at(object(&result, 0), t, 0)), 1e-12);
    }
    TP_FREE(line);
    tp_scene_clear(&result);
}

/* The distance that it reports is both a bound and reached. */
static void check_quadratics(const tp_object *curve, tp_along along, uint64_t *seed)
{
    (void)along;
    const tp_axis *axis = &curve->axis[TP_U];
    tp_scene result = {0};
    tp_error error;
    double bound = 0;
    const bool possible = !curve->rational || axis->degree < 3;
    assert_int_equal(tp_cubic_to_quadratics(curve, &bound, &result, &error), possible);
    double furthest = 0;
    for (size_t i = 0; possible && i < 30 * tp_axis_span_count(axis); i++) {
        const double share = i % 30 < 3 ? (double)(i % 30) / 3 : random_between(seed, 0, 1);
        const double t =
            (1 - share) * tp_axis_joint(axis, i / 30) + share * tp_axis_joint(axis, i / 30 + 1);
        furthest = fmax(furthest, apart(point_at(curve, t, 0), point_at(object(&result, 0), t, 0)));
        assert_int_equal(object(&result, 0)->axis[TP_U].degree, 2);
    }
    assert_near(furthest, bound, 1e-13);
    tp_scene_clear(&result);
}

static void splitting_keeps_the_shape(void **state)
{
    (void)state;
    for_every_shape(check_split, false);
}

static void a_new_knot_keeps_the_shape(void **state)
{
    (void)state;
    for_every_shape(check_knot, false);
}

static void a_higher_degree_keeps_the_shape(void **state)
{
    (void)state;
    for_every_shape(check_raise, false);
}

static void pieces_and_other_bases_keep_the_shape(void **state)
{
    (void)state;
    for_every_shape(check_pieces, false);
    for_every_shape(check_bases, false);
}

static void approximations_keep_their_bounds(void **state)
{
    (void)state;
    for_every_shape(check_polylines, true);
    for_every_shape(check_quadratics, true);
}

static void awkward_curves_are_flattened(void **state)
{
    (void)state;
    static const tp_vec4 cubics[][4] = {
        {{0, 0, 0, 1}, {1, 1, 0, 1}, {0, 1, 0, 1}, {1, 0, 0, 1}},  /* a cusp */
        {{0, 0, 0, 1}, {1, 1, 0, 1}, {-1, 1, 0, 1}, {0, 0, 0, 1}}, /* a loop with no chord */
        {{0, 0, 0, 1}, {5, 0, 0, 1}, {-4, 0, 0, 1}, {1, 0, 0, 1}}, /* doubles back on a line */
        {{0, 0, 0, 1}, {0, 1, 0, -0.2}, {1e3, 0, 1e3, 1e3}, {1, 0, 0, 1}}, /* wild weights */
    };
    tp_scene scene = {0};
    tp_error error;
    assert_ok(
        tp_lattice_make(&scene.lattice, (tp_box){{0, 0, 0}, {1, 1, 1}}, (int[]){3, 3, 1}, &error),
        error);
    scene.lattice.points[4].z += 2;
    for (size_t i = 0; i < TP_COUNT(cubics); i++) {
        tp_object curve = shape_curve(shape_axis(TP_BASIS_BEZIER, 1, false), cubics[i]);
        shape_add(&scene, &curve);
        assert_flat(object(&scene, i), NULL, 1e-4);
        assert_flat(object(&scene, i), &scene.lattice, 1e-3);
    }
    tp_scene_clear(&scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(splitting_keeps_the_shape),
        cmocka_unit_test(a_new_knot_keeps_the_shape),
        cmocka_unit_test(a_higher_degree_keeps_the_shape),
        cmocka_unit_test(pieces_and_other_bases_keep_the_shape),
        cmocka_unit_test(approximations_keep_their_bounds),
        cmocka_unit_test(awkward_curves_are_flattened),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
