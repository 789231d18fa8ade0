/* Drawing curves and dragging lattices, through the viewer's keys and mouse. */
#include "app/user.h"
#include "app/viewer/state/files.h"
#include "bezier/degree.h"
#include "editor/feedback.h"
#include "io/load.h"
#include "measure/bounds.h"

static void start(viewer_state *viewer, const char *source)
{
    start_viewer(viewer, source ? "" : "--new", &source, source != NULL);
}

static void press(viewer_state *viewer, const char *key, int times)
{
    for (int i = 0; i < times; i++) {
        keys_press(viewer, key, false);
    }
}

static void click(viewer_state *viewer, double x, double y)
{
    drag(viewer, (tp_vec3){x, y, 0}, (tp_vec3){x, y, 0});
}

static void start_arch(viewer_state *viewer)
{
    start(viewer, NULL);
    click(viewer, -2, 0);
    click(viewer, -1, 2);
    click(viewer, 1, 2);
    click(viewer, 2, 0);
}

static const tp_scene *drawn(const viewer_state *viewer)
{
    return &state_model(viewer)->scene;
}

static double top(const viewer_state *viewer)
{
    return tp_scene_bounds(drawn(viewer)).max.y;
}

static void assert_says(const char *text, const char *words)
{
    require(strstr(text, words), "it says '%s', expected '%s'", text, words);
}

static void each_basis_gives_its_own_arch(void **state)
{
    (void)state;
    /* At the middle: 3/4, 23/24, 3/4, 23/24, 9/8, 9/8, 23/20 and 9/8 of the inner points' height.
     */
    const double chordal = 2 / sqrt(5), centripetal = sqrt(chordal); /* ratios of knot intervals */
    const double tops[] = {1.5,
                           23.0 / 12,
                           1.5,
                           23.0 / 12,
                           2.25,
                           2.25,
                           2.3,
                           2.25,
                           2 + centripetal * centripetal / (2 + 2 * centripetal),
                           2 + chordal * chordal / (2 + 2 * chordal),
                           1.5};
    viewer_state viewer;
    start_arch(&viewer);
    for (size_t i = 0; i < TP_COUNT(tops); i++) {
        assert_near(top(&viewer), tops[i], 1e-6);
        press(&viewer, "v", 1);
    }
    for (size_t i = TP_COUNT(tops); i-- > 0;) {
        press(&viewer, "Ctrl+z", 1);
        assert_near(top(&viewer), tops[i], 1e-6);
    }
    press(&viewer, "Shift+v", 5);
    press(&viewer, "t", 10);
    assert_near(top(&viewer), 2, 1e-6); /* a tension of 1 gives the polygon */
    press(&viewer, "Shift+v", 2);
    press(&viewer, "Shift+r", 10);
    assert_says(editor_status(state_editor(&viewer)), "beta bias along the curve is 0");
    state_free(&viewer);
}

static void a_click_on_the_polygon_goes_between(void **state)
{
    (void)state;
    viewer_state viewer;
    start_arch(&viewer);
    press(&viewer, "Shift+m", 1);
    click(&viewer, 0, 2.02);
    const tp_object *curve = drawn(&viewer)->curves.items;
    assert_int_equal(curve->axis[TP_U].degree, 4);
    assert_near(curve->points[2].y, 2.02, 1e-12);
    assert_true(curve->points[2].z == 0);
    press(&viewer, "Delete", 1);
    assert_near(top(&viewer), 1.5, 1e-6);
    state_free(&viewer);
}

static void an_unfinished_curve_is_neither_drawn_nor_saved(void **state)
{
    (void)state;
    viewer_state viewer;
    start_arch(&viewer);
    press(&viewer, "v", 1);
    press(&viewer, "Shift+n", 1);
    click(&viewer, 2, 0);
    click(&viewer, 3, -1);
    assert_int_equal(drawn(&viewer)->curves.count, 1);
    press(&viewer, "q", 1);
    press(&viewer, "s", 1);
    assert_says(viewer.notice.message, "not saved: curve 1 needs 2 more points");
    assert_true(!viewer.quitting && access("untitled.patch", F_OK) != 0);
    press(&viewer, "Esc", 1);
    press(&viewer, "Delete", 2);
    press(&viewer, "Ctrl+s", 1);
    assert_int_equal(unlink("untitled.patch"), 0);
    state_free(&viewer);
}

static void a_click_inspects_the_curve_under_it(void **state)
{
    (void)state;
    viewer_state viewer;
    start_arch(&viewer);
    press(&viewer, "Tab", 1);
    click(&viewer, 0, 1.52);
    assert_true(viewer.has_inspected && viewer.inspects_curve);
    assert_near(viewer.inspected_curve.t, 0.5, 1e-6);
    click(&viewer, -1.09375, 1.125);
    assert_near(viewer.inspected_curve.t, 0.25, 1e-6);
    click(&viewer, 0, 1);
    assert_false(viewer.has_inspected);
    state_free(&viewer);
}

static void a_drag_on_a_plane_pans(void **state)
{
    (void)state;
    viewer_state viewer;
    start(&viewer, NULL);
    drag(&viewer, (tp_vec3){0}, (tp_vec3){1, 2, 0});
    assert_near(viewer.camera.eye.x, -1, 1e-9);
    assert_near(viewer.camera.target.y, -2, 1e-9);
    assert_false(document_is_unsaved(state_file(&viewer)));
    state_free(&viewer);
}

static void assert_saved_as_drawn(const viewer_state *viewer)
{
    tp_scene scene = {0};
    tp_error error;
    assert_ok(tp_load(&scene, "untitled.patch", NULL, NULL, &error), error);
    assert_int_equal(scene.curves.count, state_file(viewer)->own.scene.curves.count);
    assert_near(tp_scene_bounds(&scene).max.y, top(viewer), 1e-12);
    tp_scene_clear(&scene);
}

static void any_run_of_edits_saves_soundly_and_undoes(void **state)
{
    (void)state;
    static const char *const keys[] = {"v",      "Shift+v", "j",      "d", "Shift+d",
                                       "t",      "k",       "r",      "w", "Delete",
                                       "Ctrl+z", "Shift+n", "Ctrl+s", "m"};
    unsigned short seed[3] = {6, 0, 0};
    size_t saves = 0;
    for (int run = 0; run < 30; run++) {
        viewer_state viewer;
        start_arch(&viewer);
        for (int i = 0; i < 60; i++) {
            const size_t choice = (size_t)nrand48(seed) % (TP_COUNT(keys) + 8);
            if (choice >= TP_COUNT(keys)) {
                const double x = 6 * erand48(seed) - 3;
                click(&viewer, x, 4 * erand48(seed) - 2);
                continue;
            }
            press(&viewer, keys[choice], 1);
            if (strncmp(viewer.notice.message, "saved", 5) == 0 &&
                !state_file(&viewer)->is_reinterpreted) {
                assert_saved_as_drawn(&viewer);
                saves++;
            }
        }
        press(&viewer, "Ctrl+z", 70);
        assert_int_equal(state_file(&viewer)->own.scene.curves.count, 0);
        press(&viewer, "Ctrl+Shift+z", 4);
        state_free(&viewer);
        (void)unlink("untitled.patch");
    }
    assert_true(saves > 10);
}

static void refining_a_lattice_keeps_the_deformation(void **state)
{
    (void)state;
    viewer_state viewer;
    start(&viewer, "teapot");
    press(&viewer, "l", 1);
    const tp_lattice *lattice = &drawn(&viewer)->lattice;
    const tp_vec3 corner = lattice->points[5], centre = tp_box_centre(lattice->box);
    drag(&viewer, corner, tp_add(corner, (tp_vec3){1, 0, 0.5}));
    const tp_vec3 move = tp_sub(lattice->points[5], corner);
    assert_true(tp_length(move) > 0.5);
    for (int count = 2; count <= 4; count++) {
        assert_int_equal(tp_lattice_size(lattice), count * count * count);
        const tp_vec3 between = tp_scale(tp_add(centre, corner), 0.5);
        const tp_vec3 expected = tp_scale(move, 27.0 / 64);
        assert_near(tp_length(tp_sub(tp_lattice_shift(lattice, between), expected)), 0, 1e-12);
        press(&viewer, "l", 1);
    }
    press(&viewer, "Shift+l", 1);
    assert_false(tp_lattice_exists(lattice));
    press(&viewer, "Ctrl+z", 5);
    assert_near(tp_length(tp_sub(lattice->points[5], corner)), 0, 0);
    state_free(&viewer);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_basis_gives_its_own_arch),
        cmocka_unit_test(a_click_on_the_polygon_goes_between),
        scratch_test(an_unfinished_curve_is_neither_drawn_nor_saved),
        cmocka_unit_test(a_click_inspects_the_curve_under_it),
        cmocka_unit_test(a_drag_on_a_plane_pans),
        scratch_test(any_run_of_edits_saves_soundly_and_undoes),
        cmocka_unit_test(refining_a_lattice_keeps_the_deformation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
