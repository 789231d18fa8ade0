/* Free-form deformation in the shaders, the planner and the reference. */
#include "bezier/degree.h"
#include "gl/closure.h"
#include "gl/rig.h"
#include "measure/bounds.h"
#include "support/shapes.h"

static void put_lattice(tp_scene *scene, int x, int y, int z)
{
    tp_error error;
    assert_ok(
        tp_lattice_make(&scene->lattice, tp_scene_bounds(scene), (const int[]){x, y, z}, &error),
        error);
}

/* Moves every point by up to this share of the box's diagonal. */
static void disturb(tp_lattice *lattice, double share, uint64_t seed)
{
    const double reach = share * tp_box_diagonal(lattice->box);
    for (size_t i = 0; i < tp_lattice_size(lattice); i++) {
        lattice->points[i].x += random_between(&seed, -reach, reach);
        lattice->points[i].y += random_between(&seed, -reach, reach);
        lattice->points[i].z += random_between(&seed, -reach, reach);
    }
}

static void verify_framed(tp_renderer *renderer, tp_scene *scene)
{
    const tp_view view = rig_view(scene, rig_framing(scene), 320);
    rig_verify(renderer, scene, &view, HALF_A_PIXEL, 0.5);
    tp_scene_clear(scene);
}

static void an_undisturbed_lattice_changes_nothing(void **state)
{
    tp_scene scene = {0};
    rig_load(&scene, "teapot");
    const tp_view view = rig_view(&scene, rig_framing(&scene), 320);
    tp_frame_stats stats[2] = {{0}};
    const tp_probe plain = rig_probe(*state, &scene, &view, HALF_A_PIXEL, &stats[0]);
    put_lattice(&scene, 4, 3, 2);
    const tp_probe has_lattice = rig_probe(*state, &scene, &view, HALF_A_PIXEL, &stats[1]);
    assert_int_equal(stats[0].triangles, stats[1].triangles);
    for (int i = 0; i < view.width * view.height; i++) {
        assert_int_equal(plain.samples[i].patch, has_lattice.samples[i].patch);
        assert_near(plain.samples[i].depth, has_lattice.samples[i].depth, 1e-6);
    }
    free(plain.samples);
    free(has_lattice.samples);
    tp_scene_clear(&scene);
}

/* The Bézier points of x² on -1 to 1 are 1, -1, 1, and those of y are -1, 1. Four control points,
 * all that the square has, could not carry this shape. */
static void a_flat_square_becomes_z_equals_x_squared_times_y(void **state)
{
    const tp_axis straight = {.basis = TP_BASIS_BEZIER, .degree = 1, .count = 2};
    tp_object square = shape_surface(straight, straight);
    for (int i = 0; i < 4; i++) {
        square.points[i] = (tp_vec4){i % 2 ? 1 : -1, i < 2 ? -1 : 1, 0, 1};
    }
    tp_scene scene = {0};
    shape_add(&scene, &square);
    put_lattice(&scene, 3, 2, 1);
    for (size_t i = 0; i < 6; i++) {
        scene.lattice.points[i].z = (i % 3 == 1 ? -1 : 1) * (i < 3 ? -1 : 1);
    }
    assert_near(tp_scene_bounds(&scene).max.z, 1, 1e-6);

    tp_error error;
    tp_capture capture;
    const tp_view view = rig_view(&scene, rig_framing(&scene), 320);
    assert_ok(tp_renderer_set_scene(*state, &scene, &error), error);
    assert_ok(tp_renderer_capture(*state, &view, HALF_A_PIXEL, &capture, &error), error);
    assert_at_most(300, capture.vertices.count);
    for (size_t i = 0; i < capture.vertices.count; i++) {
        const tp_captured_vertex *vertex = &capture.vertices.items[i];
        const double x = 2.0 * vertex->uv[TP_U] - 1;
        const double y = 2.0 * vertex->uv[TP_V] - 1;
        assert_near(capture.origin.z + capture.unit * vertex->position[2], x * x * y, 1e-5);
        const tp_vec3 normal = {vertex->normal[0], vertex->normal[1], vertex->normal[2]};
        assert_near(tp_dot(normal, tp_normalise((tp_vec3){-2 * x * y, -x * x, 1})), 1, 1e-6);
    }
    tp_capture_free(&capture);
    verify_framed(*state, &scene);
}

static void deformed_shapes_pass(void **state)
{
    tp_scene scene = {0};
    rig_load(&scene, "teapot");
    put_lattice(&scene, 4, 4, 4);
    disturb(&scene.lattice, 0.2, 1);
    verify_framed(*state, &scene);

    shape_sphere(&scene);
    put_lattice(&scene, 8, 2, 5);
    disturb(&scene.lattice, 0.2, 2);
    verify_framed(*state, &scene);

    shape_torus(&scene, TP_BASIS_CATMULL_ROM, TP_BASIS_HERMITE, 5, 4);
    shape_transform(&scene, 1, (tp_vec3){1e6, 0, -1e6});
    put_lattice(&scene, 3, 3, 3);
    disturb(&scene.lattice, 0.2, 3);
    verify_framed(*state, &scene);
}

static void culling_and_levels_follow_a_shape_that_has_moved_away(void **state)
{
    tp_scene scene = {0};
    shape_globe(&scene, 4, 2);
    put_lattice(&scene, 3, 3, 3);
    disturb(&scene.lattice, 0.1, 4);
    for (size_t i = 0; i < tp_lattice_size(&scene.lattice); i++) {
        scene.lattice.points[i].x += 10;
    }
    const tp_vec3 pole = {0, 0, 1};
    const tp_vec3 target = tp_add(pole, tp_lattice_shift(&scene.lattice, pole));
    for (int digits = 0; digits <= 4; digits += 2) {
        const tp_vec3 back = tp_scale((tp_vec3){0, -2, 1}, pow(10, -digits));
        const tp_view view = rig_view(&scene, rig_camera(tp_add(target, back), target), 320);
        rig_verify(*state, &scene, &view, HALF_A_PIXEL, 0.5);
        if (digits == 0) {
            rig_verify(*state, &scene, &view, (tp_detail){.level = 64}, 0.5);
        }
    }
    tp_scene_clear(&scene);
}

static void a_deformed_solid_stays_closed(void **state)
{
    tp_scene scene = {0};
    shape_blob(&scene, 1, 5);
    put_lattice(&scene, 3, 4, 2);
    disturb(&scene.lattice, 0.2, 5);
    assert_closed_in_every_spacing(*state, &scene);
    tp_scene_clear(&scene);
}

static void a_lattice_that_the_shader_ignores_fails(void **state)
{
    tp_scene scene = {0};
    shape_sphere(&scene);
    const tp_view view = rig_view(&scene, rig_framing(&scene), 320);
    const tp_probe undeformed = rig_probe(*state, &scene, &view, HALF_A_PIXEL, NULL);
    put_lattice(&scene, 3, 3, 3);
    disturb(&scene.lattice, 0.02, 6);
    assert_false(rig_judge(&scene, &view, undeformed, 0.5).passed);
    tp_scene_clear(&scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_undisturbed_lattice_changes_nothing),
        cmocka_unit_test(a_flat_square_becomes_z_equals_x_squared_times_y),
        cmocka_unit_test(deformed_shapes_pass),
        cmocka_unit_test(culling_and_levels_follow_a_shape_that_has_moved_away),
        cmocka_unit_test(a_deformed_solid_stays_closed),
        cmocka_unit_test(a_lattice_that_the_shader_ignores_fails),
    };
    return cmocka_run_group_tests(tests, rig_setup, rig_teardown);
}
