#include "measure/area.h"
#include "measure/bounds.h"
#include "ops/copies.h"
#include "support/check.h"

#include <string.h>

/* A rectangle from (1, 2, 3) to (7.5, 6, 3), and its first edge as a curve. */
static tp_scene rectangle(void)
{
    static const tp_vec4 corners[] = {{1, 2, 3, 1}, {7.5, 2, 3, 1}, {1, 6, 3, 1}, {7.5, 6, 3, 1}};
    static const tp_form forms[] = {TP_FORM_MESH, TP_FORM_CURVE};
    const tp_axis line = {.basis = TP_BASIS_BEZIER, .degree = 1, .count = 2};
    tp_scene scene = {.left_handed = true};
    tp_error error;
    for (size_t i = 0; i < TP_COUNT(forms); i++) {
        tp_object shape = {
            .form = forms[i], .axis = {line, line}, .points = malloc(sizeof corners)};
        require(shape.points, "out of memory");
        memcpy(shape.points, corners, sizeof corners);
        assert_ok(tp_scene_add(&scene, &shape, &error), error);
    }
    return scene;
}

static void assert_field_extent(tp_vec3 up, tp_vec3 extent)
{
    tp_scene model = rectangle(), field;
    tp_error error;
    model.up = up;
    assert_ok(tp_scene_copies(&field, &model, 4, &error), error);
    assert_int_equal(field.patch_count, 16);
    assert_int_equal(field.curves.count, 16);
    assert_true(field.left_handed);
    assert_near(tp_scene_area(&field), 6.5 * 4, 1e-6);
    const tp_box box = tp_scene_bounds(&field);
    assert_near(tp_length(tp_sub(tp_box_centre(box), (tp_vec3){4.25, 4, 3})), 0, 1e-5);
    assert_near(tp_length(tp_sub(tp_sub(box.max, box.min), extent)), 0, 1e-5);
    tp_scene_clear(&field);
    tp_scene_clear(&model);
}

/* Four copies span three pitches and one copy. */
static void copies_lie_across_the_up_axis_at_a_round_pitch(void **state)
{
    (void)state;
    assert_field_extent((tp_vec3){0, 0, 0}, (tp_vec3){(3 * 7 + 6.5) / 4, (3 * 5 + 4.0) / 4, 0});
    assert_field_extent((tp_vec3){0, -1, 0}, (tp_vec3){(3 * 7 + 6.5) / 4, 1, 3 * 1.0 / 4});
    assert_field_extent((tp_vec3){1, 0, 0}, (tp_vec3){6.5 / 4, (3 * 4.5 + 4) / 4, 3 * 0.5 / 4});
}

static void too_few_or_too_many_are_refused(void **state)
{
    (void)state;
    static const size_t sides[] = {0, 1415, SIZE_MAX};
    tp_scene model = rectangle(), field;
    for (size_t i = 0; i < TP_COUNT(sides); i++) {
        tp_error error;
        assert_false(tp_scene_copies(&field, &model, sides[i], &error));
        assert_int_equal(error.kind, TP_ERROR_INPUT);
        assert_null(field.surfaces.items);
    }
    tp_scene_clear(&model);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(copies_lie_across_the_up_axis_at_a_round_pitch),
        cmocka_unit_test(too_few_or_too_many_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
