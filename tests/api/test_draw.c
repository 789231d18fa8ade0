#include "api/state.h"
#include "support/gl_context.h"

#include <epoxy/gl.h>
#include <string.h>
#include <tesspot/tesspot.h>

enum { SIDE = 64, MIDDLE = SIDE / 2 };

typedef struct {
    uint8_t colour[SIDE][SIDE][4];
    float depth[SIDE][SIDE];
} picture;

/* With a stencil, which the renderer's own targets lack. */
static GLuint bind_canvas(GLenum format, int samples, float depth)
{
    const GLenum planes[2][2] = {{format, GL_COLOR_ATTACHMENT0},
                                 {GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL_ATTACHMENT}};
    GLuint framebuffer = 0, storage = 0;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    for (size_t i = 0; i < 2; i++) {
        glGenRenderbuffers(1, &storage);
        glBindRenderbuffer(GL_RENDERBUFFER, storage);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, planes[i][0], SIDE, SIDE);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, planes[i][1], GL_RENDERBUFFER, storage);
    }
    glClearDepth(depth);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    return framebuffer;
}

static void read_picture(picture *seen)
{
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, seen->colour);
    glReadPixels(0, 0, SIDE, SIDE, GL_DEPTH_COMPONENT, GL_FLOAT, seen->depth);
    assert_int_equal(glGetError(), GL_NO_ERROR);
}

static void draw(tp_painter *painter, const tp_draw_params *params)
{
    tp_error error;
    assert_ok(tp_painter_draw(painter, params, &error), error);
}

static int count_alphas(const picture *seen, int least, int most)
{
    int count = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        const int alpha = seen->colour[i / SIDE][i % SIDE][3];
        count += alpha >= least && alpha <= most;
    }
    return count;
}

typedef struct {
    void *context;
    tp_model *model;
    tp_painter *painter;
    tp_draw_params params;
} rig;

/* A square 4 ahead of the eye that fills the middle 32 pixels, and a line 2 ahead on row 56. */
static int open_rig(void **state)
{
    static const double square[] = {-2, -2, 0, 2, -2, 0, -2, 2, 0, 2, 2, 0};
    static const double line[] = {-1, 1.5, 2, 1, 1.5, 2};
    rig *set = calloc(1, sizeof *set);
    require(set, "out of memory");
    *state = set;
    gl_context_setup(&set->context);
    set->model = tp_model_create(NULL);
    set->painter = tp_painter_create(set->model, NULL); /* so it must follow changes */
    set->params = *TP_PARAMS(tp_draw_params, .width = SIDE, .height = SIDE, .eye = {0, 0, 4},
                             .fov_degrees = 90, .near_plane = 1, .far_plane = 10);
    assert_true(
        tp_model_add(set->model, TP_PARAMS(tp_shape, .count = {2, 2}, .points = square), NULL));
    assert_true(tp_model_add(
        set->model, TP_PARAMS(tp_shape, .kind = TP_SHAPE_CURVE, .count = {2}, .points = line),
        NULL));
    return 0;
}

static int close_rig(void **state)
{
    rig *set = *state;
    tp_painter_destroy(set->painter);
    tp_model_destroy(set->model);
    headless_close(set->context);
    free(set);
    return 0;
}

static void depths_and_matrix_are_those_of_opengl(void **state)
{
    rig *set = *state;
    const struct {
        double near, far, depth;
        bool ortho;
    } cases[] = {{1, 10, 10 * 3 / (4 * 9.0), false},
                 {0.5, 1e6, 1e6 * 3.5 / (4 * (1e6 - 0.5)), false},
                 {-2, 8, 0.6, true}};
    for (size_t i = 0; i < 3; i++) {
        set->params.near_plane = cases[i].near;
        set->params.far_plane = cases[i].far;
        set->params.ortho = cases[i].ortho;
        picture seen;
        bind_canvas(GL_RGBA8, 0, 1);
        draw(set->painter, &set->params);
        read_picture(&seen);
        assert_near(seen.depth[MIDDLE][MIDDLE], cases[i].depth, 1e-5);
        assert_true(seen.colour[16][16][3] == 255 && seen.colour[15][16][3] == 0);
        assert_true(seen.depth[15][16] == 1);

        double m[16];
        assert_true(tp_painter_matrix(set->painter, &set->params, m, NULL));
        const double w = 2 * m[3] - 2 * m[7] + m[15]; /* of the corner (2, -2, 0) */
        assert_near((2 * m[0] - 2 * m[4] + m[12]) / w, 0.5, 1e-12);
        assert_near((2 * m[1] - 2 * m[5] + m[13]) / w, -0.5, 1e-12);
        assert_near((2 * m[2] - 2 * m[6] + m[14]) / w, 2 * cases[i].depth - 1, 1e-12);
    }
}

/* Holds every pixel against the square as OpenGL would draw it with these three matrices. */
static void assert_square_follows(rig *set, const double *const matrices[3])
{
    double clip[3][4] = {
        {1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 0, 1}}; /* its x, its y and its middle */
    for (int i = 0; i < 9; i++) {
        const double *m = matrices[i % 3];
        double *p = clip[i / 3];
        const double given[4] = {p[0], p[1], p[2], p[3]};
        for (int k = 0; k < 4; k++) {
            p[k] =
                m[k] * given[0] + m[4 + k] * given[1] + m[8 + k] * given[2] + m[12 + k] * given[3];
        }
    }
    picture seen;
    bind_canvas(GL_RGBA8, 0, 1);
    draw(set->painter, TP_PARAMS(tp_draw_params, .width = SIDE, .height = SIDE, .line_width = 0.001,
                                 .model_matrix = matrices[0], .view_matrix = matrices[1],
                                 .projection_matrix = matrices[2]));
    read_picture(&seen);
    int covered = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        const int pixel[2] = {i % SIDE, i / SIDE};
        double rows[2][3];
        for (int d = 0; d < 2; d++) {
            for (int k = 0; k < 3; k++) {
                rows[d][k] = clip[k][d] - ((pixel[d] + 0.5) / MIDDLE - 1) * clip[k][3];
            }
        }
        const double area = rows[0][0] * rows[1][1] - rows[0][1] * rows[1][0];
        const double x = (rows[0][1] * rows[1][2] - rows[0][2] * rows[1][1]) / area,
                     y = (rows[0][2] * rows[1][0] - rows[0][0] * rows[1][2]) / area;
        const double reach = fmax(fabs(x), fabs(y));
        const bool is_drawn = seen.colour[pixel[1]][pixel[0]][3] == 255;
        require(fabs(reach - 2) < 0.02 || is_drawn == (reach < 2), "pixel %d, %d", pixel[0],
                pixel[1]);
        const double depth = (x * clip[0][2] + y * clip[1][2] + clip[2][2]) /
                             (x * clip[0][3] + y * clip[1][3] + clip[2][3]);
        covered += is_drawn && fabs(seen.depth[pixel[1]][pixel[0]] - (depth + 1) / 2) < 1e-4;
    }
    assert_true(covered > 100 && covered > count_alphas(&seen, 255, 255) - SIDE);
}

static void the_callers_matrices_place_the_model(void **state)
{
    static const double models[][16] = {
        {0, 0.5, 0, 0, -0.5, 0, 0, 0, 0, 0, 0.5, 0, 0.3, 0, 0, 1},
        {-0.9, 0.1, 0.2, 0, 0.3, 0.4, 0, 0, 0, 0, 0.7, 0, 0, 0.2, 0, 1},
    };
    static const double view[16] = {0.8, 0, -0.6, 0, 0, 1, 0, 0, 0.6, 0, 0.8, 0, 0.1, -0.2, -5, 1};
    static const double projections[][16] = {
        {1.5, 0, 0, 0, 0, 1.5, 0, 0, 0.2, -0.1, -1.2, -1, 0, 0, -2.2, 0}, /* off centre */
        {1.1, 0, 0, 0, 0, -1.7, 0, 0, 0, 0, -1, -1, 0, 0, -2, 0}, /* mirrored, stretched, endless */
        {0.3, 0, 0, 0, 0, 0.4, 0, 0, 0, 0, -0.2, 0, 0.1, 0.2, -1.1, 1},
    };
    for (size_t i = 0; i < 6; i++) {
        assert_square_follows(*state,
                              (const double *const[]){models[i % 2], view, projections[i / 2]});
    }
}

static void the_callers_depths_hide_what_lies_behind(void **state)
{
    rig *set = *state;
    const struct {
        float wall;
        int square, line;
    } cases[] = {{0.9F, 255, 255}, {0.7F, 0, 255}, {0.3F, 0, 0}}; /* they are at 0.83 and 0.56 */
    for (size_t i = 0; i < 3; i++) {
        picture seen;
        bind_canvas(GL_RGBA8, 0, cases[i].wall);
        draw(set->painter, &set->params);
        read_picture(&seen);
        assert_int_equal(seen.colour[MIDDLE][MIDDLE][3], cases[i].square);
        assert_int_equal(seen.colour[56][MIDDLE][3], cases[i].line);
    }
}

static void colours_are_encoded_and_placed(void **state)
{
    rig *set = *state;
    set->params.shade = "normal"; /* for +z, a red of 1/4 in linear light */
    set->params.x = set->params.width = set->params.height = MIDDLE;
    const GLenum formats[] = {GL_RGBA8, GL_SRGB8_ALPHA8, GL_RGBA8};
    for (size_t i = 0; i < 3; i++) {
        picture seen;
        set->params.linear_light = i == 2;
        bind_canvas(formats[i], 0, 1);
        draw(set->painter, &set->params);
        read_picture(&seen);
        assert_near(seen.colour[16][48][0],
                    255 * (i == 2 ? 0.25 : 1.055 * pow(0.25, 1 / 2.4) - 0.055), 1);
        assert_int_equal(seen.colour[16][16][3] + seen.colour[48][48][3], 0);
    }
}

static void samples_are_kept_apart(void **state)
{
    rig *set = *state;
    set->params.eye[0] = set->params.target[0] = 1 / 16.0; /* half a pixel */
    const GLuint sampled = bind_canvas(GL_RGBA8, 4, 1);
    draw(set->painter, &set->params);
    const GLuint resolved = bind_canvas(GL_RGBA8, 0, 1);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, sampled);
    glBlitFramebuffer(0, 0, SIDE, SIDE, 0, 0, SIDE, SIDE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, resolved);
    picture seen;
    read_picture(&seen);
    assert_near(seen.colour[MIDDLE][15][3], 127.5, 1);
    assert_int_equal(seen.colour[MIDDLE][16][3], 255);
    for (int row = 54; row <= 57; row++) { /* 2.5 pixels wide, round the top of row 55 */
        assert_near(seen.colour[row][MIDDLE][3], row == 54 || row == 57 ? 64 : 255, 2);
    }
}

static void dirty_state_is_ignored_and_kept(void **state)
{
    rig *set = *state;
    tp_model *teapot = tp_model_load("teapot", NULL, NULL);
    tp_shape line = {.size = sizeof line};
    assert_true(tp_model_get(set->model, 1, &line, NULL) && tp_model_add(teapot, &line, NULL));
    const tp_draw_params *framed = TP_PARAMS(tp_draw_params, .width = SIDE, .height = SIDE);
    picture seen[2];
    gl_state before, after;
    for (size_t dirty = 0; dirty < 2; dirty++) {
        bind_canvas(GL_SRGB8_ALPHA8, 0, 1);
        if (dirty) {
            state_dirty();
        }
        state_read(&before);
        tp_painter *painter = tp_painter_create(teapot, NULL);
        draw(painter, framed);
        assert_false(
            tp_painter_draw(painter, TP_PARAMS(tp_draw_params, .width = 65536, .height = 1), NULL));
        tp_painter_destroy(painter);
        state_read(&after);
        assert_memory_equal(&before, &after, sizeof before);
        glDisable(GL_FRAMEBUFFER_SRGB);
        read_picture(&seen[dirty]);
    }
    assert_in_range(count_alphas(&seen[0], 255, 255), 400, 2500);
    assert_memory_equal(&seen[0], &seen[1], sizeof seen[0]);
    tp_model_destroy(teapot);
}

static void bad_requests_are_refused(void **state)
{
    rig *set = *state;
    const tp_draw_params faults[] = {{.x = INT32_MAX},
                                     {.eye = {NAN}},
                                     {.eye = {1}, .target = {1}},
                                     {.fov_degrees = 180},
                                     {.far_plane = 1},
                                     {.near_plane = 2, .far_plane = 1},
                                     {.shade = "nil"},
                                     {.shade = "texture"},
                                     {.level = 0.5},
                                     {.level = 2, .tolerance = 1},
                                     {.tolerance = -1},
                                     {.line_width = NAN}};
    tp_error error;
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        tp_draw_params params = faults[i];
        params.size = sizeof params;
        params.width = params.height = SIDE;
        assert_false(tp_painter_draw(set->painter, &params, &error));
        assert_int_equal(error.kind, TP_ERROR_INPUT);
    }
    assert_false(tp_painter_draw(NULL, &set->params, NULL));
    assert_false(tp_painter_draw(set->painter, NULL, NULL));
    assert_false(tp_painter_draw(set->painter, &set->params, &error));
    assert_non_null(strstr(error.message, "not complete"));

    bind_canvas(GL_RGBA8, 0, 1);
    tp_model *empty = tp_model_create(NULL);
    tp_painter *idle = tp_painter_create(empty, NULL);
    draw(idle, TP_PARAMS(tp_draw_params, .width = SIDE, .height = SIDE));
    draw(set->painter, &set->params);
    headless_close(set->context);
    set->context = NULL;
    assert_false(tp_painter_draw(set->painter, &set->params, &error));
    assert_int_equal(error.kind, TP_ERROR_GL);
    tp_painter_destroy(idle);
    tp_model_destroy(empty);
}

#define WITH_RIG(test) cmocka_unit_test_setup_teardown(test, open_rig, close_rig)

int main(void)
{
    const struct CMUnitTest tests[] = {
        WITH_RIG(depths_and_matrix_are_those_of_opengl),
        WITH_RIG(the_callers_depths_hide_what_lies_behind),
        WITH_RIG(the_callers_matrices_place_the_model),
        WITH_RIG(colours_are_encoded_and_placed),
        WITH_RIG(samples_are_kept_apart),
        WITH_RIG(dirty_state_is_ignored_and_kept),
        WITH_RIG(bad_requests_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
