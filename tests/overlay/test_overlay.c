#include "overlay/overlay.h"
#include "support/check.h"
#include "support/shapes.h"

/* Control point (u, v) lies at (u, v, 0). */
static tp_object grid(tp_axis u, tp_axis v)
{
    tp_object surface = shape_surface(u, v);
    for (size_t row = 0; row < v.count; row++) {
        for (size_t column = 0; column < u.count; column++) {
            surface.points[row * u.count + column] = (tp_vec4){(double)column, (double)row, 0, 1};
        }
    }
    return surface;
}

static tp_strokes control_net(tp_object *surface)
{
    tp_scene scene = {0};
    shape_add(&scene, surface);
    tp_control_net net = {0};
    assert_true(tp_control_net_build(&net, &scene));
    TP_FREE(net.spacings);
    tp_scene_clear(&scene);
    return net.strokes;
}

static bool has_stroke(const tp_strokes *strokes, tp_vec3 from, tp_vec3 to)
{
    for (size_t i = 0; i < strokes->count; i++) {
        const tp_vec3 *ends = strokes->items[i].ends;
        if (tp_length(tp_sub(ends[0], from)) + tp_length(tp_sub(ends[1], to)) < 1e-12) {
            return true;
        }
    }
    return false;
}

static void test_only_a_closed_direction_wraps(void **state)
{
    (void)state;
    tp_object surface =
        grid(shape_axis(TP_BASIS_BSPLINE, 5, true), shape_axis(TP_BASIS_BEZIER, 1, false));
    tp_strokes strokes = control_net(&surface);
    assert_int_equal(strokes.count, 5 * 4 + 5 * 3 + 5 * 4); /* along u, along v, dots */
    assert_true(has_stroke(&strokes, (tp_vec3){4, 2, 0}, (tp_vec3){0, 2, 0}));
    assert_false(has_stroke(&strokes, (tp_vec3){2, 3, 0}, (tp_vec3){2, 0, 0}));
    TP_FREE(strokes);
}

static void test_hermite_tangents_become_handles(void **state)
{
    (void)state;
    tp_object surface =
        grid(shape_axis(TP_BASIS_HERMITE, 1, false), shape_axis(TP_BASIS_BEZIER, 1, false));
    surface.points[3] = (tp_vec4){3, 0, 6, 1};
    tp_strokes strokes = control_net(&surface);
    assert_int_equal(strokes.count, 4 + 2 * 3 + 8 * 3); /* along u, along v; dot, handle, tip */
    assert_true(has_stroke(&strokes, (tp_vec3){0, 0, 0}, (tp_vec3){2, 0, 0}));
    assert_true(has_stroke(&strokes, (tp_vec3){2, 0, 0}, (tp_vec3){3, 0, 2}));
    TP_FREE(strokes);
}

static void test_weights_are_divided_out_and_zero_is_skipped(void **state)
{
    (void)state;
    const tp_axis axis = shape_axis(TP_BASIS_BEZIER, 1, false);
    tp_object surface = grid(axis, axis);
    surface.rational = true;
    surface.points[1] = (tp_vec4){2, 0, 0, 2};
    surface.points[5].w = 0;
    tp_strokes strokes = control_net(&surface);
    assert_int_equal(strokes.count, (24 - 4) + (16 - 1));
    assert_true(has_stroke(&strokes, (tp_vec3){0, 0, 0}, (tp_vec3){1, 0, 0}));
    TP_FREE(strokes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_only_a_closed_direction_wraps),
        cmocka_unit_test(test_hermite_tangents_become_handles),
        cmocka_unit_test(test_weights_are_divided_out_and_zero_is_skipped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
