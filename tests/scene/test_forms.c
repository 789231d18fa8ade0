/* Triangles and Coons patches against their formulas, and transforms of every form. */
#include "measure/area.h"
#include "overlay/overlay.h"
#include "scene/transform.h"
#include "support/nets.h"

static tp_vec3 triangle_by_definition(const tp_object *triangle, double u, double v)
{
    const int degree = triangle->axis[TP_U].degree;
    const tp_vec4 *point = triangle->points;
    tp_vec4 sum = {0};
    for (int j = 0; j <= degree; j++) {
        for (int i = 0; i + j <= degree; i++) {
            const int k = degree - i - j;
            const double ways =
                tgamma(degree + 1) / (tgamma(i + 1) * tgamma(j + 1) * tgamma(k + 1));
            sum = tp_add_scaled(
                sum, ways * pow((1 - u) * (1 - v), k) * pow(u * (1 - v), i) * pow(v, j), *point++);
        }
    }
    return tp_affine(sum);
}

static void triangles_are_their_bernstein_sums(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int degree = 1; degree <= TP_MAX_DEGREE; degree++) {
        tp_object triangle = scattered(shape_triangle(degree), degree % 2 == 0, seed);
        for (int i = 0; i < 10; i++) {
            const double u = random_between(&seed, 0, 1);
            const double v = random_between(&seed, 0, 1);
            assert_same_place(place_at(&triangle, u, v), triangle_by_definition(&triangle, u, v),
                              1e-13);
        }
        tp_bezier_patch net;
        tp_object_net(&triangle, 0, &net);
        const tp_vec4 *row = triangle.points;
        for (ptrdiff_t j = 0; j <= degree; row += degree + 1 - j++) {
            assert_memory_equal(&net.points[j], &triangle.points[j], sizeof *row);
            assert_memory_equal(&net.points[j * (degree + 1)], row, sizeof *row);
            assert_memory_equal(&net.points[j * (degree + 1) + degree], row + degree - j,
                                sizeof *row);
        }
        tp_object_free(&triangle);
    }
    tp_object uneven = shape_triangle(3);
    uneven.axis[TP_V] = (tp_axis){.degree = 2, .count = 3};
    assert_refused(uneven, "do not fit a triangle");
}

static tp_object segment(tp_vec3 from, tp_vec3 to)
{
    const tp_vec4 ends[] = {{from.x, from.y, from.z, 1}, {to.x, to.y, to.z, 1}};
    return shape_curve((tp_axis){.degree = 1, .count = 2}, ends);
}

static tp_vec3 mix(tp_vec3 from, tp_vec3 to, double share)
{
    return tp_add(tp_scale(from, 1 - share), tp_scale(to, share));
}

/* Any two curves along u, joined by bowed rational cubics along v. */
static tp_object coons_between(tp_object low, tp_object high)
{
    tp_object borders[TP_BORDER_COUNT] = {low, high};
    for (int end = 0; end < 2; end++) {
        const tp_vec3 a = place_at(&low, end, 0);
        const tp_vec3 b = place_at(&high, end, 0);
        const tp_vec4 points[] = {{2 * a.x, 2 * a.y, 2 * a.z, 2},
                                  {end, 1, 2, 0.7 + end},
                                  {3, end, 0, 1},
                                  {b.x, b.y, b.z, 1}};
        borders[2 + end] = checked(shape_curve((tp_axis){.degree = 3, .count = 4}, points));
    }
    return shape_coons(borders);
}

static tp_vec3 coons_by_definition(const tp_object *borders, double u, double v)
{
    const tp_vec3 across_v = mix(place_at(&borders[0], u, 0), place_at(&borders[1], u, 0), v);
    const tp_vec3 across_u = mix(place_at(&borders[2], v, 0), place_at(&borders[3], v, 0), u);
    const tp_vec3 corners =
        mix(mix(place_at(&borders[0], 0, 0), place_at(&borders[0], 1, 0), u),
            mix(place_at(&borders[1], 0, 0), place_at(&borders[1], 1, 0), u), v);
    return tp_sub(tp_add(across_u, across_v), corners);
}

/* Every basis, and then knots with a range, and a matrix that neither joins nor sums to 1. */
enum { KNOTTED = TP_BASIS_COUNT, LOOSE, AXIS_KINDS };

static tp_axis any_axis(int kind, size_t spans)
{
    if (kind == KNOTTED) {
        static const double knots[] = {0, 1, 1.5, 2, 4, 4, 4.5, 7, 8, 9};
        tp_axis axis = shape_knot_axis(2, knots, TP_COUNT(knots));
        axis.range[0] = 1.7;
        axis.range[1] = 6;
        return axis;
    }
    tp_axis axis = shape_axis(kind == LOOSE ? TP_BASIS_MATRIX : (tp_basis)kind, spans, false);
    if (kind == LOOSE) {
        axis.matrix[5] += 0.1;
    }
    return axis;
}

static void coons_patches_blend_borders_that_run_either_way(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int round = 0; round < AXIS_KINDS * AXIS_KINDS; round++) {
        tp_object high = scattered_curve(any_axis(round / AXIS_KINDS, 2), 2);
        tp_object given = coons_between(scattered_curve(any_axis(round % AXIS_KINDS, 3), 1), high);
        tp_object coons;
        tp_error error;
        assert_ok(tp_object_copy(&coons, &given, &error), error);
        for (int i = 0; i < TP_BORDER_COUNT; i++) {
            if (random_between(&seed, 0, 1) < 0.5) {
                assert_ok(tp_object_reverse(&coons.borders[i], &error), error);
            }
        }
        coons = checked(coons);
        for (int i = 0; i < 10; i++) {
            const double u = random_between(&seed, 0, 1);
            const double v = random_between(&seed, 0, 1);
            assert_same_place(place_at(&coons, u, v), coons_by_definition(given.borders, u, v),
                              1e-12);
        }
        tp_object_free(&coons);
        tp_object_free(&given);
    }
}

/* The ring between the radii 1 and 2. */
static tp_object ring(double gap)
{
    tp_object outer = shape_circle(false);
    for (size_t i = 0; i < outer.axis->count; i++) {
        outer.points[i] = tp_scale4(outer.points[i], 6);
        outer.points[i].w /= 2;
    }
    const tp_vec3 inside = {1, 0, 0};
    return shape_coons((tp_object[]){shape_circle(false), outer,
                                     segment(inside, (tp_vec3){2, 0, 0}),
                                     segment(inside, (tp_vec3){2, 0, gap})});
}

static void circular_borders_give_an_exact_ring(void **state)
{
    (void)state;
    tp_scene scene = {0};
    tp_object coons = ring(0);
    shape_add(&scene, &coons);
    assert_int_equal(scene.patch_count, 4);
    assert_near(tp_scene_area(&scene), 3 * TP_PI, 1e-5);
    assert_near(tp_length(place_at(scene.surfaces.items, 0.3, 0.25)), 1.25, 1e-14);
    tp_scene_clear(&scene);
}

static tp_object rational_piece(int degree, uint64_t seed)
{
    const tp_axis axis = {.degree = degree, .count = (size_t)degree + 1};
    return scattered(scattered_curve(axis, seed), true, seed);
}

static void bad_borders_are_refused(void **state)
{
    (void)state;
    tp_object coons = checked(ring(1e-6));
    tp_object_free(&coons);
    assert_refused(ring(0.01), "by 0.01 at the corner u = 1, v = 1");
    coons = checked(coons_between(rational_piece(7, 1), rational_piece(7, 2)));
    assert_same_place(place_at(&coons, 0.3, 0.6), coons_by_definition(coons.borders, 0.3, 0.6),
                      1e-13);
    tp_object_free(&coons);
    assert_refused(coons_between(rational_piece(7, 1), rational_piece(8, 2)), "takes degree 16");
    coons = ring(0);
    coons.borders[2].axis->closed = true;
    assert_refused(coons, "border u = 0 is closed");
    coons = ring(0);
    coons.borders[1].points[1].x = NAN;
    assert_refused(coons, "border v = 1: point 2");
    assert_refused((tp_object){.form = TP_FORM_COONS}, "no borders");
}

static tp_vec3 apply(const tp_matrix *matrix, tp_vec3 p)
{
    const double(*rows)[4] = matrix->at;
    double out[4];
    for (int i = 0; i < 4; i++) {
        out[i] = rows[0][i] * p.x + rows[1][i] * p.y + rows[2][i] * p.z + rows[3][i];
    }
    return tp_affine((tp_vec4){out[0], out[1], out[2], out[3]});
}

static void assert_transforms(tp_object surface)
{
    static const tp_matrix matrices[] = {
        {{{0, 1, 0, 0}, {2, 0, 0, 0}, {0, 0.5, -3, 0}, {0, 0, 0, 1}}},
        {{{0, 1, 0, 0}, {2, 0, 0, 0}, {0, 0.5, -3, 0}, {5, -6, 7, 2}}},
        {{{0, 1, 0, 0.02}, {2, 0, 0, -0.03}, {0, 0.5, -3, 0.04}, {5, -6, 7, 1}}},
    };
    for (size_t m = 0; m < TP_COUNT(matrices); m++) {
        tp_object moved;
        tp_error error;
        assert_ok(tp_object_copy(&moved, &surface, &error), error);
        const bool possible = surface.form != TP_FORM_COONS || matrices[m].at[0][3] == 0;
        assert_int_equal(tp_object_transform(&moved, &matrices[m], &error), possible);
        for (int i = 0; possible && i < 8; i++) {
            const double u = 0.03 + 0.13 * i;
            assert_same_place(place_at(&moved, u, 1 - u),
                              apply(&matrices[m], place_at(&surface, u, 1 - u)), 1e-12);
            moved = checked(moved);
        }
        tp_object_free(&moved);
    }
    tp_object_free(&surface);
}

static void every_kind_moves_with_its_matrix(void **state)
{
    (void)state;
    for (int i = 0; i < AXIS_KINDS * AXIS_KINDS; i++) {
        const tp_object mesh =
            shape_surface(any_axis(i % AXIS_KINDS, 3), any_axis(i / AXIS_KINDS, 2));
        assert_transforms(scattered(mesh, false, 1));
    }
    for (int kind = 0; kind < AXIS_KINDS; kind++) {
        assert_transforms(scattered_curve(any_axis(kind, 3), 2));
    }
    tp_axis power = shape_axis(TP_BASIS_MATRIX, 5, false);
    power.step = 4;
    for (int i = 0; i < 16; i++) {
        power.matrix[i] = i % 5 == 0;
    }
    assert_transforms(
        scattered(shape_surface(power, shape_axis(TP_BASIS_HERMITE, 3, true)), false, 3));
    assert_transforms(scattered(shape_triangle(4), false, 4));
    assert_transforms(scattered(shape_triangle(3), true, 5));
    assert_transforms(checked(ring(0)));
}

static size_t count_strokes(tp_object surface)
{
    tp_scene scene = {0};
    shape_add(&scene, &surface);
    tp_control_net net = {0};
    assert_true(tp_control_net_build(&net, &scene));
    const size_t count = net.strokes.count;
    tp_control_net_free(&net);
    tp_scene_clear(&scene);
    return count;
}

static void control_nets_have_every_point_and_edge(void **state)
{
    (void)state;
    assert_int_equal(count_strokes(shape_triangle(3)), 10 + 18);
    assert_int_equal(count_strokes(ring(0)), 2 * (9 + 8) + 2 * (2 + 1));
}

static void an_unknown_form_is_not_taken_for_a_mesh(void **state)
{
    (void)state;
    tp_object object = {.form = TP_FORM_COUNT,
                        .axis = {tp_axis_one_piece(1), tp_axis_one_piece(1)},
                        .points = calloc(4, sizeof(tp_vec4))};
    assert_false(tp_object_is_grid(&object));
    assert_false(tp_object_is_curve(&object));
    assert_int_equal(tp_object_point_count(&object), 0);
    assert_int_equal(tp_object_part_count(&object), 0);
    tp_scene scene = {0};
    tp_error error;
    assert_false(tp_scene_add(&scene, &object, &error));
    assert_string_equal(error.message, "the form of the surface is unknown");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_unknown_form_is_not_taken_for_a_mesh),
        cmocka_unit_test(triangles_are_their_bernstein_sums),
        cmocka_unit_test(coons_patches_blend_borders_that_run_either_way),
        cmocka_unit_test(circular_borders_give_an_exact_ring),
        cmocka_unit_test(bad_borders_are_refused),
        cmocka_unit_test(every_kind_moves_with_its_matrix),
        cmocka_unit_test(control_nets_have_every_point_and_edge),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
