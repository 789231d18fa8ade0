/* The half-pixel promise, as the software reference judges it. */
#include "gl/rig.h"
#include "support/evaluate.h"
#include "support/shapes.h"

static const tp_vec3 standard_eye = {2, -8, 5};
static const tp_vec3 standard_target = {0.2, 0, 1.4};

static tp_verdict verify_from(tp_renderer *renderer, const tp_scene *scene, tp_camera camera)
{
    const tp_view view = rig_view(scene, camera, 384);
    return rig_verify(renderer, scene, &view, HALF_A_PIXEL, 0.5);
}

static void teapot_close_ups_stay_within_half_a_pixel(void **state)
{
    static const tp_vec3 eyes_and_targets[][2] = {
        {{0.2, -0.5, 3.6}, {0, 0, 3.15}},     /* the lid's collapsed top */
        {{0.1, -0.3, -0.3}, {0, 0, 0}},       /* the bottom's collapsed centre */
        {{3.4, -0.5, 2.9}, {3.1, 0, 2.45}},   /* the lip of the spout */
        {{-2.4, -1, 1.5}, {-1.9, 0, 0.8}},    /* where the handle enters the body */
        {{0, -1.75, 2.6}, {0.2, -1.4, 2.45}}, /* the gap round the lid */
        {{0, 0, 1.2}, {2, 0.3, 1}},           /* from inside */
        {{0, -2.002, 0.9}, {1, -1.95, 0.9}},  /* skimming the wall, which passes behind the eye */
    };
    tp_scene scene = {0};
    rig_load(&scene, "teapot");
    for (size_t i = 0; i < TP_COUNT(eyes_and_targets); i++) {
        verify_from(*state, &scene, rig_camera(eyes_and_targets[i][0], eyes_and_targets[i][1]));
    }
    tp_camera cut_open = rig_camera(standard_eye, standard_target);
    cut_open.near = 8;
    verify_from(*state, &scene, cut_open);
    cut_open.ortho = true;
    verify_from(*state, &scene, cut_open);
    tp_scene_clear(&scene);
}

static void any_zoom_stays_within_half_a_pixel(void **state)
{
    tp_scene scene = {0};
    rig_load(&scene, "teapot");
    /* Four patches meet here, on the widest circle of the body. */
    const tp_vec3 corner = {0, -2, 0.9};
    for (int digits = 2; digits <= 8; digits += 3) {
        const double zoom = pow(10, digits);
        const tp_vec3 step_back = tp_scale((tp_vec3){3, -1, 1}, 1 / zoom);
        verify_from(*state, &scene, rig_camera(tp_add(corner, step_back), corner));

        tp_camera telescope = rig_camera(tp_add(corner, (tp_vec3){9, 0, 0}), corner);
        telescope.fov_degrees /= zoom;
        verify_from(*state, &scene, telescope);
    }
    tp_scene_clear(&scene);
}

/* The error of a uniform grid by its definition, from the reference alone: the midpoint of every
 * edge and diagonal against the surface. */
static double error_of_level(const tp_scene *scene, const tp_view *view, int level)
{
    static const double steps[][4] = {{0, 0, 1, 0}, {0, 0, 0, 1}, {0, 1, 1, 1},
                                      {1, 0, 1, 1}, {0, 0, 1, 1}, {1, 0, 0, 1}};
    tp_error error;
    tp_reference *reference = tp_reference_create(scene, &error);
    assert_ok(reference != NULL, error);
    const size_t cells = (size_t)level * (size_t)level;
    double most = 0;
    for (size_t n = 0; n < scene->surfaces.count * cells * TP_COUNT(steps); n++) {
        const double *step = steps[n % TP_COUNT(steps)];
        const size_t cell = n / TP_COUNT(steps);
        const div_t at = div((int)(cell % cells), level);
        tp_vec3 points[3];
        for (int k = 0; k < 3; k++) {
            const double uv[2] = {(at.rem + step[0] + (step[2] - step[0]) * k / 2) / level,
                                  (at.quot + step[1] + (step[3] - step[1]) * k / 2) / level};
            points[k] = tp_view_to_eye(
                view, tp_reference_evaluate(reference, cell / cells, uv, uv).position);
        }
        const tp_pixel drawn = tp_view_project(view, tp_scale(tp_add(points[0], points[2]), 0.5));
        const tp_pixel exact = tp_view_project(view, points[1]);
        most = fmax(most, hypot(drawn.x - exact.x, drawn.y - exact.y));
    }
    tp_reference_destroy(reference);
    return most;
}

static void each_level_has_the_error_of_its_grid(void **state)
{
    static const int levels[] = {1, 2, 3, 4, 7, 16, 33, 48, 64, 65};
    tp_scene scene = {0};
    rig_load(&scene, "teapot");
    const tp_view view = rig_view(&scene, rig_camera(standard_eye, standard_target), 480);
    for (size_t i = 0; i < TP_COUNT(levels); i++) {
        /* Inside a triangle a quadratic sags at most 4/3 as much as along its edges. */
        const double expected = error_of_level(&scene, &view, levels[i]);
        const tp_verdict verdict = rig_verify(
            *state, &scene, &view, (tp_detail){.level = levels[i]}, expected * 4 / 3 + 0.01);
        assert_at_most(expected / 3, verdict.max_error_px);
    }
    tp_scene_clear(&scene);
}

static void closed_meshes_of_many_patches_pass_in_every_basis(void **state)
{
    for (tp_basis basis = 0; basis < TP_BASIS_COUNT; basis++) {
        for (unsigned mixed = 0; mixed < 2; mixed++) {
            tp_scene scene = {0};
            shape_torus(&scene, basis, (basis + mixed) % TP_BASIS_COUNT, 24, 13);
            assert_true(scene.patch_count > 256);
            verify_from(*state, &scene, rig_framing(&scene));
            tp_scene_clear(&scene);
        }
    }
}

static void place_and_size_make_no_difference(void **state)
{
    static const double scales_and_offsets[][2] = {{1, 1e6}, {1e-6, 0}, {1e-6, 1}, {1e25, 0}};
    for (size_t i = 0; i < 2 * TP_COUNT(scales_and_offsets); i++) {
        tp_scene scene = {0};
        shape_torus(&scene, i % 2 ? TP_BASIS_HERMITE : TP_BASIS_BSPLINE, TP_BASIS_BEZIER, 6, 4);
        const double covered =
            (double)verify_from(*state, &scene, rig_framing(&scene)).covered_pixels;
        const double offset = scales_and_offsets[i / 2][1];
        shape_transform(&scene, scales_and_offsets[i / 2][0], (tp_vec3){offset, -offset, offset});
        assert_near(verify_from(*state, &scene, rig_framing(&scene)).covered_pixels, covered,
                    covered / 500);
        tp_scene_clear(&scene);
    }
}

static void add_bicubic(tp_scene *scene, tp_vec4 (*point_at)(double u, double v))
{
    tp_object surface =
        shape_surface(shape_axis(TP_BASIS_BEZIER, 1, false), shape_axis(TP_BASIS_BEZIER, 1, false));
    for (int i = 0; i < 16; i++) {
        const div_t at = div(i, 4);
        surface.points[i] = point_at(at.rem / 1.5 - 1, at.quot / 1.5 - 1);
    }
    shape_add(scene, &surface);
}

static tp_vec4 twisted(double u, double v)
{
    return (tp_vec4){u, v, u * v, 1};
}

static void a_twisted_patch_with_straight_edges_gets_segments(void **state)
{
    tp_scene scene = {0};
    add_bicubic(&scene, twisted);
    verify_from(*state, &scene, rig_framing(&scene));
    tp_scene_clear(&scene);
}

static tp_vec4 ribbon(double u, double v)
{
    return (tp_vec4){u, 0x1p-13 * v, 0.5 + 0.25 * round(u * u), 1};
}

static void a_long_thin_patch_has_smooth_normals(void **state)
{
    tp_scene scene = {0};
    add_bicubic(&scene, ribbon);
    const tp_vec3 middle = {0, 0, 0.5625};
    const tp_camera camera = rig_camera(tp_add(middle, (tp_vec3){0, -0.02, 0.05}), middle);
    assert_at_most(verify_from(*state, &scene, camera).max_normal_error_deg, 0.1);
    tp_scene_clear(&scene);
}

static void normals_are_right_at_both_kinds_of_pole(void **state)
{
    for (int rational = 0; rational < 2; rational++) {
        tp_scene scene = {0};
        if (rational) {
            shape_sphere(&scene);
        } else {
            shape_globe(&scene, 4, 2);
        }
        for (int side = -1; side <= 1; side += 2) {
            const tp_camera camera =
                rig_camera((tp_vec3){0.1, -0.2, side * 1.3}, (tp_vec3){0, 0, side});
            assert_at_most(verify_from(*state, &scene, camera).max_normal_error_deg, 0.5);
        }
        tp_scene_clear(&scene);
    }
}

static void patches_of_any_degree_pass(void **state)
{
    static const int degrees[][2] = {{1, 1}, {1, 4}, {2, 2}, {3, 3}, {3, 2}, {6, 5}, {15, 15}};
    for (size_t i = 0; i < 2 * TP_COUNT(degrees); i++) {
        tp_scene scene = {0};
        shape_random_patch(&scene, degrees[i / 2][0], degrees[i / 2][1], i % 2, i);
        verify_from(*state, &scene, rig_framing(&scene));
        tp_scene_clear(&scene);
    }
}

static void a_huge_weight_passes(void **state)
{
    for (int digits = 3; digits <= 9; digits += 3) {
        tp_scene scene = {0};
        shape_random_patch(&scene, 3, 3, true, 1);
        tp_vec4 *point = &scene.surfaces.items[0].points[5];
        *point = tp_scale4(*point, pow(10, digits));
        verify_from(*state, &scene, rig_framing(&scene));
        tp_scene_clear(&scene);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(teapot_close_ups_stay_within_half_a_pixel),
        cmocka_unit_test(any_zoom_stays_within_half_a_pixel),
        cmocka_unit_test(each_level_has_the_error_of_its_grid),
        cmocka_unit_test(closed_meshes_of_many_patches_pass_in_every_basis),
        cmocka_unit_test(place_and_size_make_no_difference),
        cmocka_unit_test(a_twisted_patch_with_straight_edges_gets_segments),
        cmocka_unit_test(a_long_thin_patch_has_smooth_normals),
        cmocka_unit_test(normals_are_right_at_both_kinds_of_pole),
        cmocka_unit_test(patches_of_any_degree_pass),
        cmocka_unit_test(a_huge_weight_passes),
    };
    return cmocka_run_group_tests(tests, rig_setup, rig_teardown);
}
