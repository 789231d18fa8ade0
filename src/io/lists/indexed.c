#include "io/lists/indexed.h"

#include "bezier/degree.h"

#include <stdio.h>
#include <stdlib.h>

bool tp_indexed_add_vertex(tp_reader *reader, tp_indexed *model, size_t skip)
{
    if (reader->row.count != skip + 3) {
        return TP_READER_BAD_ROW(reader, skip ? "the number of a vertex and x y z" : "x y z");
    }
    const double *xyz = reader->row.items + skip;
    const tp_vec3 vertex = {xyz[0], xyz[1], xyz[2]};
    return TP_PUSH(model->vertices, vertex) || TP_FAIL_MEMORY(reader->error);
}

bool tp_indexed_add_patch(tp_reader *reader, tp_indexed *model, size_t skip)
{
    const size_t size = model->order[TP_U] * model->order[TP_V];
    if (reader->row.count != skip + size) {
        char expected[64];
        snprintf(expected, sizeof expected, "the %s%zu indices of a patch",
                 skip ? "number and the " : "", size);
        return TP_READER_BAD_ROW(reader, expected);
    }
    for (size_t i = skip; i < reader->row.count; i++) {
        if (!TP_PUSH(model->indices, reader->row.items[i])) {
            return TP_FAIL_MEMORY(reader->error);
        }
    }
    return tp_reader_check_patches(reader, reader->row_line, (double)model->lines.count + 1) &&
           (TP_PUSH(model->lines, reader->row_line) || TP_FAIL_MEMORY(reader->error));
}

bool tp_indexed_add_polygon(tp_reader *reader, tp_indexed *model)
{
    bool ok = TP_PUSH(model->polygons, (double)reader->row_line) &&
              TP_PUSH(model->polygons, (double)reader->row.count);
    for (size_t i = 0; ok && i < reader->row.count; i++) {
        ok = TP_PUSH(model->polygons, reader->row.items[i]);
    }
    return ok || TP_FAIL_MEMORY(reader->error);
}

static bool look_up(tp_reader *reader, const tp_indexed *model, size_t line, const double *indices,
                    size_t count, tp_vec3 *points)
{
    if (model->vertices.count == 0) {
        return TP_READER_EXPECTED(reader, "the vertices");
    }
    const size_t last_index = model->first_index + model->vertices.count - 1;
    for (size_t i = 0; i < count; i++) {
        if (!tp_reader_check_whole(reader, line, "a vertex index", indices[i], model->first_index,
                                   last_index)) {
            return false;
        }
        points[i] = model->vertices.items[(size_t)indices[i] - model->first_index];
    }
    return true;
}

static bool add_shapes(tp_reader *reader, const tp_indexed *model)
{
    const size_t size = model->order[TP_U] * model->order[TP_V];
    bool ok = true;
    for (size_t i = 0; ok && i < model->lines.count; i++) {
        tp_vec3 points[TP_MAX_ORDER * TP_MAX_ORDER];
        ok = look_up(reader, model, model->lines.items[i], model->indices.items + i * size, size,
                     points) &&
             tp_reader_add_bezier(reader, model->lines.items[i], model->order, points);
    }
    tp_outlined_polygon polygon = {0};
    for (size_t at = 0; ok && at < model->polygons.count; at += 2 + polygon.corners.count) {
        const size_t line = (size_t)model->polygons.items[at];
        const size_t count = (size_t)model->polygons.items[at + 1];
        ok = (TP_RESERVE(polygon.corners, count) || TP_FAIL_MEMORY(reader->error)) &&
             look_up(reader, model, line, model->polygons.items + at + 2, count,
                     polygon.corners.items);
        polygon.corners.count = ok ? count : 0;
        ok = ok && tp_reader_add_polygon(reader, line, &polygon, NULL);
    }
    tp_outlined_polygon_free(&polygon);
    return ok;
}

/* A 0 beside an index of the last vertex, counted from 1, is a mistake and not a convention. */
static bool counts_from_zero(const tp_indexed *model)
{
    bool has_zero = false;
    for (size_t i = 0; i < model->indices.count; i++) {
        has_zero = has_zero || model->indices.items[i] == 0;
        if (model->indices.items[i] == (double)model->vertices.count) {
            return false;
        }
    }
    return has_zero;
}

bool tp_indexed_read(tp_reader *reader, bool (*read)(tp_reader *reader, tp_indexed *model))
{
    tp_indexed model = {.order = {4, 4}, .first_index = 1};
    bool ok = read(reader, &model);
    model.first_index = counts_from_zero(&model) ? 0 : model.first_index;
    ok = ok && add_shapes(reader, &model);
    TP_FREE(model.polygons);
    TP_FREE(model.vertices);
    TP_FREE(model.indices);
    TP_FREE(model.lines);
    return ok;
}
