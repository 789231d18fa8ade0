#include "gl/device/target.h"
#include "support/gl_context.h"
#include "support/pictures.h"

#include <string.h>

static const float black[4] = {0, 0, 0, 1};

static tp_target *begin(int width, int height, int samples, const float background[4])
{
    tp_error error = {0};
    tp_target *target = tp_target_create(width, height, samples, &error);
    assert_ok(target, error);
    tp_target_begin(target, background);
    return target;
}

static tp_image finish(tp_target *target)
{
    tp_error error = {0};
    tp_image image = {0};
    assert_ok(tp_target_read(target, &image, &error), error);
    tp_target_destroy(target);
    assert_int_equal(glGetError(), GL_NO_ERROR);
    return image;
}

static void test_rows_come_top_first_at_any_width(void **state)
{
    (void)state;
    static const int widths[] = {1, 3, 101, 1366};
    for (size_t i = 0; i < 2 * TP_COUNT(widths); i++) {
        const int width = widths[i / 2];
        tp_target *target = begin(width, 5, i % 2 == 0 ? 1 : 4, black);
        glEnable(GL_SCISSOR_TEST);
        glScissor(width - 1, 3, 1, 2); /* GL counts rows from the bottom */
        glClearColor(1, 0, 0, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glDisable(GL_SCISSOR_TEST);
        tp_image image = finish(target);
        assert_int_equal(image.width, width);
        assert_int_equal(image.height, 5);
        for (int at = 0; at < width * 5; at++) {
            const bool marked = at % width == width - 1 && at / width < 2;
            assert_pixel(&image, at % width, at / width, RGBA(marked ? 255 : 0, 0, 0, 255));
        }
        tp_image_free(&image);
    }
}

static void test_background_comes_back_as_given(void **state)
{
    (void)state;
    tp_target *target = begin(1, 1, 4, black);
    for (int level = 0; level < 256; level++) {
        const float grey = (float)level / 255;
        tp_target_begin(target, (float[4]){grey, grey, grey, 1});
        tp_error error = {0};
        tp_image image = {0};
        assert_ok(tp_target_read(target, &image, &error), error);
        assert_pixel(&image, 0, 0, RGBA(level, level, level, 255));
        tp_image_free(&image);
    }
    tp_target_begin(target, (float[4]){1, 0.6F, 0, 0.6F});
    tp_image image = finish(target);
    assert_pixel(&image, 0, 0, RGBA(255, 153, 0, 153));
    tp_image_free(&image);
}

/* One pixel with every other sample white. */
static tp_image half_covered(const float background[4])
{
    tp_error error = {0};
    tp_target *white = begin(1, 1, 1, (float[4]){1, 1, 1, 1});
    GLint texture = 0;
    glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0,
                                          GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, &texture);
    tp_target *target = begin(1, 1, 4, background);
    const GLuint copy =
        tp_program_build(&(tp_program_recipe){.files = {"resolve.vert", "resolve.frag"}}, &error);
    assert_ok(copy, error);
    GLuint no_vertices = 0;
    glGenVertexArrays(1, &no_vertices);
    glBindVertexArray(no_vertices);
    glBindTexture(GL_TEXTURE_2D, (GLuint)texture);
    glUseProgram(copy);
    glUniform1i(glGetUniformLocation(copy, "sample_count"), 1);
    glEnable(GL_SAMPLE_MASK);
    glSampleMaski(0, 0x55555555U);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDisable(GL_SAMPLE_MASK);
    glDeleteVertexArrays(1, &no_vertices);
    glDeleteProgram(copy);
    tp_target_destroy(white);
    return finish(target);
}

static void test_samples_are_averaged_in_linear_light(void **state)
{
    (void)state;
    tp_image image = half_covered(black);
    assert_pixel(&image, 0, 0, RGBA(188, 188, 188, 255)); /* half the light, in sRGB */
    tp_image_free(&image);
}

static void test_a_transparent_background_leaves_no_fringe(void **state)
{
    (void)state;
    tp_image image = half_covered((float[4]){1, 0, 0, 0});
    assert_pixel(&image, 0, 0, RGBA(255, 255, 255, 128));
    tp_image_free(&image);
}

static void test_samples_are_limited_to_what_the_driver_has(void **state)
{
    (void)state;
    GLint most = 0;
    glGetIntegerv(GL_MAX_SAMPLES, &most);
    static const int asked[] = {1, 2, 3, 1000};
    for (size_t i = 0; i < TP_COUNT(asked); i++) {
        tp_target *target = begin(8, 8, asked[i], black);
        GLint in_use = 0;
        glGetIntegerv(GL_SAMPLES, &in_use);
        assert_int_equal(tp_target_samples(target), asked[i] == 1 ? 1 : in_use);
        assert_in_range(in_use, asked[i] == 1 ? 0 : 2, asked[i] == 1 ? 0 : most);
        free(finish(target).rgba);
    }
}

static void test_an_impossible_size_is_an_error(void **state)
{
    (void)state;
    tp_error error = {0};
    assert_null(tp_target_create(1000000, 8, 1, &error));
    assert_int_equal(error.kind, TP_ERROR_INPUT);
    assert_non_null(strstr(error.message, "1000000x8"));
    assert_null(tp_target_create(8, 0, 1, &error));
    assert_non_null(strstr(error.message, "8x0"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_rows_come_top_first_at_any_width),
        cmocka_unit_test(test_background_comes_back_as_given),
        cmocka_unit_test(test_samples_are_averaged_in_linear_light),
        cmocka_unit_test(test_a_transparent_background_leaves_no_fringe),
        cmocka_unit_test(test_samples_are_limited_to_what_the_driver_has),
        cmocka_unit_test(test_an_impossible_size_is_an_error),
    };
    return cmocka_run_group_tests(tests, gl_context_setup, gl_context_teardown);
}
