#include "gl/capture.h"

#include "gl/device/float_target.h"
#include "scene/span.h"

#include <float.h>
#include <stdlib.h>

static size_t most_vertices(const tp_plan *plan)
{
    size_t triangles = 0;
    tp_tile tile;
    for (tp_plan_cursor cursor = {0}; tp_plan_next(plan, &cursor, &tile);) {
        triangles += tp_tile_most_triangles(tile.level, plan->spacing);
    }
    return 3 * triangles;
}

typedef struct {
    tp_capture *capture;
    GLuint query;
} recorder;

/* The program cannot change while feedback is on, so each has a turn of its own. */
static void start_feedback(GLuint program, const void *user)
{
    (void)program;
    glBeginQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, ((const recorder *)user)->query);
    glBeginTransformFeedback(GL_TRIANGLES);
}

static bool take_feedback(const void *user, tp_error *error)
{
    const recorder *turn = user;
    tp_capture *capture = turn->capture;
    glEndTransformFeedback();
    glEndQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
    GLuint triangles = 0;
    glGetQueryObjectuiv(turn->query, GL_QUERY_RESULT, &triangles);
    const size_t count = 3 * (size_t)triangles;
    if (count == 0) {
        return true;
    }
    if (!TP_RESERVE(capture->vertices, capture->vertices.count + count)) {
        return TP_FAIL_MEMORY(error);
    }
    glGetBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, 0,
                       (GLsizeiptr)(count * sizeof(tp_captured_vertex)),
                       &capture->vertices.items[capture->vertices.count]);
    capture->vertices.count += count;
    return tp_driver_check("capturing triangles", error);
}

static bool record(tp_pipeline *pipeline, const tp_view *view, tp_capture *capture, tp_error *error)
{
    const size_t size = (most_vertices(&pipeline->plan) + 1) * sizeof(tp_captured_vertex);
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
    glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, (GLsizeiptr)size, NULL, GL_STREAM_READ);
    glEnable(GL_RASTERIZER_DISCARD);
    recorder turn = {.capture = capture};
    glGenQueries(1, &turn.query);
    const bool ok =
        tp_driver_check("making room for the triangles", error) &&
        tp_pipeline_submit(pipeline, view, (tp_variant){.output = TP_OUTPUT_CAPTURE},
                           (tp_pass_hooks){start_feedback, take_feedback, &turn}, error);
    glDeleteQueries(1, &turn.query);
    glDisable(GL_RASTERIZER_DISCARD);
    glDeleteBuffers(1, &buffer);
    return ok;
}

bool tp_capture_draw(tp_pipeline *pipeline, const tp_view *view, tp_capture *capture,
                     tp_error *error)
{
    *capture = (tp_capture){.origin = pipeline->set.origin, .unit = pipeline->set.unit};
    /* Nothing is rasterised, but a draw still needs a complete framebuffer. */
    tp_float_target target;
    const bool ok =
        tp_float_target_open(&target, 1, 1, error) && record(pipeline, view, capture, error);
    tp_float_target_close(&target);
    if (!ok) {
        tp_capture_free(capture);
    }
    return ok;
}

static bool fill_soup(tp_soup *soup, const tp_capture *capture)
{
    const size_t count = capture->vertices.count / 3;
    if (!TP_RESERVE(soup->triangles, count)) {
        return false;
    }
    soup->triangles.count = count;
    for (size_t i = 0; i < 3 * count; i++) {
        const tp_captured_vertex *vertex = &capture->vertices.items[i];
        const tp_vec3 at = {vertex->position[0], vertex->position[1], vertex->position[2]};
        soup->triangles.items[i / 3].patch = vertex->patch;
        soup->triangles.items[i / 3].shell = 0;
        soup->triangles.items[i / 3].corners[i % 3] = (tp_soup_corner){
            .position = tp_add(capture->origin, tp_scale(at, capture->unit)),
            .normal = {vertex->normal[0], vertex->normal[1], vertex->normal[2]},
            .uv = {vertex->uv[0], vertex->uv[1]},
        };
    }
    return true;
}

bool tp_capture_whole(tp_pipeline *pipeline, tp_fineness fineness, tp_soup *soup, tp_error *error)
{
    /* A lattice can carry the surfaces far from the set's origin, where floats are coarser. */
    const tp_patch_set *set = &pipeline->set;
    const tp_box box = tp_scene_rough_box(pipeline->scene);
    const double reach =
        tp_length(tp_sub(tp_box_centre(box), set->origin)) + tp_box_diagonal(box) / 2;
    soup->rounding = FLT_EPSILON * fmax(reach, set->unit);
    if (!tp_check_deviation(fineness, 32 * soup->rounding, "the GPU's floats", error)) {
        return false;
    }
    /* Capturing rounds a vertex, and welding may move it again. */
    fineness.deviation -= 3 * soup->rounding;

    /* The shaders want a view, though nothing that is captured depends on it. */
    const tp_view view = {.width = 1,
                          .height = 1,
                          .eye = set->origin,
                          .right = {1, 0, 0},
                          .up = {0, 1, 0},
                          .forward = {0, 0, -1},
                          .ortho = true,
                          .focal = 1 / set->unit,
                          .distance = set->unit,
                          .near = -set->unit,
                          .far = set->unit};
    tp_capture capture = {0};
    const bool ok = tp_pipeline_plan_whole(pipeline, fineness, error) &&
                    tp_capture_draw(pipeline, &view, &capture, error) &&
                    (fill_soup(soup, &capture) || TP_FAIL_MEMORY(error));
    tp_capture_free(&capture);
    return ok;
}
