#include "editor/editing.h"

#include "editor/history.h"
#include "scene/form.h"
#include "scene/span.h"

#include <stdio.h>

#define SQUARE "surface\nsize 2 2\npoints\n0 0 0\n1 0 0\n0 1 0\n1 1 0\nend\n"
#define HERMITE "curve\nbasis hermite\npoints\n0 0 0\n0 3 0\n2 0 0\n3 0 0\nend\n"

#define assert_place(point, ...)                                                                   \
    assert_near(tp_length(tp_sub(tp_affine(point), (tp_vec3){__VA_ARGS__})), 0, 1e-12)

static const tp_vec3 zero = {0, 0, 0};

static tp_vec4 *points_of(const desk *at, size_t surface)
{
    return at->scene.surfaces.items[surface].points;
}

static tp_vec4 evaluate(const tp_object *surface, size_t patch, double u, double v)
{
    tp_bezier_patch net;
    tp_object_net(surface, patch, &net);
    return tp_bezier_patch_at(&net, u, v);
}

static void look_in_perspective(desk *at, tp_vec3 eye)
{
    const tp_camera camera = {.eye = eye, .up = {0, 1, 0}, .fov_degrees = 40};
    tp_error error;
    assert_ok(tp_view_make(&at->view, &camera, (tp_box){{-4, -4, -4}, {4, 4, 4}}, 800, 800, &error),
              error);
}

static void picks_the_nearest_to_the_eye_of_close_points(void **state)
{
    (void)state;
    desk at;
    desk_open(&at, "-", "curve\npoints\n0 0 0\n0.02 0 1\n0.08 0 2\n0 0 11\nend\n", false);
    at.view.ortho = false;
    at.view.focal = 900;
    assert_false(editor_hover(at.edit, &at.view, (tp_pixel){400, 412}));
    assert_false(editor_take_changes(at.edit).redraw);
    assert_true(editor_hover(at.edit, &at.view, (tp_pixel){400, 400}));
    assert_true(editor_take_changes(at.edit).redraw);
    grab(&at, zero);
    assert_status(&at, "curve 0, point 1 ");
    editor_drag(at.edit, &at.view, (tp_pixel){401, 400});
    editor_release(at.edit);
    assert_false(editor_is_unsaved(at.edit));
    assert_false(editor_take_changes(at.edit).set_scene);
    editor_set_pixel_ratio(at.edit, 2);
    assert_true(editor_hover(at.edit, &at.view, (tp_pixel){400, 412}));
    desk_close(&at);

    desk_open(&at, "-", "curve\npoints homogeneous\n1 0 0 1\n0 1 0 0\n-1 0 0 1\nend\n", false);
    assert_false(editor_press(at.edit, &at.view, pixel_of(&at, (tp_vec3){0, 1, 0})));
    desk_close(&at);
}

static void follows_the_pointer_in_the_plane_and_along_axes(void **state)
{
    (void)state;
    desk at;
    desk_open(&at, "-", SQUARE, false);
    look_in_perspective(&at, (tp_vec3){3, 4, 6});
    const tp_vec3 across = {2, 0, -1};
    grab(&at, zero);
    pull(&at, across);
    assert_place(points_of(&at, 0)[0], 2, 0, -1);
    const tp_vec3 goals[] = {{-1.5, 0, 0}, {0, 2, 0}, {0, 0, -3}};
    for (int i = 0; i < 3; i++) {
        pull(&at, goals[i]);
        editor_constrain(at.edit, (edit_constraint)(EDIT_ALONG_X + i));
        assert_place(points_of(&at, 0)[0], goals[i].x, goals[i].y, goals[i].z);
    }
    tp_strokes strokes = {0};
    assert_true(editor_add_handles(at.edit, &at.view, &strokes));
    require(strokes.count == 3, "expected the axis, a rim and a dot");
    const tp_vec3 line = tp_sub(strokes.items[0].ends[1], strokes.items[0].ends[0]);
    assert_true(line.x == 0 && line.y == 0 && line.z > 0);
    assert_near(strokes.items[2].ends[0].z, -3, 1e-12);
    TP_FREE(strokes);
    editor_cancel(at.edit);
    assert_memory_equal(points_of(&at, 0), (&(tp_vec4){0, 0, 0, 1}), sizeof(tp_vec4));
    assert_false(editor_is_unsaved(at.edit));
    assert_false(editor_undo(at.edit));
    desk_close(&at);
}

static void an_axis_that_points_at_the_eye_is_tame(void **state)
{
    (void)state;
    desk at;
    desk_open(&at, "-", SQUARE, false);
    editor_constrain(at.edit, EDIT_ALONG_Z);
    grab(&at, zero);
    pull(&at, (tp_vec3){3, 1, 0});
    assert_place(points_of(&at, 0)[0], 0, 0, -1);
    editor_cancel(at.edit);
    look_in_perspective(&at, (tp_vec3){1e-6, 0, 10});
    grab(&at, zero);
    double last = -INFINITY;
    for (int y = -1000; y <= 4000; y += 250) {
        editor_drag(at.edit, &at.view, (tp_pixel){420, y});
        const double z = points_of(&at, 0)[0].z;
        assert_true(z > last && z > -200 && z < 10);
        last = z;
    }
    desk_close(&at);
}

static void coincident_points_move_and_are_reported(void **state)
{
    (void)state;
    desk at;
    desk_open(&at, "-",
              SQUARE "triangle\npoints\n2 0 0\n1.00001 0 0 2\n1.001 0 -1\nend\n"
                     "curve\npoints\n1 0 0\n1.001 0 0\n3 3 0\nend\n",
              false);
    grab(&at, (tp_vec3){0.99, 0, 0});
    pull(&at, (tp_vec3){0.99, -1, 0});
    const edit_changes changes = editor_take_changes(at.edit);
    assert_false(changes.set_scene);
    assert_true(changes.curves_moved);
    assert_int_equal(changes.moved_count, 2);
    assert_memory_equal(changes.moved, ((tp_point_id[]){{0, 1}, {1, 1}}), 2 * sizeof(tp_point_id));
    assert_int_equal(editor_take_changes(at.edit).moved_count, 0);
    editor_release(at.edit);
    assert_true(editor_take_changes(at.edit).set_scene);
    assert_place(points_of(&at, 0)[1], 1, -1, 0);
    assert_place(points_of(&at, 1)[1], 1.00001, -1, 0);
    assert_place(at.scene.curves.items[0].points[0], 1, -1, 0);
    assert_place(at.scene.curves.items[0].points[1], 1.001, 0, 0);

    assert_true(editor_scale_weight(at.edit, 3));
    assert_true(at.scene.surfaces.items[0].rational);
    assert_true(points_of(&at, 0)[1].w == 3 && points_of(&at, 1)[1].w == 6);
    assert_place(evaluate(&at.scene.surfaces.items[0], 0, 0.5, 0), 0.75, -0.75, 0);
    desk_close(&at);
}

static void hermite_tangents_are_handles_that_follow_their_point(void **state)
{
    (void)state;
    desk at;
    desk_open(&at, "-", HERMITE "curve\nbasis hermite\npoints\n-2 0 0\n1 0 0\n0 0 0\n0 -3 0\nend\n",
              false);
    const tp_object *curves = at.scene.curves.items;
    carry(&at, (tp_vec3){0, 1, 0}, (tp_vec3){1, 1, 0});
    assert_place(curves[0].points[1], 3, 3, 0);
    assert_place(curves[1].points[3], -3, -3, 0);
    assert_false(editor_scale_weight(at.edit, 2));
    carry(&at, zero, (tp_vec3){0, 1, 0});
    assert_true(editor_scale_weight(at.edit, 2));
    tp_bezier_patch net;
    tp_object_net(&curves[0], 0, &net);
    assert_place(net.points[0], 0, 1, 0);
    assert_place(net.points[1], 1, 2, 0);
    assert_place(net.points[2], 1, 0, 0);
    desk_close(&at);

    desk_open(&at, "-",
              "curve\nbasis hermite\npoints homogeneous\n0 0 0 1\n0 3 0 1\n2 0 0 1\n3 0 0 0\nend\n",
              false);
    carry(&at, zero, (tp_vec3){-1, 0, 0});
    tp_object_net(at.scene.curves.items, 0, &net);
    assert_place(net.points[1], -1, 0.75, 0);
    desk_close(&at);
}

static void natural_and_coons_surfaces_follow_during_a_drag(void **state)
{
    (void)state;
    desk at;
    desk_open(&at, "-", "curve\nbasis natural\npoints\n0 0 0\n1 0 0\n2 0 0\nend\n", false);
    grab(&at, (tp_vec3){1, 0, 0});
    pull(&at, (tp_vec3){1, 1, 0});
    assert_place(evaluate(at.scene.curves.items, 0, 0.5, 0), 0.5, 11.0 / 16, 0);
    desk_close(&at);

    desk_open(&at, "-",
              "coons\nborder bottom\npoints\n0 0\n2 0\nend\nborder left\npoints\n0 0\n0 2\nend\n"
              "border right\npoints\n2 0\n2 2\nend\n"
              "border top\nbasis bspline\npoints\n-2 2\n0 2\n2 2\n4 2\nend\nend\n",
              false);
    grab(&at, zero);
    pull(&at, (tp_vec3){-1, -1, 0});
    assert_place(evaluate(at.scene.surfaces.items, 0, 0.5, 0.5), 0.75, 0.75, 0);
    editor_cancel(at.edit);
    carry(&at, (tp_vec3){-2, 2, 0}, (tp_vec3){-2, 3, 0});
    assert_status(&at, "not moved: surface 0: the borders miss");
    assert_place(evaluate(at.scene.surfaces.items, 0, 0.5, 0.5), 1, 1, 0);
    assert_false(editor_is_unsaved(at.edit));
    desk_close(&at);
}

static void impossible_weights_are_refused(void **state)
{
    (void)state;
    static const struct {
        const char *basis, *reason;
    } cases[] = {{"catmull-rom", "denominator to 0"}, {"matrix 1 -1 2 1 0", "does not sum to 1"}};
    for (size_t i = 0; i < TP_COUNT(cases); i++) {
        char text[256];
        snprintf(text, sizeof text, SQUARE "curve\nbasis %s\npoints\n0 0\n2 0\n2 2\n3 3\nend\n",
                 cases[i].basis);
        desk at;
        desk_open(&at, "-", text, false);
        assert_false(editor_scale_weight(at.edit, 2));
        carry(&at, zero, zero);
        assert_false(editor_scale_weight(at.edit, 0));
        assert_false(editor_scale_weight(at.edit, 100));
        assert_status(&at, cases[i].reason);
        assert_false(at.scene.surfaces.items[0].rational || at.scene.curves.items[0].rational);
        assert_true(points_of(&at, 0)[0].w == 1);
        assert_false(editor_is_unsaved(at.edit));
        desk_close(&at);
    }
}

static uint64_t mix(uint64_t hash, const void *data, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        hash = (hash ^ ((const unsigned char *)data)[i]) * 1099511628211U;
    }
    return hash;
}

/* Of the control points, and of the patches that are derived from them. */
static uint64_t fingerprint(const tp_scene *scene)
{
    uint64_t hash = 1;
    for (size_t i = 0; i < scene->surfaces.count; i++) {
        const tp_object *surface = &scene->surfaces.items[i];
        hash = mix(hash, &surface->rational, sizeof surface->rational);
        hash = mix(hash, surface->points, tp_object_point_count(surface) * sizeof(tp_vec4));
    }
    tp_bezier_patch net;
    for (tp_walk walk = {.scene = scene, .with_curves = true}; tp_walk_next(&walk, &net);) {
        hash = mix(hash, net.points, (size_t)tp_bezier_patch_point_count(&net) * sizeof(tp_vec4));
    }
    return hash;
}

static void edit_at_random(desk *at, uint64_t *seed, bool weigh)
{
    tp_pixel pixel;
    do {
        pixel = (tp_pixel){random_between(seed, 0, 800), random_between(seed, 0, 800)};
    } while (!editor_press(at->edit, &at->view, pixel));
    if (weigh) {
        (void)editor_scale_weight(at->edit, random_between(seed, 0.5, 2));
    } else {
        editor_drag(at->edit, &at->view, (tp_pixel){pixel.x + 17.3, pixel.y - 9.1});
    }
    editor_release(at->edit);
}

static void undo_and_redo_restore_every_bundled_model(void **state)
{
    (void)state;
    enum { STEPS = 8 };
    uint64_t seed = 5;
    for (size_t model = 0; tp_bundled_model_name(model) != NULL; model++) {
        desk at;
        desk_open(&at, tp_bundled_model_name(model), NULL, false);
        look_in_perspective(&at, (tp_vec3){9, 11, 13});
        editor_set_pixel_ratio(at.edit, 8);
        uint64_t prints[STEPS + 1] = {fingerprint(&at.scene)};
        size_t done = 0;
        for (int i = 0; i < STEPS; i++) {
            edit_at_random(&at, &seed, i % 2 == 1);
            const uint64_t print = fingerprint(&at.scene);
            done += print != prints[done];
            prints[done] = print;
        }
        assert_true(done >= 2);
        for (size_t i = done; i-- > 0;) {
            assert_true(editor_is_unsaved(at.edit) && editor_undo(at.edit));
            assert_int_equal(fingerprint(&at.scene), prints[i]);
        }
        assert_false(editor_is_unsaved(at.edit) || editor_undo(at.edit));
        for (size_t i = 1; i <= done; i++) {
            assert_true(editor_redo(at.edit));
            assert_int_equal(fingerprint(&at.scene), prints[i]);
        }
        assert_false(editor_redo(at.edit));
        desk_close(&at);
    }
}

static void the_history_holds_changes_of_structure(void **state)
{
    (void)state;
    desk at;
    desk_open(&at, "-",
              "surface\nsize 3 2\npoints\n0 0 0\n1 0 1\n2 0 0\n0 1 0\n1 1 1\n2 1 0\nend\n", false);
    const uint64_t before = fingerprint(&at.scene);
    edit_history history = {0};
    edit_step step = {0};
    tp_error error;
    for (int degree = 3; degree > 0; degree -= 2) {
        assert_true(step_keep_object(&step, &at.scene, (object_id){OBJECT_SURFACE, 0}));
        at.scene.surfaces.items[0].axis[TP_U].degree = degree;
        assert_int_equal(history_commit(&history, &step, &at.scene, &error), degree == 1);
    }
    assert_int_equal(at.scene.patch_count, 2);
    assert_non_null(history_undo(&history, &at.scene, &error));
    assert_int_equal(at.scene.patch_count, 1);
    assert_int_equal(fingerprint(&at.scene), before);
    history_free(&history);
    desk_close(&at);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(picks_the_nearest_to_the_eye_of_close_points),
        cmocka_unit_test(follows_the_pointer_in_the_plane_and_along_axes),
        cmocka_unit_test(an_axis_that_points_at_the_eye_is_tame),
        cmocka_unit_test(coincident_points_move_and_are_reported),
        cmocka_unit_test(hermite_tangents_are_handles_that_follow_their_point),
        cmocka_unit_test(natural_and_coons_surfaces_follow_during_a_drag),
        cmocka_unit_test(impossible_weights_are_refused),
        cmocka_unit_test(undo_and_redo_restore_every_bundled_model),
        cmocka_unit_test(the_history_holds_changes_of_structure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
