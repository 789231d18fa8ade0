#include "gl/strokes.h"

#include "gl/device/passes.h"
#include "gl/device/projection.h"

#include <stdlib.h>

/* Strokes go up this many at a time, which bounds the memory and the size of a draw. */
enum { BATCH_SIZE = 4096 };

/* The inputs of stroke.vert. Each corner has a copy, since llvmpipe is slow to start an instance.
 */
typedef struct {
    float ends[2][2];
    float depths[2];
    float colour[3], width;
    float opacity, square_ends;
} vertex;

struct tp_stroke_pass {
    GLuint program; /* built on first use, since most pictures have no lines */
    GLuint vertex_array, buffer, index_buffer;
    vertex batch[BATCH_SIZE][4];
    tp_overlay_cache cache;
    tp_strokes overlay_strokes; /* kept for its memory */
};

static void describe_vertices(void)
{
    static const struct {
        GLint floats;
        size_t offset;
    } inputs[] = {
        {4, offsetof(vertex, ends)},
        {2, offsetof(vertex, depths)},
        {4, offsetof(vertex, colour)},
        {2, offsetof(vertex, opacity)},
    };
    for (GLuint i = 0; i < TP_COUNT(inputs); i++) {
        /* NOLINTNEXTLINE(performance-no-int-to-ptr): GL takes the offset as a pointer. */
        const void *offset = (const void *)inputs[i].offset;
        glVertexAttribPointer(i, inputs[i].floats, GL_FLOAT, GL_FALSE, sizeof(vertex), offset);
        glEnableVertexAttribArray(i);
    }
}

static void upload_indices(void)
{
    static const GLushort quad[] = {0, 1, 2, 2, 1, 3};
    GLushort indices[BATCH_SIZE * TP_COUNT(quad)];
    for (size_t i = 0; i < TP_COUNT(indices); i++) {
        indices[i] = (GLushort)(4 * (i / TP_COUNT(quad)) + quad[i % TP_COUNT(quad)]);
    }
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STATIC_DRAW);
}

tp_stroke_pass *tp_stroke_pass_create(tp_error *error)
{
    tp_stroke_pass *lines = calloc(1, sizeof *lines);
    if (!lines) {
        (void)TP_FAIL_MEMORY(error);
        return NULL;
    }
    glGenVertexArrays(1, &lines->vertex_array);
    glGenBuffers(1, &lines->buffer);
    glBindVertexArray(lines->vertex_array);
    glBindBuffer(GL_ARRAY_BUFFER, lines->buffer);
    describe_vertices();
    glGenBuffers(1, &lines->index_buffer);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, lines->index_buffer);
    upload_indices();
    glBindVertexArray(0);
    return lines;
}

void tp_stroke_pass_destroy(tp_stroke_pass *lines)
{
    if (!lines) {
        return;
    }
    glDeleteProgram(lines->program);
    glDeleteVertexArrays(1, &lines->vertex_array);
    glDeleteBuffers(1, &lines->buffer);
    glDeleteBuffers(1, &lines->index_buffer);
    tp_overlay_cache_clear(&lines->cache);
    TP_FREE(lines->overlay_strokes);
    free(lines);
}

static bool make_quad(vertex corners[4], const tp_stroke *stroke, const tp_view *view, bool hidden)
{
    const tp_pen pen = stroke->pen;
    const double opacity = tp_pen_opacity(pen, hidden);
    tp_projected_stroke projected;
    if (opacity <= 0 || !tp_stroke_project(stroke, view, &projected)) {
        return false;
    }
    vertex made = {.colour = {pen.colour[0], pen.colour[1], pen.colour[2]},
                   .width = fmaxf(pen.width, 1),
                   .opacity = (float)opacity,
                   .square_ends = pen.kind == TP_PEN_INLAID ? 1.0F : 0.0F};
    for (int i = 0; i < 2; i++) {
        made.ends[i][0] = (float)projected.ends[i].x;
        made.ends[i][1] = (float)(view->height - projected.ends[i].y);
        made.depths[i] = (float)(projected.depths[i] / tp_projection_unit(view));
    }
    corners[0] = corners[1] = corners[2] = corners[3] = made;
    return true;
}

static void draw_pass(tp_stroke_pass *lines, const tp_strokes *strokes, const tp_view *view,
                      bool hidden)
{
    glDepthFunc(hidden ? GL_GREATER : GL_LEQUAL);
    for (size_t next = 0; next < strokes->count;) {
        size_t count = 0;
        while (next < strokes->count && count < BATCH_SIZE) {
            count += make_quad(lines->batch[count], &strokes->items[next++], view, hidden) ? 1 : 0;
        }
        if (count > 0) {
            glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(count * sizeof lines->batch[0]),
                         lines->batch, GL_STREAM_DRAW);
            glDrawElements(GL_TRIANGLES, (GLsizei)(6 * count), GL_UNSIGNED_SHORT, NULL);
        }
    }
}

bool tp_stroke_pass_draw(tp_stroke_pass *lines, const tp_strokes *strokes, const tp_view *view,
                         tp_error *error)
{
    if (strokes->count == 0) {
        return true;
    }
    if (!lines->program) {
        lines->program = tp_program_build(&tp_passes[TP_PASS_STROKES], error);
        if (!lines->program) {
            return false;
        }
    }
    glUseProgram(lines->program);
    tp_projection_apply(lines->program, view);
    glUniform1i(glGetUniformLocation(lines->program, "uses_log_depth"),
                tp_projection_needs_log_depth(view));
    glBindVertexArray(lines->vertex_array);
    glBindBuffer(GL_ARRAY_BUFFER, lines->buffer);
    glEnable(GL_DEPTH_TEST);
    glDepthMask(GL_FALSE);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);

    draw_pass(lines, strokes, view, true);
    draw_pass(lines, strokes, view, false);

    glDisable(GL_BLEND);
    glDepthMask(GL_TRUE);
    glDepthFunc(GL_LESS);
    glBindVertexArray(0);
    return true;
}

bool tp_stroke_pass_draw_overlays(tp_stroke_pass *lines, const tp_overlay_request *request,
                                  const tp_view *part, double widening, tp_error *error)
{
    tp_strokes *strokes = &lines->overlay_strokes;
    strokes->count = 0;
    if (!tp_overlay_strokes(strokes, &lines->cache, request, error)) {
        return false;
    }
    for (size_t i = 0; i < strokes->count; i++) {
        strokes->items[i].pen.width *= (float)widening;
    }
    return tp_stroke_pass_draw(lines, strokes, part, error);
}

tp_overlay_cache *tp_stroke_pass_cache(tp_stroke_pass *lines)
{
    return &lines->cache;
}
