/* BezierView: segments of a type, its degrees and its points, each perhaps under a "group" line. */
#include <stdlib.h>
#include <string.h>

#include "bezier/degree.h"
#include "io/core/input.h"
#include "io/core/reader.h"

enum { POLYHEDRON = 1, LONGEST_HEADER = 4, LONGEST_NAME = 80 };

typedef struct {
    double number;
    size_t degrees;   /* how many describe the points: 2, or 1 for both directions */
    size_t dimension; /* of a point */
    tp_form form;
    bool has_normals; /* with degrees and coefficients of their own */
} segment_type;

typedef struct {
    const float *colour; /* NULL before the first group */
    char name[LONGEST_NAME + 1];
} patch_group;

static const segment_type *find_type(const tp_token *token)
{
    static const segment_type types[] = {
        {POLYHEDRON, 2, 3, TP_FORM_MESH, false}, {3, 1, 3, TP_FORM_TRIANGLE, false},
        {4, 1, 3, TP_FORM_MESH, false},          {5, 2, 3, TP_FORM_MESH, false},
        {8, 2, 4, TP_FORM_MESH, false},          {9, 1, 3, TP_FORM_TRIANGLE, true},
        {10, 2, 3, TP_FORM_MESH, true},
    };
    for (size_t i = 0; i < TP_COUNT(types) && token->kind == TP_TOKEN_NUMBER; i++) {
        if (token->number == types[i].number) {
            return &types[i];
        }
    }
    return NULL;
}

static size_t header_width(const segment_type *type)
{
    return type->degrees * (type->has_normals ? 2 : 1);
}

static double point_count(const segment_type *type, const double *degrees)
{
    return type->form == TP_FORM_TRIANGLE ? (degrees[0] + 1) * (degrees[0] + 2) / 2
                                          : (degrees[0] + 1) * (degrees[type->degrees - 1] + 1);
}

/* "Group 3" could also be the title of another format, so a type must follow. */
static bool at_group(tp_tokenizer tokens)
{
    if (!tp_tokenizer_accept(&tokens, "group") || tokens.token.kind != TP_TOKEN_NUMBER) {
        return false;
    }
    tp_tokenizer_skip_line(&tokens);
    return find_type(&tokens.token) || tp_token_is(&tokens.token, "group");
}

static void skip_title(tp_tokenizer *tokens)
{
    while (!tp_tokenizer_at_data(tokens) && !at_group(*tokens)) {
        tp_tokenizer_skip_line(tokens);
    }
}

/*
 * "5", "3 3" also begins a BPT file of five patches. That goes on with more degrees or more points
 * where this format has another type, a group or its end.
 */
static bool differs_from_bpt(tp_tokenizer tokens, const segment_type *type)
{
    double degrees[LONGEST_HEADER] = {0};
    for (size_t i = 0; i < 2; i++) {
        degrees[i] = tokens.token.number;
        tp_tokenizer_advance(&tokens);
    }
    size_t numbers = 0;
    while (tokens.token.kind == TP_TOKEN_NUMBER) {
        const size_t width = tp_tokenizer_skip_line(&tokens);
        if (width % 3 != 0) {
            return width == 1 ||
                   (width > 3 && (type->number == POLYHEDRON || type->dimension == 4));
        }
        numbers += width;
    }
    const double points = point_count(type, degrees) +
                          (type->has_normals ? point_count(type, degrees + type->degrees) : 0);
    return tp_token_is(&tokens.token, "group") ||
           (type->number != POLYHEDRON && (double)numbers == points * (double)type->dimension);
}

static bool recognise(tp_tokenizer tokens)
{
    skip_title(&tokens);
    if (at_group(tokens)) {
        return true;
    }
    const segment_type *type = find_type(&tokens.token);
    if (!type || tp_tokenizer_skip_line(&tokens) != 1) {
        return false;
    }
    tp_tokenizer ahead = tokens;
    const size_t width = tp_tokenizer_skip_line(&ahead);
    return width == header_width(type) && (width != 2 || differs_from_bpt(tokens, type));
}

/* The file only numbers its groups: the colours are the viewer's choice. */
static bool read_group(tp_reader *reader, patch_group *group)
{
    static const float palette[][3] = {
        {0.85F, 0.68F, 0.25F}, {0.30F, 0.55F, 0.85F}, {0.82F, 0.33F, 0.28F}, {0.35F, 0.68F, 0.42F},
        {0.62F, 0.45F, 0.78F}, {0.30F, 0.72F, 0.74F}, {0.88F, 0.55F, 0.68F}, {0.65F, 0.65F, 0.65F},
    };
    const tp_token *token = &reader->tokens.token;
    size_t number = 0;
    if (!tp_read_whole(reader, "the number of the group", 0, TP_MAX_INPUT_BYTES, &number)) {
        return false;
    }
    *group = (patch_group){.colour = palette[number % TP_COUNT(palette)]};
    /* Every patch gets a copy of the name, so it keeps only the words that fit. */
    for (const char *start = token->text; !token->starts_line;) {
        const size_t length = (size_t)(token->text - start) + token->length;
        if (length <= LONGEST_NAME) {
            memcpy(group->name, start, length);
        }
        tp_tokenizer_advance(&reader->tokens);
    }
    return true;
}

/* Lines must hold whole points, or one lost number would shift all that follow. */
static bool read_points(tp_reader *reader, size_t count, size_t dimension, tp_vec4 *points)
{
    const char *expected = dimension == 4 ? "a point as x y z w" : "a point as x y z";
    for (size_t done = 0; done < count;) {
        if (reader->tokens.token.kind == TP_TOKEN_END) {
            return TP_READER_FAIL(reader, reader->tokens.token.line,
                                  "the file ends inside a patch, after %zu of its %zu points", done,
                                  count);
        }
        if (!tp_read_row(reader, expected)) {
            return false;
        }
        if (reader->row.count % dimension != 0 || reader->row.count / dimension > count - done) {
            return TP_READER_BAD_ROW(reader, expected);
        }
        for (size_t i = 0; i < reader->row.count; i += dimension, done++) {
            const double *p = reader->row.items + i;
            if (points) {
                points[done] = (tp_vec4){p[0], p[1], p[2], dimension == 4 ? p[3] : 1};
            }
        }
    }
    return true;
}

static bool skip_polyhedron(tp_reader *reader, size_t line)
{
    size_t vertices = 0;
    size_t faces = 0;
    bool ok = tp_read_whole(reader, "the number of vertices", 1, TP_MAX_INPUT_BYTES, &vertices) &&
              tp_read_whole(reader, "the number of faces", 0, TP_MAX_INPUT_BYTES, &faces) &&
              read_points(reader, vertices, 3, NULL);
    for (size_t face = 0; ok && face < faces; face++) {
        size_t corners = 0;
        ok = tp_read_whole(reader, "the number of corners", 1, TP_MAX_INPUT_BYTES, &corners);
        for (size_t i = 0, index = 0; ok && i < corners; i++) {
            ok = tp_read_whole(reader, "a vertex index", 0, vertices - 1, &index);
        }
    }
    return ok && tp_reader_omit(reader, line, "polyhedron", "polyhedra", 1);
}

static bool add_patch(tp_reader *reader, size_t line, const segment_type *type,
                      const patch_group *group, const double *degrees, const tp_vec4 *points)
{
    const size_t count = (size_t)point_count(type, degrees);
    const size_t order[2] = {(size_t)degrees[0] + 1, (size_t)degrees[type->degrees - 1] + 1};
    tp_object surface = tp_bezier_surface(order);
    surface.form = type->form;
    surface.rational = type->dimension == 4;
    surface.points = malloc(count * sizeof *surface.points);
    surface.name = *group->name ? strdup(group->name) : NULL;
    if (!surface.points || (*group->name && !surface.name)) {
        tp_object_free(&surface);
        return TP_FAIL_MEMORY(reader->error);
    }
    for (size_t i = 0; i < count; i++) {
        const size_t v_fastest = i % order[TP_U] * order[TP_V] + i / order[TP_U];
        surface.points[i] = points[type->form == TP_FORM_TRIANGLE ? i : v_fastest];
    }
    if (group->colour) {
        surface.has_colour = true;
        memcpy(surface.colour, group->colour, sizeof surface.colour);
    }
    return tp_reader_add(reader, line, &surface);
}

static bool read_segment(tp_reader *reader, const patch_group *group)
{
    const size_t line = reader->tokens.token.line;
    const segment_type *type = find_type(&reader->tokens.token);
    if (!type) {
        return TP_READER_EXPECTED(reader, "group, or a BezierView type: 1, 3, 4, 5, 8, 9 or 10");
    }
    tp_tokenizer_advance(&reader->tokens);
    if (type->number == POLYHEDRON) {
        return skip_polyhedron(reader, line);
    }
    double degrees[LONGEST_HEADER] = {0};
    for (size_t i = 0, degree = 0; i < header_width(type); i++) {
        if (!tp_read_whole(reader, "the degree", i < type->degrees ? 1 : 0, TP_MAX_DEGREE,
                           &degree)) {
            return false;
        }
        degrees[i] = (double)degree;
    }
    tp_vec4 points[TP_MAX_ORDER * TP_MAX_ORDER];
    if (!read_points(reader, (size_t)point_count(type, degrees), type->dimension, points) ||
        !add_patch(reader, line, type, group, degrees, points)) {
        return false;
    }
    return !type->has_normals ||
           (read_points(reader, (size_t)point_count(type, degrees + type->degrees), 3, NULL) &&
            tp_reader_omit(reader, line, "field of normals", "fields of normals", 1));
}

static bool read_bv(tp_reader *reader)
{
    skip_title(&reader->tokens);
    patch_group group = {0};
    bool ok = true;
    while (ok && reader->tokens.token.kind != TP_TOKEN_END) {
        ok = tp_tokenizer_accept(&reader->tokens, "group") ? read_group(reader, &group)
                                                           : read_segment(reader, &group);
    }
    return ok;
}

const tp_format tp_format_bv = {"bv", &tp_list_syntax, recognise, read_bv};
