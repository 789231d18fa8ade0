#include "app/render/text.h"
#include "app/viewer/display/panel.h"
#include "base/vec.h"
#include "support/check.h"

enum { SIDE = 40 };

static const text_colour white = {255, 255, 255, 255};

static double covered_area(const tp_image *image)
{
    double area = 0;
    for (size_t i = 0; i < (size_t)image->width * (size_t)image->height; i++) {
        area += image->rgba[4 * i + 3] / 255.0;
    }
    return area;
}

static void characters_are_counted_and_never_split(void **state)
{
    (void)state;
    assert_int_equal(text_columns("Bézier ≈ 𝜋"), 10);
    assert_int_equal(text_prefix("Bézier", 2), 3);
    assert_int_equal(text_prefix("ab", 9), 2);
    assert_int_equal(text_columns("\xff\xe2\x89"), 3);
}

static void text_is_cut_at_the_edges(void **state)
{
    (void)state;
    uint8_t pixels[SIDE * SIDE * 4] = {0};
    tp_image image = {SIDE, SIDE, pixels};
    text_draw(&image, -500, 0, "far away", 13, white);
    assert_near(covered_area(&image), 0, 0);
    text_draw(&image, -20, -20, "██\n\xff", 100, white);
    assert_near(covered_area(&image), SIDE * SIDE, 1);
}

static void a_round_panel_has_the_area_of_a_disc_and_lies_over_another(void **state)
{
    (void)state;
    uint8_t pixels[SIDE * SIDE * 4] = {0}, under[] = {0, 0, 0, 255};
    tp_image image = {SIDE, SIDE, pixels};
    text_panel(&image, (text_box){0, 0, SIDE, SIDE}, 99, (text_colour){200, 0, 0, 51});
    assert_near(covered_area(&image), 0.2 * TP_PI * 400, 1);
    text_lay_over(&(tp_image){1, 1, under}, -20, -20, &image);
    assert_memory_equal(under, ((uint8_t[]){40, 0, 0, 255}), 4);
}

static void a_panel_wraps_to_its_room_and_grows_with_the_scale(void **state)
{
    (void)state;
    static panel block;
    panel_add(&block, TONE_ERROR, "label", "%s %060d", "a message that goes on and on", 0);
    tp_image wide = panel_paint(&block, 1, 2000, 500);
    tp_image narrow = panel_paint(&block, 1, 300, 500);
    tp_image dense = panel_paint(&block, 2, 4000, 500);
    assert_at_most(narrow.width, 300);
    assert_true(narrow.height >= wide.height + 2 * text_line_height(13));
    assert_near(dense.width, 2 * wide.width, 2);
    tp_image_free(&wide);
    tp_image_free(&narrow);
    tp_image_free(&dense);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(characters_are_counted_and_never_split),
        cmocka_unit_test(text_is_cut_at_the_edges),
        cmocka_unit_test(a_round_panel_has_the_area_of_a_disc_and_lies_over_another),
        cmocka_unit_test(a_panel_wraps_to_its_room_and_grows_with_the_scale),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
