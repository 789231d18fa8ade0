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
        {10, 2, 3, TP_FORM_MESH, true},          {11, 1, 4, TP_FORM_TRIANGLE, false},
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

/* A name may end in a number, but not in so many. */
static bool at_segment(tp_tokenizer tokens)
{
    enum { LEAST_NUMBERS = 4 };
    size_t count = 0;
    for (;
         count < LEAST_NUMBERS && tokens.token.kind == TP_TOKEN_NUMBER && !tokens.token.starts_line;
         count++) {
        tp_tokenizer_advance(&tokens);
    }
    return count == LEAST_NUMBERS;
}

/* "Group 3" could also be the title of another format, so a type must follow. */
static bool at_group(tp_tokenizer tokens)
{
    if (!tp_tokenizer_accept(&tokens, "group") || tokens.token.kind != TP_TOKEN_NUMBER) {
        return false;
    }
    do {
        tp_tokenizer_advance(&tokens);
    } while (!tokens.token.starts_line && !at_segment(tokens));
    return find_type(&tokens.token) || tp_token_is(&tokens.token, "group");
}

static void skip_title(tp_tokenizer *tokens)
{
    while (!tp_tokenizer_at_data(tokens) && !at_group(*tokens)) {
        tp_tokenizer_skip_line(tokens);
    }
}

/* Only a first guess: io/lists/grammars.c tries a bare list of numbers in every grammar. */
static bool recognise(tp_tokenizer tokens)
{
    skip_title(&tokens);
    return at_group(tokens) ||
           (find_type(&tokens.token) && tp_tokenizer_skip_line(&tokens) == 1 &&
            tp_tokenizer_skip_line(&tokens) == 1 && tp_tokenizer_skip_line(&tokens) != 1);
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
    for (const char *start = token->text;
         !token->starts_line && (token->text == start || !at_segment(reader->tokens));) {
        const size_t length = (size_t)(token->text - start) + token->length;
        if (length <= LONGEST_NAME) {
            memcpy(group->name, start, length);
        }
        tp_tokenizer_advance(&reader->tokens);
    }
    return true;
}

/* Lines mean nothing. `points` may be NULL. */
static bool read_points(tp_reader *reader, size_t count, size_t dimension, tp_vec4 *points)
{
    const tp_token *token = &reader->tokens.token;
    for (size_t done = 0; done < count; done++) {
        double p[4] = {0, 0, 0, 1};
        for (size_t k = 0; k < dimension; k++, tp_tokenizer_advance(&reader->tokens)) {
            if (token->kind == TP_TOKEN_END) {
                return TP_READER_FAIL(reader, token->line,
                                      "the file ends inside a patch, after %zu of its %zu points",
                                      done, count);
            }
            if (token->kind != TP_TOKEN_NUMBER) {
                return TP_READER_EXPECTED(reader, dimension == 4 ? "a point as x y z w"
                                                                 : "a point as x y z");
            }
            p[k] = token->number;
        }
        if (points) {
            points[done] = (tp_vec4){p[0], p[1], p[2], p[3]};
        }
    }
    return true;
}

static tp_object look_of(patch_group *group)
{
    tp_object look = {.name = *group->name ? group->name : NULL,
                      .has_colour = group->colour != NULL};
    if (group->colour) {
        memcpy(look.colour, group->colour, sizeof look.colour);
    }
    return look;
}

static bool read_polyhedron(tp_reader *reader, patch_group *group)
{
    size_t vertex_count = 0;
    size_t faces = 0;
    TP_ARRAY(tp_vec4) vertices = {0};
    tp_outlined_polygon polygon = {0};
    const tp_object look = look_of(group);
    bool ok =
        tp_read_whole(reader, "the number of vertices", 1, TP_MAX_INPUT_BYTES, &vertex_count) &&
        tp_read_whole(reader, "the number of faces", 0, TP_MAX_INPUT_BYTES, &faces);
    for (tp_vec4 vertex; ok && vertices.count < vertex_count;) {
        ok = read_points(reader, 1, 3, &vertex) &&
             (TP_PUSH(vertices, vertex) || TP_FAIL_MEMORY(reader->error));
    }
    for (size_t face = 0; ok && face < faces; face++) {
        const size_t line = reader->tokens.token.line;
        ok = tp_read_polygon(reader, vertices.items, vertices.count, &polygon) &&
             tp_reader_add_polygon(reader, line, &polygon, &look);
    }
    TP_FREE(vertices);
    tp_outlined_polygon_free(&polygon);
    return ok;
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

static bool read_segment(tp_reader *reader, patch_group *group)
{
    const size_t line = reader->tokens.token.line;
    const segment_type *type = find_type(&reader->tokens.token);
    if (!type) {
        return TP_READER_EXPECTED(reader,
                                  "group, or a BezierView type: 1, 3, 4, 5, 8, 9, 10 or 11");
    }
    tp_tokenizer_advance(&reader->tokens);
    if (type->number == POLYHEDRON) {
        return read_polyhedron(reader, group);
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
