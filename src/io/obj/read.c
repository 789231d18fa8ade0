/* The free-form statements of Wavefront OBJ, by appendix B1 of the Advanced Visualizer's manual. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "bezier/degree.h"
#include "io/obj/element.h"
#include "io/obj/index.h"
#include "io/obj/loops.h"
#include "io/obj/up.h"

enum { LONGEST_NAME = 255, LONGEST_TITLE = 20 };
enum { OBJECT, GROUP };
enum { TEXTURES, NORMALS, PARAMETERS, CURVES_2D, COUNTER_COUNT };

typedef struct {
    tp_reader *reader;
    size_t line; /* of the statement */
    TP_ARRAY(tp_vec4) vertices, parameters;
    tp_obj_curv2_list curves;
    size_t counts[COUNTER_COUNT];
    char names[2][LONGEST_NAME + 1];
    tp_obj_element element;
    tp_outlined_polygon polygon;
} obj_state;

typedef enum { ANYWHERE, OUTSIDE_ELEMENT, IN_ELEMENT, IN_SURFACE } place;

typedef struct statement {
    const char *keyword;
    bool (*read)(obj_state *state, const struct statement *row); /* NULL passes over it */
    place where;
    int which;              /* tells apart the statements that share a function */
    const char *one, *many; /* what it is counted as, if it is not drawn */
} statement;

static bool at_line_end(const obj_state *state)
{
    return state->reader->tokens.token.starts_line;
}

/* Scanners write a colour after x y z. */
static bool read_vertex(obj_state *state, const statement *row)
{
    (void)row;
    static const char expected[] = "x y z, or x y z weight";
    tp_reader *reader = state->reader;
    if (!tp_read_arguments(reader, state->line, expected, 3, 7) ||
        !tp_reader_check_commas(reader)) {
        return false;
    }
    if (reader->row.count == 5) {
        return TP_READER_BAD_ROW(reader, expected);
    }
    const double *v = reader->row.items;
    const tp_vec4 vertex = {v[0], v[1], v[2], reader->row.count == 4 ? v[3] : 1};
    return TP_PUSH(state->vertices, vertex) || TP_FAIL_MEMORY(reader->error);
}

static bool read_other_vertex(obj_state *state, const statement *row)
{
    state->counts[row->which]++;
    if (row->which == PARAMETERS) {
        tp_reader *reader = state->reader;
        if (!tp_read_arguments(reader, state->line, "u, u v or u v weight", 1, 3)) {
            return false;
        }
        const double *v = reader->row.items;
        const tp_vec4 point = {v[0], reader->row.count > 1 ? v[1] : 0, 0,
                               reader->row.count > 2 ? v[2] : 1};
        return TP_PUSH(state->parameters, point) || TP_FAIL_MEMORY(reader->error);
    }
    while (!at_line_end(state)) {
        tp_tokenizer_advance(&state->reader->tokens);
    }
    return true;
}

static bool read_cstype(obj_state *state, const statement *row)
{
    (void)row;
    static const char expected[] = "bezier, bspline, cardinal, taylor or bmatrix";
    tp_tokenizer *tokens = &state->reader->tokens;
    state->element.rational = !at_line_end(state) && tp_tokenizer_accept(tokens, "rat");
    if (!tp_reader_need_more(state->reader, state->line, expected)) {
        return false;
    }
    for (tp_obj_type type = 0; type < TP_OBJ_TYPE_COUNT; type++) {
        if (tp_tokenizer_accept(tokens, tp_obj_type_name(type))) {
            state->element.type = type;
            state->element.has_type = true;
            return true;
        }
    }
    return TP_READER_EXPECTED(state->reader, expected);
}

enum { DEGREE, STEP };

static bool read_sizes(obj_state *state, const statement *row)
{
    tp_reader *reader = state->reader;
    const bool step = row->which == STEP;
    int *sizes = step ? state->element.step : state->element.degree;
    bool ok =
        tp_read_arguments(reader, state->line, "one number, or one for u and one for v", 1, 2);
    for (size_t d = 0; ok && d < reader->row.count; d++) {
        /* A curve has no use for the second, and some programs write 0 there. */
        ok = tp_reader_check_whole(reader, state->line, step ? "the step" : "the degree",
                                   reader->row.items[d], d == TP_U ? 1 : 0,
                                   step ? TP_MAX_ORDER : TP_MAX_DEGREE);
        sizes[d] = ok ? (int)reader->row.items[d] : 0;
    }
    return ok;
}

enum { BMAT, PARM };

static bool read_list(obj_state *state, const statement *row)
{
    tp_reader *reader = state->reader;
    if (!tp_reader_need_more(reader, state->line, "u or v")) {
        return false;
    }
    const int d = tp_token_is(&reader->tokens.token, "v") ? TP_V : TP_U;
    if (!tp_tokenizer_accept(&reader->tokens, d == TP_V ? "v" : "u")) {
        return TP_READER_EXPECTED(reader, "u or v");
    }
    tp_obj_list *list = row->which == PARM ? &state->element.parm[d] : &state->element.bmat[d];
    if (row->which == PARM && list->values.count > 0) {
        return TP_READER_FAIL(reader, state->line,
                              "this repeats the parm on line %zu, expected one", list->line);
    }
    if (!tp_read_arguments(reader, state->line, "numbers", 1, SIZE_MAX)) {
        return false;
    }
    if (!TP_RESERVE(list->values, reader->row.count)) {
        return TP_FAIL_MEMORY(reader->error);
    }
    memcpy(list->values.items, reader->row.items, reader->row.count * sizeof *reader->row.items);
    list->values.count = reader->row.count;
    list->line = state->line;
    return true;
}

static bool read_range(obj_state *state, double range[2])
{
    static const char expected[] = "the start and the end of a parameter range";
    tp_tokenizer *tokens = &state->reader->tokens;
    for (int end = 0; end < 2; end++) {
        if (!tp_reader_need_more(state->reader, state->line, expected)) {
            return false;
        }
        if (tokens->token.kind != TP_TOKEN_NUMBER) {
            return TP_READER_EXPECTED(state->reader, expected);
        }
        range[end] = tokens->token.number;
        tp_tokenizer_advance(tokens);
    }
    return true;
}

static bool read_control_points(obj_state *state, tp_obj_element *element)
{
    const size_t counts[3] = {state->vertices.count, state->counts[TEXTURES],
                              state->counts[NORMALS]};
    bool ok = tp_reader_need_more(state->reader, state->line, "the indices of vertices");
    while (ok && !at_line_end(state)) {
        size_t index = 0;
        ok = tp_obj_read_reference(state->reader, counts, &index) &&
             (TP_PUSH(element->vertices, state->vertices.items[index]) ||
              TP_FAIL_MEMORY(state->reader->error));
    }
    return ok;
}

/* Checks a row of groups of `width` numbers, each of which ends in an index. */
static bool read_indices(obj_state *state, size_t width, int counter, const char *expected)
{
    tp_reader *reader = state->reader;
    bool ok = tp_read_arguments(reader, state->line, expected, width, SIZE_MAX) &&
              (reader->row.count % width == 0 || TP_READER_BAD_ROW(reader, expected));
    for (size_t i = width - 1; ok && i < reader->row.count; i += width) {
        size_t index = 0;
        ok = tp_obj_resolve(reader, state->line, reader->row.items[i],
                            counter == CURVES_2D ? "curv2" : "vp", state->counts[counter], &index);
    }
    return ok;
}

static bool read_curv2(obj_state *state, tp_obj_element *element)
{
    tp_reader *reader = state->reader;
    element->range[TP_U][0] = element->range[TP_U][1] = 0;
    bool ok = tp_read_arguments(reader, state->line, "indices of vp statements", 1, SIZE_MAX);
    for (size_t i = 0; ok && i < reader->row.count; i++) {
        size_t index = 0;
        ok = tp_obj_resolve(reader, state->line, reader->row.items[i], "vp",
                            state->parameters.count, &index) &&
             (TP_PUSH(element->vertices, state->parameters.items[index]) ||
              TP_FAIL_MEMORY(reader->error));
    }
    return ok;
}

static bool read_element(obj_state *state, const statement *row)
{
    tp_obj_element *element = &state->element;
    element->kind = (tp_obj_kind)row->which;
    element->line = state->line;
    element->vertices.count = 0;
    element->parm[TP_U].values.count = element->parm[TP_V].values.count = 0;
    if (element->kind == TP_OBJ_CURV2) {
        state->counts[CURVES_2D]++;
        return read_curv2(state, element);
    }
    return read_range(state, element->range[TP_U]) &&
           (element->kind == TP_OBJ_CURV || read_range(state, element->range[TP_V])) &&
           read_control_points(state, element);
}

static const char *current_name(const obj_state *state)
{
    const char *name = state->names[*state->names[OBJECT] ? OBJECT : GROUP];
    return *name ? name : NULL;
}

static bool read_face(obj_state *state, const statement *row)
{
    (void)row;
    /* Its texture coordinates and normals are not used, so they need not exist. */
    const size_t counts[3] = {state->vertices.count, INT32_MAX, INT32_MAX};
    tp_outlined_polygon *polygon = &state->polygon;
    polygon->corners.count = 0;
    bool ok = true;
    while (ok && !at_line_end(state)) {
        size_t index = 0;
        ok = tp_obj_read_reference(state->reader, counts, &index) &&
             (TP_PUSH(polygon->corners, tp_xyz(state->vertices.items[index])) ||
              TP_FAIL_MEMORY(state->reader->error));
    }
    char *name = state->names[*state->names[OBJECT] ? OBJECT : GROUP];
    return ok && tp_reader_add_polygon(state->reader, state->line, polygon,
                                       &(tp_object){.name = *name ? name : NULL});
}

static bool read_end(obj_state *state, const statement *row)
{
    (void)row;
    const bool ok = state->element.kind == TP_OBJ_CURV2
                        ? tp_obj_add_curv2(state->reader, &state->curves, &state->element)
                        : tp_obj_element_add(state->reader, &state->element, current_name(state));
    state->element.line = 0;
    return ok;
}

static bool read_loop(obj_state *state, const statement *row)
{
    return read_indices(state, 3, CURVES_2D, "a start, an end and a curv2 index for each curve") &&
           (row->one
                ? tp_reader_omit(state->reader, state->line, row->one, row->many,
                                 state->reader->row.count / 3)
                : tp_obj_add_loop(state->reader, &state->curves, row->which, &state->element.trim));
}

static bool read_special_points(obj_state *state, const statement *row)
{
    return read_indices(state, 1, PARAMETERS, "indices of vp statements") &&
           tp_reader_omit(state->reader, state->line, row->one, row->many,
                          state->reader->row.count);
}

static bool read_old_element(obj_state *state, const statement *row)
{
    const bool curve = strcmp(row->keyword, "cdc") == 0;
    tp_obj_element old = {.has_type = true,
                          .type = (tp_obj_type)row->which,
                          .degree = {3, 3},
                          .kind = curve ? TP_OBJ_CURV : TP_OBJ_SURF,
                          .line = state->line};
    const bool ok = read_control_points(state, &old) &&
                    tp_obj_element_add_old(state->reader, &old, current_name(state));
    tp_obj_element_free(&old);
    return ok;
}

static bool read_name(obj_state *state, const statement *row)
{
    tp_tokenizer *tokens = &state->reader->tokens;
    const char *start = tokens->token.text;
    size_t length = 0;
    for (; !at_line_end(state); tp_tokenizer_advance(tokens)) {
        length = (size_t)(tokens->token.text - start) + tokens->token.length;
    }
    while (length > LONGEST_NAME ||
           (length > 0 && ((unsigned char)start[length] & 0xc0U) == 0x80)) {
        length--;
    }
    char *name = state->names[row->which];
    for (size_t i = 0; i < length; i++) {
        name[i] = (char)((unsigned char)start[i] < ' ' ? ' ' : start[i]);
    }
    name[length] = '\0';
    return true;
}

/* The commonest first. Those with only a keyword change the look or the dicing, not the shape. */
static const statement statements[] = {
    {"v", .read = read_vertex},
    {"vt", read_other_vertex, .which = TEXTURES},
    {"vn", read_other_vertex, .which = NORMALS},
    {"vp", read_other_vertex, .which = PARAMETERS},
    {"f", .read = read_face},
    {"cstype", read_cstype, .where = OUTSIDE_ELEMENT},
    {"deg", read_sizes, .which = DEGREE},
    {"step", read_sizes, .which = STEP},
    {"bmat", read_list, .which = BMAT},
    {"surf", read_element, OUTSIDE_ELEMENT, .which = TP_OBJ_SURF},
    {"curv", read_element, OUTSIDE_ELEMENT, .which = TP_OBJ_CURV},
    {"curv2", read_element, OUTSIDE_ELEMENT, .which = TP_OBJ_CURV2},
    {"parm", read_list, IN_ELEMENT, .which = PARM},
    {"end", read_end, .where = IN_ELEMENT},
    {"trim", read_loop, IN_SURFACE, .which = false},
    {"hole", read_loop, IN_SURFACE, .which = true},
    {"scrv", read_loop, IN_SURFACE, .one = "special curve", "special curves"},
    {"sp", read_special_points, IN_ELEMENT, .one = "special point", "special points"},
    {"o", read_name, .which = OBJECT},
    {"g", read_name, .which = GROUP},
    {"bzp", read_old_element, OUTSIDE_ELEMENT, .which = TP_OBJ_BEZIER},
    {"bsp", read_old_element, OUTSIDE_ELEMENT, .which = TP_OBJ_BSPLINE},
    {"cdp", read_old_element, OUTSIDE_ELEMENT, .which = TP_OBJ_CARDINAL},
    {"cdc", read_old_element, OUTSIDE_ELEMENT, .which = TP_OBJ_CARDINAL},
    {"fo", .read = read_face},
    {"l", .one = "polyline", "polylines"},
    {"p", .one = "point set", "point sets"},
    {"call", .one = "called file (never opened)", "called files (never opened)"},
    {"csh", .one = "shell command (never run)", "shell commands (never run)"},
    {.keyword = "s"},
    {.keyword = "mg"},
    {.keyword = "con"},
    {.keyword = "res"},
    {.keyword = "lod"},
    {.keyword = "bevel"},
    {.keyword = "ctech"},
    {.keyword = "stech"},
    {.keyword = "usemtl"},
    {.keyword = "mtllib"},
    {.keyword = "usemap"},
    {.keyword = "maplib"},
    {.keyword = "c_interp"},
    {.keyword = "d_interp"},
    {.keyword = "trace_obj"},
    {.keyword = "shadow_obj"},
};

static const statement *find_statement(const tp_token *token)
{
    for (size_t i = 0; i < TP_COUNT(statements); i++) {
        if (tp_token_is(token, statements[i].keyword)) {
            return &statements[i];
        }
    }
    return NULL;
}

static bool check_place(const obj_state *state, const statement *row)
{
    const tp_obj_element *element = &state->element;
    if (row->where == OUTSIDE_ELEMENT && element->line > 0) {
        return TP_READER_FAIL(state->reader, state->line,
                              "found '%s', expected the 'end' of the element on line %zu",
                              row->keyword, element->line);
    }
    if ((row->where >= IN_ELEMENT && element->line == 0) ||
        (row->where == IN_SURFACE && element->kind != TP_OBJ_SURF)) {
        return TP_READER_FAIL(state->reader, state->line, "found '%s', expected it only after %s",
                              row->keyword, row->where == IN_SURFACE ? "surf" : "surf or curv");
    }
    return true;
}

static bool read_statement(obj_state *state)
{
    static const statement unknown = {.one = "unknown statement", "unknown statements"};
    tp_reader *reader = state->reader;
    state->line = reader->tokens.token.line;
    if (reader->tokens.token.kind != TP_TOKEN_WORD) {
        return TP_READER_EXPECTED(reader, "a keyword, or a \\ at the end of the line before");
    }
    const statement *row = find_statement(&reader->tokens.token);
    row = row ? row : &unknown;
    if (!row->read) {
        tp_tokenizer_skip_line(&reader->tokens);
        return !row->one || tp_reader_omit(reader, state->line, row->one, row->many, 1);
    }
    tp_tokenizer_advance(&reader->tokens);
    return check_place(state, row) && row->read(state, row) &&
           (at_line_end(state) || TP_READER_EXPECTED(reader, "the end of the line"));
}

static void skip_title(tp_tokenizer *tokens)
{
    for (int i = 0; i < LONGEST_TITLE && tokens->token.kind == TP_TOKEN_WORD &&
                    !find_statement(&tokens->token);
         i++) {
        tp_tokenizer_skip_line(tokens);
    }
}

/* Indexed patch lists have v lines too, but with p lines and with no free-form statement. */
static bool recognise(tp_tokenizer tokens)
{
    skip_title(&tokens);
    bool vertices = false;
    bool points = false;
    for (; tokens.token.kind == TP_TOKEN_WORD; tp_tokenizer_skip_line(&tokens)) {
        const statement *row = find_statement(&tokens.token);
        if (row && row->where == OUTSIDE_ELEMENT) {
            return true;
        }
        if (!row && !vertices) {
            return false;
        }
        vertices = vertices || tp_token_is(&tokens.token, "v") || tp_token_is(&tokens.token, "vp");
        points = points || tp_token_is(&tokens.token, "p");
    }
    return vertices && !points;
}

static bool read_obj(tp_reader *reader)
{
    obj_state state = {.reader = reader};
    const tp_token *token = &reader->tokens.token;
    tp_obj_find_up(reader->scene, reader->tokens.start);
    skip_title(&reader->tokens);
    bool ok = true;
    while (ok && token->kind != TP_TOKEN_END) {
        ok = read_statement(&state);
    }
    if (ok && state.element.line > 0) {
        ok = TP_READER_FAIL(reader, token->line,
                            "the file ends inside the element on line %zu, expected its 'end'",
                            state.element.line);
    }
    if (ok && reader->scene->surfaces.count + reader->scene->curves.count == 0) {
        ok = TP_READER_FAIL(
            reader, token->line,
            "this OBJ file has nothing to draw, expected 'surf', 'curv' or 'f' statements");
    }
    TP_FREE(state.vertices);
    TP_FREE(state.parameters);
    tp_obj_curv2_list_free(&state.curves);
    tp_obj_element_free(&state.element);
    tp_outlined_polygon_free(&state.polygon);
    return ok;
}

static const tp_syntax syntax = {.comments = {"#"}, .continuation = true};
const tp_format tp_format_obj = {"obj", &syntax, recognise, read_obj};
