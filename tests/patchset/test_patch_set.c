/* The patch set: the same shape as the scene, with its seams found. */
#include "base/hash_grid.h"
#include "patchset/patch_set.h"
#include "patchset/validate.h"
#include "scene/span.h"
#include "support/check.h"
#include "support/shapes.h"

static void assert_same_shape(const tp_patch_set *set, const tp_scene *scene)
{
    assert_int_equal(set->patches.count, scene->patch_count);
    const tp_patch *patch = set->patches.items;
    tp_bezier_patch given;
    for (tp_walk walk = {.scene = scene}; tp_walk_next(&walk, &given); patch++) {
        tp_bezier_patch net = {.degree = {patch->degree[TP_U], patch->degree[TP_V]}};
        tp_patch_bezier(set, patch, net.points);
        const tp_vec4 point = tp_bezier_patch_at(&net, 0.3, 0.8);
        const tp_vec3 place = tp_add(set->origin, tp_scale(tp_affine(point), set->unit));
        assert_true(point.w > 1e-4 && point.w < 4);
        assert_at_most(tp_length(tp_affine(point)), 2);
        assert_at_most(tp_length(tp_sub(place, tp_affine(tp_bezier_patch_at(&given, 0.3, 0.8)))),
                       1e-8 * set->unit);
    }
}

/* Builds the set, checks its shape and clears the scene. */
static tp_patch_set build(tp_scene *scene)
{
    tp_patch_set set;
    tp_error error;
    assert_ok(tp_patch_set_build(&set, scene, &error), error);
    assert_null(tp_patch_set_fault(&set));
    assert_same_shape(&set, scene);
    tp_scene_clear(scene);
    return set;
}

static void the_validator_finds_each_kind_of_damage(void **state)
{
    (void)state;
    tp_scene scene = {0};
    shape_torus(&scene, TP_BASIS_BEZIER, TP_BASIS_BEZIER, 4, 4);
    tp_patch_set set = build(&scene);
    tp_patch *patch = &set.patches.items[1];
    const tp_patch sound = *patch;
    uint32_t *const numbers[] = {&patch->surface, &patch->first_index, &patch->basis[TP_V],
                                 &patch->strip[TP_U].strip};
    for (size_t i = 0; i < TP_COUNT(numbers); i++) {
        *numbers[i] = 100000;
        assert_non_null(tp_patch_set_fault(&set));
        *patch = sound;
    }
    set.points.items[set.indices.items[patch->first_index]].w = -1;
    assert_non_null(tp_patch_set_fault(&set));
    tp_patch_set_free(&set);
}

static size_t mirrored_strips(const tp_patch_set *set)
{
    size_t count = 0;
    for (size_t i = 0; i < set->strips.count; i++) {
        count += set->strips.items[i].mirrored;
    }
    return count;
}

static tp_basis as_drawn(tp_basis basis)
{
    return basis == TP_BASIS_NATURAL ? TP_BASIS_BSPLINE : basis;
}

static void meshes_keep_their_points_in_every_basis(void **state)
{
    (void)state;
    for (int i = 0; i < 3 * TP_BASIS_COUNT * TP_BASIS_COUNT; i++) {
        const tp_basis u = (tp_basis)(i / 3 % TP_BASIS_COUNT);
        const tp_basis v = (tp_basis)(i / 3 / TP_BASIS_COUNT);
        if (tp_axis_is_spaced(&(tp_axis){.basis = u}) ||
            tp_axis_is_spaced(&(tp_axis){.basis = v})) {
            continue; /* each span has a matrix of its own */
        }
        const double scales[] = {1, 1e-30, 1e30};
        tp_scene scene = {0};
        shape_torus(&scene, u, v, 7, 5);
        shape_transform(&scene, scales[i % 3], tp_scale((tp_vec3){1e6, -2e6, 3e5}, scales[i % 3]));
        const tp_axis *axes = scene.surfaces.items[0].axis;
        const size_t points = axes[TP_U].count * axes[TP_V].count;
        tp_patch_set set = build(&scene);
        assert_int_equal(set.points.count, points);
        assert_int_equal(set.patches.items[0].basis[TP_U] == TP_CUBIC_BEZIER, u == TP_BASIS_BEZIER);
        assert_int_equal(set.patches.items[0].basis[TP_U] == set.patches.items[0].basis[TP_V],
                         as_drawn(u) == as_drawn(v));
        assert_int_equal(set.strips.count, 7 + 5);
        assert_int_equal(mirrored_strips(&set), 0);
        assert_near(set.patches.items[9].domain[TP_U][0], 2.0 / 7, 0);
        assert_near(set.patches.items[9].domain[TP_V][1], 2.0 / 5, 0);
        tp_patch_set_free(&set);
    }
}

static void a_user_matrix_is_made_exactly_symmetric(void **state)
{
    (void)state;
    tp_scene scene = {0};
    shape_torus(&scene, TP_BASIS_MATRIX, TP_BASIS_MATRIX, 4, 4);
    tp_patch_set set = build(&scene);
    const tp_cubic_basis *basis = &set.bases.items[set.patches.items[0].basis[TP_U]];
    for (int i = 0; i < 16; i++) {
        assert_near(basis->to_bezier[i / 4][i % 4], basis->to_bezier[3 - i / 4][3 - i % 4], 0);
    }
    assert_near(basis->to_bezier[3][2], 1, 0);
    /* The t² row of M is 3, -6 and 3 times the first three Bézier points. */
    assert_near(3 * basis->to_bezier[0][1] - 6 * basis->to_bezier[1][1] +
                    3 * basis->to_bezier[2][1],
                -2.6, 1e-14);
    tp_patch_set_free(&set);
}

/* The chord of an edge that the strip crosses, in the strip's own sense. */
static tp_vec3 strip_heading(const tp_patch_set *set, const tp_patch *patch, int direction)
{
    const tp_vec3 from = tp_affine(tp_patch_bezier_point(set, patch, 0));
    const tp_vec3 to = tp_affine(tp_patch_bezier_point(set, patch, direction == TP_U ? 3 : 12));
    return tp_scale(tp_sub(to, from), patch->strip[direction].reversed ? -1 : 1);
}

static void separate_patches_are_welded_and_linked(void **state)
{
    (void)state;
    for (uint64_t seed = 1; seed <= 20; seed++) {
        tp_scene scene = {0};
        shape_blob(&scene, 1, seed);
        uint64_t noise = seed;
        for (size_t i = 0; i < scene.surfaces.count * 16; i++) {
            scene.surfaces.items[i / 16].points[i % 16].x += random_between(&noise, -1e-14, 1e-14);
        }
        tp_patch_set set = build(&scene);
        assert_int_equal(set.points.count, 4 * 4 * 4 - 2 * 2 * 2);
        assert_int_equal(set.strips.count, 3);
        assert_int_equal(mirrored_strips(&set), 0);
        /* On a cube, the edges that one strip crosses are parallel. */
        tp_vec3 headings[3] = {{0, 0, 0}};
        for (int i = 0; i < 12; i++) {
            const tp_patch *patch = &set.patches.items[i / 2];
            const tp_vec3 heading = strip_heading(&set, patch, i % 2);
            assert_true(tp_dot(heading, headings[patch->strip[i % 2].strip]) >= 0);
            headings[patch->strip[i % 2].strip] = heading;
        }
        tp_patch_set_free(&set);
    }
}

static void poles_are_collapsed_and_join_nothing(void **state)
{
    (void)state;
    tp_scene scene = {0};
    shape_sphere(&scene);
    shape_globe(&scene, 3, 2);
    for (int i = 0; i < 8 * 5; i++) {
        tp_vec4 *point = &scene.surfaces.items[0].points[i];
        *point = tp_add_scaled((tp_vec4){0}, -1e20, *point);
    }
    tp_patch_set set = build(&scene);
    assert_int_equal(set.strips.count, 4 + 2 + 3 + 2);
    for (size_t i = 0; i < set.patches.count; i++) {
        const tp_patch *patch = &set.patches.items[i];
        const unsigned pole = patch->domain[TP_V][0] == 0 ? TP_EDGE_V0 : TP_EDGE_V1;
        assert_int_equal(patch->collapsed, 1U << pole);
    }
    tp_patch_set_free(&set);
}

static void a_moebius_band_is_mirrored(void **state)
{
    (void)state;
    tp_object band =
        shape_surface((tp_axis){.degree = 1, .count = 6}, (tp_axis){.degree = 1, .count = 2});
    for (int i = 0; i < 12; i++) {
        const double angle = 2 * TP_PI * (i % 6) / 5;
        const double side = i < 6 ? -0.3 : 0.3;
        const double radius = 1 + side * cos(angle / 2);
        band.points[i] =
            (tp_vec4){radius * cos(angle), radius * sin(angle), side * sin(angle / 2), 1};
    }
    tp_scene scene = {0};
    shape_add(&scene, &band);
    tp_patch_set set = build(&scene);
    assert_int_equal(set.strips.count, 5 + 1);
    assert_int_equal(mirrored_strips(&set), 1);
    assert_true(set.strips.items[set.patches.items[0].strip[TP_V].strip].mirrored);
    tp_patch_set_free(&set);
}

/* One patch whose columns of control points stand at these x; y and z go by the row. */
static void add_sheet(tp_scene *scene, tp_basis basis_u, const double xs[4], bool flip_v)
{
    tp_object sheet =
        shape_surface(shape_axis(basis_u, 1, false), shape_axis(TP_BASIS_BSPLINE, 1, false));
    for (int i = 0; i < 16; i++) {
        const int row = flip_v ? 3 - i / 4 : i / 4;
        sheet.points[i] = (tp_vec4){xs[i % 4], row, row * row, 1};
    }
    shape_add(scene, &sheet);
}

static void only_inexact_joins_become_nets(void **state)
{
    (void)state;
    static const struct {
        double xs[4];
        tp_basis basis;
        bool exact;
    } neighbours[] = {
        {{1, 2, 3, 4}, TP_BASIS_BSPLINE, true},
        {{4, 3, 2, 1}, TP_BASIS_BSPLINE, true},
        {{0, 2, 4, 6}, TP_BASIS_BSPLINE, false},
        {{1, 2, 3, 4}, TP_BASIS_CATMULL_ROM, false},
    };
    for (size_t i = 0; i < 2 * TP_COUNT(neighbours); i++) {
        tp_scene scene = {0};
        add_sheet(&scene, TP_BASIS_BSPLINE, (const double[]){0, 1, 2, 3}, false);
        add_sheet(&scene, neighbours[i / 2].basis, neighbours[i / 2].xs, i % 2 == 1);
        add_sheet(&scene, TP_BASIS_BSPLINE, (const double[]){-1, 0, 1, 2}, false);
        add_sheet(&scene, TP_BASIS_BSPLINE, (const double[]){10, 11, 12, 13}, false);
        tp_patch_set set = build(&scene);
        const tp_patch *patches = set.patches.items;
        for (int k = 0; k < 4; k++) {
            assert_int_equal(patches[k].basis[TP_V] != TP_CUBIC_BEZIER,
                             k == 3 || neighbours[i / 2].exact);
        }
        assert_int_equal(patches[0].strip[TP_V].strip, patches[1].strip[TP_V].strip);
        assert_int_equal(patches[0].strip[TP_V].reversed != patches[1].strip[TP_V].reversed, i % 2);
        tp_patch_set_free(&set);
    }
}

static bool matches_any(uint32_t candidate, void *context)
{
    (void)candidate;
    (void)context;
    return true;
}

static void the_grid_looks_across_cell_walls(void **state)
{
    (void)state;
    tp_hash_grid grid = {.tolerance = 1};
    for (uint32_t i = 0; i < 2000; i++) {
        const uint32_t number = i % 1000;
        const double at = 1000.25 * number + (i < 1000 ? 0 : 0.99);
        uint32_t item = i;
        assert_true(
            tp_hash_grid_find_or_add(&grid, (tp_vec4){at, -at, at, at}, matches_any, NULL, &item));
        assert_int_equal(item, number);
    }
    tp_hash_grid_free(&grid);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(meshes_keep_their_points_in_every_basis),
        cmocka_unit_test(the_validator_finds_each_kind_of_damage),
        cmocka_unit_test(a_user_matrix_is_made_exactly_symmetric),
        cmocka_unit_test(separate_patches_are_welded_and_linked),
        cmocka_unit_test(poles_are_collapsed_and_join_nothing),
        cmocka_unit_test(a_moebius_band_is_mirrored),
        cmocka_unit_test(only_inexact_joins_become_nets),
        cmocka_unit_test(the_grid_looks_across_cell_walls),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
