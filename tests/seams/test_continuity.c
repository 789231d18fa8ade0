#include "overlay/overlay.h"
#include "seams/search.h"
#include "support/nets.h"
#include "view/style.h"

typedef struct {
    size_t counts[TP_SEAM_CLASS_COUNT], gaps;
    double gap, angle;
} census;

/* Clears the scene. */
static census take_census(tp_scene *scene)
{
    tp_seams seams;
    tp_error error;
    assert_ok(tp_seams_find(&seams, scene, &error), error);
    tp_seams_measure(&seams, scene);
    const tp_seam_summary sum = tp_seams_summarise(&seams);
    require(sum.worst_gap && sum.worst_angle, "no edges meet");
    census found = {
        .gaps = sum.gaps, .gap = sum.worst_gap->gap, .angle = sum.worst_angle->angle_degrees};
    memcpy(found.counts, sum.counts, sizeof found.counts);
    tp_seams_free(&seams);
    tp_scene_clear(scene);
    return found;
}

/* Bit 0 of `turn` reverses u, bit 1 reverses v, and bit 2 swaps the two. */
static void add_quad(tp_scene *scene, tp_vec3 corner, tp_vec3 a, tp_vec3 b, unsigned turn)
{
    const tp_axis linear = {.basis = TP_BASIS_BEZIER, .degree = 1, .count = 2};
    tp_object quad = shape_surface(linear, linear);
    for (unsigned i = 0; i < 4; i++) {
        const unsigned k = (turn & 4U ? (i >> 1U) | ((i & 1U) << 1U) : i) ^ (turn & 3U);
        const tp_vec3 p = tp_add(corner, tp_add(tp_scale(a, k & 1U), tp_scale(b, k >> 1U)));
        quad.points[i] = (tp_vec4){p.x, p.y, p.z, 1};
    }
    shape_add(scene, &quad);
}

static const tp_vec3 units[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

static void test_each_repeat_of_a_knot_costs_one_order(void **state)
{
    (void)state;
    static const tp_continuity expected[] = {TP_SEAM_C2, TP_SEAM_C1, TP_SEAM_G0, TP_SEAM_OPEN};
    for (size_t repeats = 1; repeats <= 4; repeats++) {
        double knots[12] = {0};
        for (size_t i = 4; i < 8 + repeats; i++) {
            knots[i] = i < 4 + repeats ? 1 : 3.5;
        }
        tp_object surface = scattered(shape_surface(shape_knot_axis(3, knots, 8 + repeats),
                                                    shape_axis(TP_BASIS_BEZIER, 1, false)),
                                      false, repeats);
        tp_scene scene = {0};
        shape_add(&scene, &surface);
        add_quad(&scene, (tp_vec3){2, 0, 0}, units[0], units[1], 0);
        add_quad(&scene, (tp_vec3){3, 0, 0}, tp_scale(units[0], 2), units[1], 0);
        const census found = take_census(&scene);
        assert_int_equal(found.counts[TP_SEAM_G1], 1); /* the quads, which differ in pace */
        assert_int_equal(found.counts[expected[repeats - 1]], repeats < 4 ? 1 : 8 + 6);
    }
}

static void test_closed_splines_have_the_continuity_of_their_basis(void **state)
{
    (void)state;
    static const struct {
        tp_basis basis;
        tp_continuity continuity;
    } cases[] = {{TP_BASIS_BSPLINE, TP_SEAM_C2},
                 {TP_BASIS_NATURAL, TP_SEAM_C2},
                 {TP_BASIS_CATMULL_ROM, TP_SEAM_C1},
                 {TP_BASIS_BETA, TP_SEAM_G1}};
    for (size_t i = 0; i < TP_COUNT(cases); i++) {
        tp_scene scene = {0};
        shape_torus(&scene, cases[i].basis, cases[i].basis, 6, 5);
        assert_int_equal(take_census(&scene).counts[cases[i].continuity], 2 * 6 * 5);
    }
}

static void test_a_cube_and_a_plane_whichever_way_the_patches_run(void **state)
{
    (void)state;
    for (unsigned turn = 0; turn < 8; turn++) {
        tp_scene scene = {0};
        for (unsigned face = 0; face < 6; face++) {
            add_quad(&scene, tp_scale(units[face % 3], face >= 3), units[(face + 1) % 3],
                     units[(face + 2) % 3], (turn * face) % 8);
        }
        const census cube = take_census(&scene);
        assert_int_equal(cube.counts[TP_SEAM_G0], 12);
        assert_int_equal(cube.counts[TP_SEAM_OPEN], 0);
        assert_near(cube.angle, 90, 1e-9);
        add_quad(&scene, (tp_vec3){0, 0, 0}, units[0], units[1], 0);
        add_quad(&scene, (tp_vec3){1, 0, 4e-6}, units[0], units[1], turn);
        assert_int_equal(take_census(&scene).counts[TP_SEAM_C2], 1);
    }
}

static void test_gaps_and_t_junctions_are_seams(void **state)
{
    (void)state;
    for (unsigned turn = 0; turn < 8; turn++) {
        tp_scene scene = {0};
        add_quad(&scene, (tp_vec3){0, 0, 0}, units[0], units[1], 0);
        add_quad(&scene, (tp_vec3){1.003, 0, 0}, (tp_vec3){1, 0, 1}, units[1], turn);
        const census apart = take_census(&scene);
        assert_int_equal(apart.gaps, 1);
        assert_int_equal(apart.counts[TP_SEAM_OPEN], 7);
        assert_near(apart.gap, 0.003, 1e-9);
        assert_near(apart.angle, 45, 1e-9);
        add_quad(&scene, (tp_vec3){0, 0, 0}, units[0], tp_scale(units[1], 3), 0);
        add_quad(&scene, (tp_vec3){1, 0, 0}, units[0], units[1], turn);
        const census junction = take_census(&scene);
        assert_int_equal(junction.counts[TP_SEAM_G1], 1);
        assert_int_equal(junction.counts[TP_SEAM_OPEN], 3 + 3 + 1);
    }
}

static void test_lines_hug_a_sphere_at_any_zoom_and_stay_few(void **state)
{
    (void)state;
    tp_scene scene = {0};
    shape_sphere(&scene);
    tp_overlay_cache cache = {0};
    for (int zoom = 0; zoom < 6; zoom++) {
        const tp_camera camera = {
            .eye = {4, 3, 0}, .up = {0, 0, 1}, .fov_degrees = 30 / pow(10, zoom), .ortho = true};
        tp_view view;
        tp_error error;
        assert_ok(tp_view_make(&view, &camera, (tp_box){{-1, -1, -1}, {1, 1, 1}}, 400, 400, &error),
                  error);
        const tp_overlay_request request = {.scene = &scene,
                                            .view = &view,
                                            .detail = {.tolerance = 0.1},
                                            .overlays = TP_OVERLAY_ISOLINES | TP_OVERLAY_SEAMS,
                                            0};
        tp_strokes strokes = {0};
        assert_ok(tp_overlay_strokes(&strokes, &cache, &request, &error), error);
        assert_in_range(strokes.count, 1, zoom < 2 ? 4000 : 100);
        const tp_vec3 lift = tp_scale(view.forward, TP_DEPTH_ALLOWANCE * 0.1 / view.focal);
        for (size_t i = 0; i < strokes.count; i++) {
            const tp_vec3 *ends = strokes.items[i].ends;
            const tp_vec3 middle = tp_add(tp_scale(tp_add(ends[0], ends[1]), 0.5), lift);
            assert_near(tp_length(middle), 1, 0.1 / view.focal);
        }
        TP_FREE(strokes);
    }
    tp_overlay_cache_clear(&cache);
    tp_scene_clear(&scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_each_repeat_of_a_knot_costs_one_order),
        cmocka_unit_test(test_closed_splines_have_the_continuity_of_their_basis),
        cmocka_unit_test(test_a_cube_and_a_plane_whichever_way_the_patches_run),
        cmocka_unit_test(test_gaps_and_t_junctions_are_seams),
        cmocka_unit_test(test_lines_hug_a_sphere_at_any_zoom_and_stay_few),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
