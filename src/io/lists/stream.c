#include "io/lists/stream.h"

#include "bezier/degree.h"

enum { BICUBIC_POINTS = 16 };

typedef struct {
    tp_reader *reader;
    const double *numbers;
    size_t count, used;
} stream;

static bool take_whole(stream *from, size_t most, size_t *value)
{
    const double number = from->used < from->count ? from->numbers[from->used++] : 0;
    *value = number >= 1 && number <= (double)most ? (size_t)number : 0;
    return *value > 0 && (double)*value == number;
}

static tp_vec3 point_at(const double *xyz)
{
    return (tp_vec3){xyz[0], xyz[1], xyz[2]};
}

/* A count, and then patches that each have their degrees, or are all bicubic. */
static bool read_patches(stream *from)
{
    size_t patches = 0;
    bool ok = take_whole(from, from->count, &patches);
    const bool are_bicubic = from->count - 1 == patches * 3 * BICUBIC_POINTS;
    for (size_t patch = 0; ok && patch < patches; patch++) {
        size_t degree[2] = {3, 3};
        ok = are_bicubic || (take_whole(from, TP_MAX_DEGREE, &degree[TP_V]) &&
                             take_whole(from, TP_MAX_DEGREE, &degree[TP_U]));
        const size_t order[2] = {degree[TP_U] + 1, degree[TP_V] + 1};
        tp_vec3 points[TP_MAX_ORDER * TP_MAX_ORDER];
        ok = ok && 3 * order[TP_U] * order[TP_V] <= from->count - from->used;
        for (size_t i = 0; ok && i < order[TP_U] * order[TP_V]; i++, from->used += 3) {
            points[i] = point_at(from->numbers + from->used);
        }
        ok = ok && tp_reader_add_bezier(from->reader, from->reader->row_line, order, points);
    }
    return ok && from->used == from->count;
}

/* Takes a count, and so many items of this width. Gives NULL if they are not there. */
static const double *take_list(stream *from, size_t width, size_t *count)
{
    const bool fits =
        take_whole(from, from->count, count) && *count * width <= from->count - from->used;
    from->used += fits ? *count * width : 0;
    return fits ? from->numbers + from->used - *count * width : NULL;
}

static bool read_indexed(stream *from)
{
    size_t patches = 0;
    size_t vertices = 0;
    const double *indices = take_list(from, BICUBIC_POINTS, &patches);
    const double *places = indices ? take_list(from, 3, &vertices) : NULL;
    bool ok = places != NULL && from->used == from->count;
    double first = 1;
    for (size_t i = 0; ok && i < patches * BICUBIC_POINTS; i++) {
        first = indices[i] == 0 ? 0 : first;
    }
    for (size_t patch = 0; ok && patch < patches; patch++) {
        tp_vec3 points[BICUBIC_POINTS];
        for (size_t i = 0; ok && i < BICUBIC_POINTS; i++) {
            const double index = indices[patch * BICUBIC_POINTS + i] - first;
            ok = index >= 0 && index < (double)vertices && index == floor(index);
            points[i] = point_at(places + (ok ? 3 * (size_t)index : 0));
        }
        ok = ok && tp_reader_add_bezier(from->reader, from->reader->row_line,
                                        (const size_t[]){4, 4}, points);
    }
    return ok;
}

/* A failure leaves the reader as `by_lines` left them. */
static bool read_either_way(tp_reader *reader, bool (*by_lines)(tp_reader *),
                            bool (*by_numbers)(stream *))
{
    const tp_tokenizer start = reader->tokens;
    if (by_lines(reader)) {
        return true;
    }
    tp_scene scene = {0};
    tp_reader again = {.tokens = start,
                       .scene = &scene,
                       .file = reader->file,
                       .options = reader->options,
                       .error = &(tp_error){0}};
    tp_tokenizer_skip_title(&again.tokens);
    const bool ok = tp_read_all_numbers(&again) &&
                    by_numbers(&(stream){&again, again.row.items, again.row.count, 0});
    TP_FREE(again.row);
    tp_scene_clear(ok ? reader->scene : &scene);
    *reader->scene = ok ? scene : *reader->scene;
    return ok;
}

bool tp_read_bpt_stream(tp_reader *reader, bool (*by_lines)(tp_reader *reader))
{
    return read_either_way(reader, by_lines, read_patches);
}

bool tp_read_newell_stream(tp_reader *reader, bool (*by_lines)(tp_reader *reader))
{
    return read_either_way(reader, by_lines, read_indexed);
}
