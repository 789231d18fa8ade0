/* The planner's levels are never too low, and not much too high, by the reference's measure. */
#include "measure/bounds.h"
#include "plan/planner.h"
#include "plan/validate.h"
#include "reference/reference.h"
#include "scene/span.h"
#include "software/grid.h"
#include "support/check.h"
#include "support/evaluate.h"
#include "support/shapes.h"

enum { WIDTH = 640, HEIGHT = 480, CELLS_TRIED = 400, MOST_CELLS_TRIED = 3000 };

typedef struct {
    tp_patch_set set;
    tp_reference *reference;
    tp_view view;
} trial;

/* How many of the tiles that were tried came from each path of the planner. */
static struct {
    size_t looked_up, measured_beside_those, transitions;
} seen;

/* The point at a place in a tile, in eye space, multiplied by the surface's denominator. */
static tp_vec4 exact_point(const trial *on, const tp_tile *tile, double s, double t)
{
    const tp_patch *patch = &on->set.patches.items[tile->patch];
    const double along[2] = {s, t};
    double in_patch[2];
    double uv[2];
    double inside[2];
    for (int k = TP_U; k <= TP_V; k++) {
        const double *domain = patch->domain[k];
        in_patch[k] =
            0.5 + tile->range[k].from + along[k] * (tile->range[k].to - tile->range[k].from);
        uv[k] = domain[0] + in_patch[k] * (domain[1] - domain[0]);
        inside[k] = (domain[0] + domain[1]) / 2;
    }
    tp_bezier_patch net = {.degree = {patch->degree[TP_U], patch->degree[TP_V]}};
    tp_patch_bezier(&on->set, patch, net.points);
    const double weight = tp_bezier_patch_at(&net, in_patch[TP_U], in_patch[TP_V]).w;

    const tp_vec3 p = tp_view_to_eye(
        &on->view, tp_reference_evaluate(on->reference, patch->surface, uv, inside).position);
    return (tp_vec4){weight * p.x, weight * p.y, weight * p.z, weight};
}

/* The error at a point of a triangle, or 0 if that point is not drawn. */
static double error_at(const trial *on, const tp_tile *tile, double corners[3][2],
                       const double shares[3])
{
    tp_vec4 sum = {0};
    double at[2] = {0, 0};
    for (int i = 0; i < 3; i++) {
        sum = tp_add_scaled(sum, shares[i], exact_point(on, tile, corners[i][0], corners[i][1]));
        at[0] += shares[i] * corners[i][0];
        at[1] += shares[i] * corners[i][1];
    }
    const tp_pixel drawn = tp_view_project(&on->view, tp_affine(sum));
    if (sum.z < on->view.near * sum.w || fabs(drawn.x - WIDTH / 2.0) > WIDTH / 2.0 ||
        fabs(drawn.y - HEIGHT / 2.0) > HEIGHT / 2.0) {
        return 0;
    }
    const tp_pixel exact =
        tp_view_project(&on->view, tp_affine(exact_point(on, tile, at[0], at[1])));
    return hypot(drawn.x - exact.x, drawn.y - exact.y);
}

/* Any three corners of a cell, since the tessellator may take either diagonal. Cells at the ends
 * are favoured, because that is where a cubic bends most, and where edges differ. */
static void pick_triangle(const tp_tile *tile, uint64_t *seed, double corners[3][2])
{
    tp_tile unit = *tile;
    unit.range[TP_U] = unit.range[TP_V] = TP_WHOLE_RANGE;
    const tp_grid grid = tp_grid_of(&unit);
    size_t places[3][2];
    for (int k = TP_U; k <= TP_V; k++) {
        const double share = fmin(fmax(random_between(seed, -0.2, 1.2), 0), 0.9999);
        const bool far = random_between(seed, 0, 1) < 0.5;
        for (int i = 0; i < 3; i++) {
            places[i][k] = (size_t)((double)grid.cells[k] * share) + (far != (i == k + 1));
        }
    }
    for (int i = 0; i < 3; i++) {
        if (tile->edge_cells[0] != 0) {
            tp_grid_vertex(&grid, places[i][TP_U], places[i][TP_V], corners[i]);
        } else {
            corners[i][TP_U] = (double)places[i][TP_U] / (double)grid.cells[TP_U];
            corners[i][TP_V] = (double)places[i][TP_V] / (double)grid.cells[TP_V];
        }
    }
}

static double largest_error(const trial *on, const tp_plan *plan, uint64_t *seed)
{
    static const double shares[][3] = {
        {0.5, 0.5, 0}, {0.5, 0, 0.5}, {0, 0.5, 0.5}, {0.2, 0.4, 0.4}, {1 / 3.0, 1 / 3.0, 1 / 3.0}};
    TP_ARRAY(tp_tile) tiles = {0};
    tp_tile next;
    for (tp_plan_cursor cursor = {0}; tp_plan_next(plan, &cursor, &next);) {
        require(TP_PUSH(tiles, next), "out of memory");
    }
    const bool many = tiles.count > CELLS_TRIED;
    double most = 0;
    for (size_t n = 0; n < (many ? MOST_CELLS_TRIED : CELLS_TRIED) && tiles.count > 0; n++) {
        const size_t index =
            many ? (size_t)random_between(seed, 0, (double)tiles.count) : n % tiles.count;
        const tp_tile *tile = &tiles.items[index];
        seen.looked_up += index >= plan->tiles.count;
        seen.measured_beside_those += index < plan->tiles.count && plan->runs.count > 0;
        seen.transitions += tile->edge_cells[0] != 0;
        double corners[3][2];
        pick_triangle(tile, seed, corners);
        for (size_t i = 0; i < TP_COUNT(shares); i++) {
            most = fmax(most, error_at(on, tile, corners, shares[i]));
        }
    }
    TP_FREE(tiles);
    return most;
}

/* Plans the scene, clears it, and returns the largest error found as a share of the tolerance. */
static double share_of_tolerance(tp_scene *scene, tp_camera camera, double tolerance,
                                 uint64_t *seed)
{
    tp_error error;
    trial on = {.reference = tp_reference_create(scene, &error)};
    assert_ok(on.reference != NULL, error);
    assert_ok(tp_patch_set_build(&on.set, scene, &error), error);
    assert_ok(tp_view_make(&on.view, &camera, tp_scene_bounds(scene), WIDTH, HEIGHT, &error),
              error);
    tp_planner *planner = tp_planner_create(&on.set, &error);
    assert_ok(planner != NULL, error);
    tp_plan plan = {0};
    assert_ok(
        tp_planner_plan(planner, &on.view, (tp_detail){.tolerance = tolerance}, &plan, &error),
        error);
    assert_null(tp_plan_fault(&plan, &on.set));
    const double share = largest_error(&on, &plan, seed) / tolerance;
    tp_plan_free(&plan);
    tp_planner_destroy(planner);
    tp_patch_set_free(&on.set);
    tp_reference_destroy(on.reference);
    tp_scene_clear(scene);
    return share;
}

static tp_vec3 random_vector(uint64_t *seed, double reach)
{
    tp_vec3 vector;
    vector.x = random_between(seed, -reach, reach);
    vector.y = random_between(seed, -reach, reach);
    vector.z = random_between(seed, -reach, reach);
    return vector;
}

static tp_camera random_camera(uint64_t *seed, double nearest, double furthest)
{
    tp_camera camera = {.target = random_vector(seed, 0.4), .up = {0, 0, 1}};
    const double distance = exp(random_between(seed, log(nearest), log(furthest)));
    camera.eye = tp_add(camera.target, tp_scale(tp_normalise(random_vector(seed, 1)), distance));
    camera.fov_degrees = random_between(seed, 20, 110);
    camera.ortho = random_between(seed, 0, 1) < 0.2;
    return camera;
}

static void the_error_never_exceeds_the_tolerance(void **state)
{
    (void)state;
    uint64_t seed = 2;
    for (uint64_t n = 0; n < 400; n++) {
        tp_scene scene = {0};
        const int degree_u = n % 3 == 0 ? 3 : (int)random_between(&seed, 1, 6);
        const int degree_v = n % 3 == 0 ? 3 : (int)random_between(&seed, 1, 6);
        shape_random_patch(&scene, degree_u, degree_v, n % 2 == 1, n);
        const tp_camera camera = random_camera(&seed, 0.02, 200);
        const double share = share_of_tolerance(&scene, camera, n % 5 == 0 ? 4 : 0.5, &seed);
        require(share <= 1, "trial %d is off by %g tolerances", (int)n, share);
    }
}

static void a_huge_or_tiny_weight_is_planned_within_the_tolerance(void **state)
{
    (void)state;
    static const double factors[] = {1e3, 1e10, 1e-6};
    static const size_t places[] = {0, 1, 5};
    uint64_t seed = 4;
    for (size_t n = 0; n < TP_COUNT(factors) * TP_COUNT(places); n++) {
        tp_scene scene = {0};
        shape_random_patch(&scene, 3, 3, true, n);
        tp_vec4 *point = &scene.surfaces.items[0].points[places[n % TP_COUNT(places)]];
        *point = tp_scale4(*point, factors[n / TP_COUNT(places)]);
        const tp_camera camera = random_camera(&seed, 3, 5);
        assert_at_most(share_of_tolerance(&scene, camera, 0.5, &seed), 1);
    }
}

/* Wavy patches of every kind, scattered through the unit cube. */
static void scatter_patches(tp_scene *scene, double size, uint64_t *seed)
{
    for (uint64_t n = 0; n < 2600; n++) {
        tp_scene one = {0};
        const int degree_u = n % 2 == 0 ? 3 : (int)random_between(seed, 1, 5);
        shape_random_patch(&one, degree_u, n % 4 < 3 ? 3 : 1, n % 3 == 0, n);
        shape_transform(&one, size, random_vector(seed, 1));
        shape_add(scene, &one.surfaces.items[0]);
        tp_scene_clear(&one);
    }
}

static void looked_up_levels_and_transitions_keep_the_tolerance(void **state)
{
    (void)state;
    uint64_t seed = 5;
    double most = 0;
    for (uint64_t n = 0; n < 24; n++) {
        tp_scene scene = {0};
        if (n % 3 == 0) {
            scatter_patches(&scene, n % 2 == 0 ? 0.1 : 0.01, &seed);
        } else {
            shape_spiky_torus(&scene, n % 3 == 1 ? 120 : 30, n % 3 == 1 ? 50 : 20, 12, n);
        }
        const tp_camera camera = random_camera(&seed, 2.5, 12);
        const double share = share_of_tolerance(&scene, camera, n % 4 == 1 ? 0.06 : 0.5, &seed);
        require(share <= 1, "trial %d is off by %g tolerances", (int)n, share);
        most = fmax(most, share);
    }
    assert_at_most(0.7, most);
    assert_true(seen.looked_up > 1000 && seen.measured_beside_those > 1000 &&
                seen.transitions > 1000);
}

static size_t triangles_of(const tp_plan *plan)
{
    size_t count = 0;
    tp_tile tile;
    for (tp_plan_cursor cursor = {0}; tp_plan_next(plan, &cursor, &tile);) {
        count += 2 * (size_t)(tile.level[TP_U] * tile.level[TP_V]);
    }
    return count;
}

static void a_plan_does_not_depend_on_earlier_ones(void **state)
{
    (void)state;
    tp_scene scene = {0};
    tp_patch_set set;
    tp_error error;
    shape_spiky_torus(&scene, 120, 50, 12, 1);
    assert_ok(tp_patch_set_build(&set, &scene, &error), error);
    tp_planner *used = tp_planner_create(&set, &error);
    tp_plan plans[2] = {0};
    uint64_t seed = 6;
    for (int frame = 0; frame < 8; frame++) {
        const tp_camera camera = random_camera(&seed, 2, 20);
        const tp_detail detail = {.tolerance = 0.1};
        tp_view view;
        tp_planner *fresh = tp_planner_create(&set, &error);
        assert_ok(tp_view_make(&view, &camera, tp_scene_rough_box(&scene), WIDTH, HEIGHT, &error),
                  error);
        assert_ok(tp_planner_plan(used, &view, detail, &plans[0], &error), error);
        assert_ok(tp_planner_plan(fresh, &view, detail, &plans[1], &error), error);
        assert_int_equal(plans[0].tiles.count, plans[1].tiles.count);
        assert_int_equal(triangles_of(&plans[0]), triangles_of(&plans[1]));
        tp_planner_destroy(fresh);
    }
    tp_plan_free(&plans[0]);
    tp_plan_free(&plans[1]);
    tp_planner_destroy(used);
    tp_patch_set_free(&set);
    tp_scene_clear(&scene);
}

static void the_error_comes_close_to_the_tolerance(void **state)
{
    (void)state;
    enum { TRIALS = 40 };
    uint64_t seed = 3;
    double sum = 0;
    for (uint64_t n = 0; n < TRIALS; n++) {
        tp_scene scene = {0};
        shape_random_patch(&scene, 3, 3, false, n);
        const tp_camera camera = random_camera(&seed, 3, 5);
        sum += share_of_tolerance(&scene, camera, 0.5, &seed);
    }
    assert_at_most(0.6, sum / TRIALS);
}

static void the_validator_finds_tiles_that_would_crack(void **state)
{
    (void)state;
    tp_scene scene = {0};
    tp_patch_set set;
    tp_error error;
    shape_torus(&scene, TP_BASIS_BSPLINE, TP_BASIS_BSPLINE, 4, 4);
    assert_ok(tp_patch_set_build(&set, &scene, &error), error);
    tp_planner *planner = tp_planner_create(&set, &error);
    tp_plan plan = {0};
    assert_ok(tp_planner_plan_whole(planner, (tp_fineness){.level = 5}, &plan, &error), error);
    assert_null(tp_plan_fault(&plan, &set));
    plan.tiles.items[3].level[TP_V] = 6;
    assert_non_null(tp_plan_fault(&plan, &set));
    plan.tiles.items[3].level[TP_V] = 5;
    plan.tiles.items[3].range[TP_U].to = 0;
    assert_non_null(tp_plan_fault(&plan, &set));
    tp_plan_free(&plan);
    tp_planner_destroy(planner);
    tp_patch_set_free(&set);
    tp_scene_clear(&scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_validator_finds_tiles_that_would_crack),
        cmocka_unit_test(the_error_never_exceeds_the_tolerance),
        cmocka_unit_test(a_huge_or_tiny_weight_is_planned_within_the_tolerance),
        cmocka_unit_test(looked_up_levels_and_transitions_keep_the_tolerance),
        cmocka_unit_test(a_plan_does_not_depend_on_earlier_ones),
        cmocka_unit_test(the_error_comes_close_to_the_tolerance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
