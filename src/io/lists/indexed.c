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

static bool add_to_scene(tp_reader *reader, const tp_indexed *model, size_t patch)
{
    if (model->vertices.count == 0) {
        return TP_READER_EXPECTED(reader, "the vertices");
    }
    const size_t size = model->order[TP_U] * model->order[TP_V];
    const size_t line = model->lines.items[patch];
    const size_t last_index = model->first_index + model->vertices.count - 1;
    tp_vec3 points[TP_MAX_ORDER * TP_MAX_ORDER];
    for (size_t i = 0; i < size; i++) {
        const double index = model->indices.items[patch * size + i];
        if (!tp_reader_check_whole(reader, line, "a vertex index", index, model->first_index,
                                   last_index)) {
            return false;
        }
        points[i] = model->vertices.items[(size_t)index - model->first_index];
    }
    return tp_reader_add_bezier(reader, line, model->order, points);
}

bool tp_indexed_read(tp_reader *reader, bool (*read)(tp_reader *reader, tp_indexed *model))
{
    tp_indexed model = {.order = {4, 4}, .first_index = 1};
    bool ok = read(reader, &model);
    for (size_t i = 0; ok && i < model.lines.count; i++) {
        ok = add_to_scene(reader, &model, i);
    }
    TP_FREE(model.vertices);
    TP_FREE(model.indices);
    TP_FREE(model.lines);
    return ok;
}
