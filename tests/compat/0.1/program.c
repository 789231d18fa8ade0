/* A program that knows only the headers of 0.1.0, and calls every function in them. */
#include "tesspot.h"

#include "support/check.h"

#include <epoxy/gl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* The program's own way to a context. Its header would bring in today's tp_error. */
struct headless *headless_open(tp_error *error);
void headless_close(struct headless *context);

enum { SIDE = 32 };

static const double pi = 3.14159265358979323846;

/* A square of side 2 round the origin, and a quarter of the unit circle. */
static tp_model *make_model(void)
{
    static const double square[] = {-1, -1, 1, -1, -1, 1, 1, 1};
    const double w = sqrt(0.5);
    const double arc[] = {1, 0, 0, 1, w, w, 0, w, 0, 1, 0, 1};
    tp_error error;
    tp_model *model = tp_model_create(&error);
    assert_ok(model && tp_model_add(model,
                                    TP_PARAMS(tp_shape, .stride = 2, .count = {2, 2},
                                              .points = square, .name = "square"),
                                    &error),
              error);
    assert_ok(tp_model_add(model,
                           TP_PARAMS(tp_shape, .kind = TP_SHAPE_CURVE, .stride = 4,
                                     .rational = true, .count = {3}, .points = arc),
                           &error),
              error);
    return model;
}

static tp_model_info describe(const tp_model *model)
{
    tp_model_info info = {.size = sizeof info};
    assert_true(tp_model_describe(model, &info, NULL));
    return info;
}

static void it_measures(void **state)
{
    (void)state;
    tp_model *model = make_model();
    tp_point_info point = {.size = sizeof point};
    double length = 0;
    assert_true(tp_model_evaluate(model, 0, 0.75, 0.5, &point, NULL));
    assert_near(point.position[0], 0.5, 1e-12);
    assert_near(point.derivative[0][1][1], 2, 1e-12);
    assert_near(point.normal[2], 1, 1e-12);
    assert_true(tp_model_length(model, 1, &length, NULL));
    assert_near(length, pi / 2, 1e-8);
    assert_true(tp_model_at_length(model, 1, pi / 6, &point, NULL));
    assert_near(point.position[1], 0.5, 1e-8);
    assert_near(point.curvature, 1, 1e-9);
    assert_true(tp_model_nearest(model, 1, 1, (double[]){3, 4, 0}, &point, NULL));
    assert_near(point.position[0], 0.6, 1e-6);
    assert_int_equal(point.index, 1);
    tp_model_destroy(model);
}

static void it_changes_saves_and_loads(void **state)
{
    (void)state;
    tp_model *model = make_model();
    tp_model *halves =
        tp_model_apply(model,
                       TP_PARAMS(tp_operation_params, .count = 1, .kind = TP_OPERATION_SPLIT,
                                 .only_u = true, .parameter = 0.25),
                       NULL);
    const tp_lattice_params *shift =
        TP_PARAMS(tp_lattice_params, .min = {-1, -1, -1}, .max = {1, 1, 1}, .count = {1, 1, 1},
                  .points = (double[]){0, 0, 5});
    assert_true(tp_model_set_lattice(halves, shift, NULL));
    char path[] = "/tmp/tesspot-compat-XXXXXX";
    assert_int_equal(close(mkstemp(path)), 0);
    assert_true(tp_model_save(halves, path, NULL));
    tp_model *loaded = tp_model_load(path, TP_PARAMS(tp_load_params, .format = "patch"), NULL);
    assert_int_equal(remove(path), 0);
    assert_int_equal(describe(loaded).surfaces, 2);
    assert_near(describe(loaded).max[2], 5, 1e-9);
    tp_shape shape = {.size = sizeof shape};
    assert_true(tp_model_get(loaded, 1, &shape, NULL));
    assert_string_equal(shape.name, "square");
    assert_near(shape.points[0], -0.5, 1e-12);
    tp_model_destroy(loaded);
    tp_model_destroy(halves);
    tp_model_destroy(model);
}

static void it_hears_of_errors(void **state)
{
    (void)state;
    static const char text[] = "surface\nbasis unheard-of\n";
    tp_error error;
    assert_null(
        tp_model_load_memory(text, strlen(text), TP_PARAMS(tp_load_params, .name = "a"), &error));
    assert_int_equal(error.kind, TP_ERROR_INPUT);
    assert_string_equal(error.file, "a");
    assert_int_equal(error.line, 2);
    assert_true(strcmp(tp_version(), "0.1.0") >= 0);
}

static void bind_target(void)
{
    GLuint framebuffer = 0;
    GLuint colour = 0;
    glGenFramebuffers(1, &framebuffer);
    glGenRenderbuffers(1, &colour);
    glBindRenderbuffer(GL_RENDERBUFFER, colour);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, SIDE, SIDE);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, colour);
    glClear(GL_COLOR_BUFFER_BIT);
}

static void it_draws(void **state)
{
    (void)state;
    tp_error error;
    struct headless *context = headless_open(&error);
    if (!context) {
        assert_ok(!getenv("CI"), error);
        skip();
    }
    bind_target();
    tp_model *model = make_model();
    tp_painter *painter = tp_painter_create(model, &error);
    const tp_draw_params *params =
        TP_PARAMS(tp_draw_params, .width = SIDE, .height = SIDE, .eye = {0, 0, 2}, .up = {0, 1, 0},
                  .fov_degrees = 90, .shade = "normal", .level = 4);
    double matrix[16] = {0};
    assert_ok(painter && tp_painter_draw(painter, params, &error) &&
                  tp_painter_matrix(painter, params, matrix, &error),
              error);
    assert_near(matrix[0], 1, 1e-12);
    assert_near(matrix[15], 2, 1e-12);
    /* The square fills the middle half, and its normal of +z is full blue. */
    uint8_t row[SIDE][4];
    glReadPixels(0, SIDE / 4 + 1, SIDE, 1, GL_RGBA, GL_UNSIGNED_BYTE, row);
    for (int x = 0; x < SIDE; x++) {
        assert_int_equal(row[x][2], x >= SIDE / 4 && x < 3 * SIDE / 4 ? 255 : 0);
    }
    tp_painter_destroy(painter);
    tp_model_destroy(model);
    headless_close(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_measures),
        cmocka_unit_test(it_changes_saves_and_loads),
        cmocka_unit_test(it_hears_of_errors),
        cmocka_unit_test(it_draws),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
