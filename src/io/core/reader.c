#include "io/core/reader.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bezier/degree.h"
#include "io/core/input.h"
#include "scene/trim.h"

const tp_syntax tp_list_syntax = {.comments = {"#", "//"}};

void tp_reader_set_expected(tp_reader *reader, const char *expected)
{
    const tp_token *token = &reader->tokens.token;
    char found[TP_QUOTATION_SIZE];
    tp_token_quote(token, found);
    if (token->kind == TP_TOKEN_END) {
        tp_error_set(reader->error, TP_ERROR_INPUT, "the file ends here, expected %s", expected);
    } else if (token->kind == TP_TOKEN_INVALID) {
        tp_error_set(reader->error, TP_ERROR_INPUT, "'%s' %s, expected %s", found,
                     *found == '"' ? "has no closing quote" : "is too large", expected);
    } else {
        tp_error_set(reader->error, TP_ERROR_INPUT, "found '%s', expected %s", found, expected);
    }
    tp_error_locate(reader->error, reader->file, token->line);
}

static const char *comma_hint(const tp_reader *reader)
{
    const char *next_row = reader->tokens.token.text;
    if (reader->tokens.decimal_commas) {
        return reader->row_has_comma_pair ? " (this file is read with decimal commas)" : "";
    }
    /* Too many numbers in a file with commas and no points suggests 1,5,0,2,25. */
    const char *start = reader->tokens.start;
    return reader->row.count > 3 && memchr(start, ',', (size_t)(next_row - start)) &&
                   !strchr(next_row, '.')
               ? " (if these are decimal commas, put spaces or semicolons between the numbers)"
               : "";
}

void tp_reader_set_bad_row(tp_reader *reader, const char *expected)
{
    tp_error_set(reader->error, TP_ERROR_INPUT, "found %zu number%s, expected %s%s",
                 reader->row.count, reader->row.count == 1 ? "" : "s", expected,
                 comma_hint(reader));
    tp_error_locate(reader->error, reader->file, reader->row_line);
}

void tp_reader_warn(const tp_reader *reader, size_t line, const char *format, ...)
{
    if (reader->options->warn) {
        tp_error warning = {.kind = TP_ERROR_INPUT};
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(warning.message, sizeof warning.message, format, arguments);
        va_end(arguments);
        tp_error_locate(&warning, reader->file, line);
        reader->options->warn(reader->options->user, &warning);
    }
}

bool tp_reader_omit(tp_reader *reader, size_t line, const char *one, const char *many, size_t count)
{
    for (size_t i = 0; i < reader->omissions.count; i++) {
        if (strcmp(reader->omissions.items[i].one, one) == 0) {
            reader->omissions.items[i].count += count;
            return true;
        }
    }
    if (reader->omissions.count == 0) {
        reader->first_omission_line = line;
    }
    const tp_omission omission = {one, many, count};
    return count == 0 || TP_PUSH(reader->omissions, omission) || TP_FAIL_MEMORY(reader->error);
}

bool tp_reader_finish(tp_reader *reader)
{
    char list[sizeof reader->error->message] = "";
    for (size_t i = 0; i < reader->omissions.count; i++) {
        const tp_omission *omission = &reader->omissions.items[i];
        const size_t used = strlen(list);
        snprintf(list + used, sizeof list - used, "%s%zu %s",
                 i ? ", " : "not drawn: ", omission->count,
                 omission->count == 1 ? omission->one : omission->many);
    }
    if (reader->scene->surfaces.count + reader->scene->curves.count == 0) {
        return TP_READER_FAIL(reader,
                              *list ? reader->first_omission_line : reader->tokens.token.line,
                              "the file holds no curve or surface%s%s", *list ? "; " : "", list);
    }
    bool keeps_anything = reader->scene->curves.count > 0;
    for (size_t i = 0; !keeps_anything && i < reader->scene->surfaces.count; i++) {
        keeps_anything = tp_trim_keeps_anything(reader->scene->surfaces.items[i].trim);
    }
    if (!keeps_anything) {
        return TP_READER_FAIL(
            reader, reader->first_omission_line,
            "the trims cut every surface away entirely, expected loops that keep something");
    }
    if (*list) {
        tp_reader_warn(reader, reader->first_omission_line, "%s", list);
    }
    return true;
}

void tp_reader_check_count(const tp_reader *reader, size_t line, const char *things,
                           size_t declared, size_t found)
{
    if (declared != found) {
        tp_reader_warn(reader, line, "the count of %s is %zu, but the file holds %zu", things,
                       declared, found);
    }
}

bool tp_reader_check_whole(tp_reader *reader, size_t line, const char *what, double value,
                           size_t low, size_t high)
{
    return (value >= (double)low && value <= (double)high && value == floor(value)) ||
           TP_READER_FAIL(reader, line, "%s is %.15g, expected a whole number from %zu to %zu",
                          what, value, low, high);
}

bool tp_read_row(tp_reader *reader, const char *expected)
{
    const tp_token *token = &reader->tokens.token;
    reader->row.count = 0;
    reader->row_line = token->line;
    reader->row_has_comma_pair = false;
    do {
        if (token->kind != TP_TOKEN_NUMBER) {
            return TP_READER_EXPECTED(reader, expected);
        }
        if (!TP_PUSH(reader->row, token->number)) {
            return TP_FAIL_MEMORY(reader->error);
        }
        reader->row_has_comma_pair = reader->row_has_comma_pair || token->comma_pair;
        tp_tokenizer_advance(&reader->tokens);
    } while (!token->starts_line);
    return true;
}

bool tp_reader_need_more(tp_reader *reader, size_t line, const char *expected)
{
    return !reader->tokens.token.starts_line ||
           TP_READER_FAIL(reader, line, "the line ends, expected %s", expected);
}

bool tp_read_arguments(tp_reader *reader, size_t line, const char *expected, size_t fewest,
                       size_t most)
{
    return tp_reader_need_more(reader, line, expected) && tp_read_row(reader, expected) &&
           ((reader->row.count >= fewest && reader->row.count <= most) ||
            TP_READER_BAD_ROW(reader, expected));
}

bool tp_reader_check_commas(tp_reader *reader)
{
    return !reader->row_has_comma_pair || reader->tokens.decimal_commas || reader->row.count <= 3 ||
           TP_READER_FAIL(reader, reader->row_line,
                          "this line seems to have decimal commas, but the file has decimal "
                          "points; expected one kind throughout");
}

bool tp_read_count(tp_reader *reader, const char *what, size_t *count)
{
    if (!tp_read_row(reader, what)) {
        return false;
    }
    if (reader->row.count != 1) {
        return TP_READER_BAD_ROW(reader, what);
    }
    const double value = reader->row.items[0];
    if (!tp_reader_check_whole(reader, reader->row_line, what, value, 0, TP_MAX_INPUT_BYTES)) {
        return false;
    }
    *count = (size_t)value;
    return true;
}

void tp_reader_report_progress(const tp_reader *reader)
{
    const tp_load_options *options = reader->options;
    if (options->progress && reader->tokens.start == reader->text) {
        options->progress(options->user, (double)(reader->tokens.cursor - reader->text) /
                                             (double)reader->text_size);
    }
}

bool tp_read_whole(tp_reader *reader, const char *what, size_t low, size_t high, size_t *value)
{
    const tp_token *token = &reader->tokens.token;
    if (token->kind != TP_TOKEN_NUMBER) {
        return TP_READER_EXPECTED(reader, what);
    }
    if (!tp_reader_check_whole(reader, token->line, what, token->number, low, high)) {
        return false;
    }
    *value = (size_t)token->number;
    tp_tokenizer_advance(&reader->tokens);
    return true;
}

bool tp_reader_check_patches(tp_reader *reader, size_t line, double count)
{
    return count <= TP_MAX_PATCHES ||
           TP_READER_FAIL(reader, line, "this makes %.15g patches, but the limit is %d", count,
                          TP_MAX_PATCHES);
}

tp_object tp_bezier_surface(const size_t order[2])
{
    tp_object surface = {0};
    for (int d = TP_U; d <= TP_V; d++) {
        surface.axis[d] =
            (tp_axis){.basis = TP_BASIS_BEZIER, .degree = (int)order[d] - 1, .count = order[d]};
    }
    return surface;
}

bool tp_reader_add(tp_reader *reader, size_t line, tp_object *surface)
{
    tp_reader_report_progress(reader);
    const bool is_trimmed = surface->trim != NULL;
    const tp_scene *scene = reader->scene;
    return tp_reader_place(reader, line, tp_scene_add(reader->scene, surface, reader->error)) &&
           (!is_trimmed ||
            tp_trim_keeps_anything(scene->surfaces.items[scene->surfaces.count - 1].trim) ||
            tp_reader_omit(reader, line, "surface that its trim cuts away entirely",
                           "surfaces that their trims cut away entirely", 1));
}

bool tp_reader_add_bezier(tp_reader *reader, size_t line, const size_t order[2],
                          const tp_vec3 *points)
{
    const size_t count = order[TP_U] * order[TP_V];
    tp_object surface = tp_bezier_surface(order);
    surface.points = malloc(count * sizeof *surface.points);
    if (!surface.points) {
        return TP_FAIL_MEMORY(reader->error);
    }
    for (size_t i = 0; i < count; i++) {
        surface.points[i] = (tp_vec4){points[i].x, points[i].y, points[i].z, 1};
    }
    return tp_reader_add(reader, line, &surface);
}

typedef struct {
    tp_reader *reader;
    size_t line;
    const tp_object *look;
} polygon_source;

static bool add_polygon_shape(void *user, tp_object *shape)
{
    const polygon_source *from = user;
    if (from->look != NULL) {
        shape->has_colour = from->look->has_colour;
        memcpy(shape->colour, from->look->colour, sizeof shape->colour);
        shape->name = from->look->name ? strdup(from->look->name) : NULL;
        if (from->look->name != NULL && shape->name == NULL) {
            return TP_FAIL_MEMORY(from->reader->error);
        }
    }
    return tp_reader_add(from->reader, from->line, shape);
}

bool tp_reader_add_polygon(tp_reader *reader, size_t line, const tp_outlined_polygon *polygon,
                           const tp_object *look)
{
    if (polygon->corners.count < 3) {
        return tp_reader_omit(reader, line, "polygon of fewer than 3 corners",
                              "polygons of fewer than 3 corners", 1);
    }
    return tp_reader_place(reader, line,
                           tp_polygon_shapes(polygon, add_polygon_shape,
                                             &(polygon_source){reader, line, look}, reader->error));
}

bool tp_read_all_numbers(tp_reader *reader)
{
    const tp_token *token = &reader->tokens.token;
    reader->row.count = 0;
    reader->row_line = token->line;
    for (; token->kind != TP_TOKEN_END; tp_tokenizer_advance(&reader->tokens)) {
        if (token->kind != TP_TOKEN_NUMBER) {
            return TP_READER_EXPECTED(reader, "a number");
        }
        if (!TP_PUSH(reader->row, token->number)) {
            return TP_FAIL_MEMORY(reader->error);
        }
    }
    return true;
}

bool tp_read_polygon(tp_reader *reader, const tp_vec4 *vertices, size_t count,
                     tp_outlined_polygon *polygon)
{
    size_t corners = 0;
    polygon->corners.count = 0;
    bool ok = tp_read_whole(reader, "the number of corners", 1, TP_MAX_INPUT_BYTES, &corners) &&
              (count > 0 || TP_READER_EXPECTED(reader, "vertices before the faces"));
    for (size_t index = 0; ok && polygon->corners.count < corners;) {
        ok = tp_read_whole(reader, "a vertex index", 0, count - 1, &index) &&
             (TP_PUSH(polygon->corners, tp_affine(vertices[index])) ||
              TP_FAIL_MEMORY(reader->error));
    }
    return ok;
}
