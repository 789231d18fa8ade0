/* The blocks of our own format, described in docs/patch-format.md. */
#include <stdlib.h>

#include "bezier/degree.h"
#include "io/patch/axis.h"
#include "io/patch/curves.h"
#include "io/patch/draft.h"
#include "io/patch/formula.h"
#include "io/patch/lattice.h"
#include "io/patch/name.h"
#include "io/patch/points.h"
#include "io/patch/statements.h"
#include "measure/bounds.h"

const char *const tp_patch_border_names[TP_BORDER_COUNT] = {"bottom", "top", "left", "right"};

static bool read_mesh(tp_reader *reader, tp_patch_draft *draft)
{
    if (!tp_patch_read_statements(reader, "points", draft)) {
        return false;
    }
    if (!draft->said[TP_SAID_SIZE][TP_U]) {
        return TP_READER_FAIL(reader, draft->line,
                              "the surface has no size, expected a line such as 'size 4 4'");
    }
    size_t count = 0;
    if (!tp_patch_settle_axis(reader, draft, TP_U) || !tp_patch_settle_axis(reader, draft, TP_V) ||
        !tp_patch_read_points(reader, &draft->surface, &count)) {
        return false;
    }
    const size_t along_u = draft->surface.axis[TP_U].count;
    const size_t along_v = draft->surface.axis[TP_V].count;
    const unsigned long long needed = (unsigned long long)along_u * along_v;
    if (count != needed) {
        return TP_READER_FAIL(reader, reader->tokens.token.line,
                              "found %zu points, expected %llu for size %zu %zu", count, needed,
                              along_u, along_v);
    }
    return tp_patch_check_axis(reader, draft, TP_U) && tp_patch_check_axis(reader, draft, TP_V) &&
           tp_patch_read_end(reader);
}

static size_t triangle_points(int degree)
{
    return (size_t)(degree + 1) * (size_t)(degree + 2) / 2;
}

static bool read_triangle(tp_reader *reader, tp_patch_draft *draft)
{
    size_t count = 0;
    if (!tp_patch_read_statements(reader, "points", draft) ||
        !tp_patch_read_points(reader, &draft->surface, &count)) {
        return false;
    }
    int degree = draft->degree[TP_U];
    if (degree == 0) {
        do {
            degree++;
        } while (degree < TP_MAX_DEGREE && triangle_points(degree) < count);
    }
    if (count != triangle_points(degree)) {
        return TP_READER_FAIL(reader, reader->tokens.token.line,
                              "found %zu points, expected %zu for a triangle of degree %d", count,
                              triangle_points(degree), degree);
    }
    draft->surface.axis[TP_U] = draft->surface.axis[TP_V] =
        (tp_axis){.basis = TP_BASIS_BEZIER, .degree = degree, .count = (size_t)degree + 1};
    return tp_patch_read_end(reader);
}

static bool read_border(tp_reader *reader, tp_object *borders)
{
    const tp_token *token = &reader->tokens.token;
    tp_patch_draft draft = {.surface.form = TP_FORM_CURVE, .line = token->line};
    tp_tokenizer_advance(&reader->tokens);
    for (size_t k = 0; k < TP_BORDER_COUNT && !token->starts_line; k++) {
        if (!tp_token_is(token, tp_patch_border_names[k])) {
            continue;
        }
        if (borders[k].points) {
            return TP_READER_FAIL(reader, draft.line, "found a second %s border, expected one",
                                  tp_patch_border_names[k]);
        }
        const bool ok =
            tp_patch_read_name(reader, &draft.surface.name) && tp_patch_read_curve(reader, &draft);
        borders[k] = draft.surface;
        return ok;
    }
    return TP_READER_FAIL(reader, draft.line, "expected bottom, top, left or right after 'border'");
}

static bool read_coons(tp_reader *reader, tp_patch_draft *draft)
{
    tp_object *borders = draft->surface.borders = calloc(TP_BORDER_COUNT, sizeof *borders);
    if (!borders) {
        return TP_FAIL_MEMORY(reader->error);
    }
    const tp_token *token = &reader->tokens.token;
    bool ok = tp_patch_read_statements(reader, "border", draft);
    while (ok && !tp_token_is(token, "end")) {
        ok = tp_token_is(token, "border")
                 ? read_border(reader, borders)
                 : TP_READER_EXPECTED(reader, "'border', or the 'end' of the Coons patch");
    }
    for (size_t k = 0; ok && k < TP_BORDER_COUNT; k++) {
        ok = borders[k].points ||
             TP_READER_FAIL(reader, token->line, "the Coons patch ends, expected 'border %s'",
                            tp_patch_border_names[k]);
    }
    return ok && tp_patch_read_end(reader);
}

typedef struct {
    const char *keyword;
    tp_form form;
    bool (*read)(tp_reader *reader, tp_patch_draft *draft);
} block;

static const block *find_block(const tp_token *token)
{
    static const block blocks[] = {
        {"surface", TP_FORM_MESH, read_mesh},
        {"curve", TP_FORM_CURVE, tp_patch_read_curve},
        {"triangle", TP_FORM_TRIANGLE, read_triangle},
        {"coons", TP_FORM_COONS, read_coons},
    };
    for (size_t i = 0; i < TP_COUNT(blocks); i++) {
        if (tp_token_is(token, blocks[i].keyword)) {
            return &blocks[i];
        }
    }
    return NULL;
}

static bool read_block(tp_reader *reader, const block *kind)
{
    tp_patch_draft draft = {.surface.form = kind->form, .line = reader->tokens.token.line};
    if (!tp_patch_read_name(reader, &draft.surface.name) || !kind->read(reader, &draft) ||
        !tp_patch_read_loops(reader, &draft.surface)) {
        tp_object_free(&draft.surface);
        return false;
    }
    return tp_reader_add(reader, draft.line, &draft.surface);
}

/* Zero if the rest of the line is no direction. */
static tp_vec3 read_direction(tp_reader *reader)
{
    static const struct {
        const char *name;
        tp_vec3 direction;
    } axes[] = {{"x", {1, 0, 0}}, {"y", {0, 1, 0}}, {"z", {0, 0, 1}}};
    for (size_t i = 0; i < TP_COUNT(axes); i++) {
        if (tp_patch_accept_argument(reader, axes[i].name)) {
            return axes[i].direction;
        }
    }
    if (reader->tokens.token.starts_line || !tp_read_row(reader, "a number") ||
        reader->row.count != 3) {
        return (tp_vec3){0};
    }
    return (tp_vec3){reader->row.items[0], reader->row.items[1], reader->row.items[2]};
}

static bool read_up(tp_reader *reader)
{
    const size_t line = reader->tokens.token.line;
    tp_tokenizer_advance(&reader->tokens);
    const tp_vec3 up = read_direction(reader);
    const tp_vec3 earlier = reader->scene->up;
    if (!isnormal(tp_length(up))) {
        return TP_READER_FAIL(reader, line,
                              "expected x, y, z or the three numbers of a direction after 'up'");
    }
    if (tp_length(earlier) > 0 && tp_length(tp_sub(earlier, up)) > 0) {
        return TP_READER_FAIL(reader, line, "an earlier line has another axis up");
    }
    reader->scene->up = up;
    return tp_patch_end_line(reader);
}

static bool opens_block(const tp_token *token)
{
    return find_block(token) || tp_token_is(token, "lattice") || tp_token_is(token, "up") ||
           tp_token_is(token, "left-handed") || tp_token_is(token, "formula");
}

static bool is_keyword(const tp_token *token)
{
    return opens_block(token) || tp_patch_is_statement(token) || tp_token_is(token, "points") ||
           tp_token_is(token, "border") || tp_token_is(token, "box") || tp_token_is(token, "moves");
}

/* One keyword above the first numbers could be the title of a file in another format. */
static bool recognise(tp_tokenizer tokens)
{
    size_t keywords = 0;
    while (tokens.token.kind != TP_TOKEN_END && !tp_tokenizer_at_numbers(&tokens)) {
        keywords += is_keyword(&tokens.token) ? 1 : 0;
        tp_tokenizer_skip_line(&tokens);
    }
    return keywords >= (tokens.token.kind == TP_TOKEN_END ? 1 : 2);
}

/* "Formula 1 car" is a title if the model starts before any range or `end`. */
static bool is_formula_title(tp_tokenizer ahead)
{
    do {
        tp_tokenizer_skip_line(&ahead);
    } while (ahead.token.kind != TP_TOKEN_END && !is_keyword(&ahead.token) &&
             !tp_token_is(&ahead.token, "end"));
    return opens_block(&ahead.token);
}

static bool at_title(const tp_tokenizer *tokens)
{
    if (tp_token_is(&tokens->token, "formula")) {
        return is_formula_title(*tokens);
    }
    if (find_block(&tokens->token) || tp_token_is(&tokens->token, "lattice")) {
        /* "Surface of a vase" is a title if the model only starts on the next line. */
        tp_tokenizer ahead = *tokens;
        tp_tokenizer_skip_line(&ahead);
        return opens_block(&ahead.token);
    }
    return tokens->token.kind != TP_TOKEN_END && !is_keyword(&tokens->token) &&
           !tp_tokenizer_at_numbers(tokens);
}

static bool finish_lattice(tp_reader *reader, const tp_lattice_draft *lattice)
{
    const tp_lattice_site *site = reader->lattice_site;
    const tp_scene *scene = reader->scene;
    if (!lattice->line) {
        return !site || TP_READER_EXPECTED(reader, "a 'lattice' block");
    }
    if (site) {
        const bool in_box = site->fills_box && lattice->box_line;
        return tp_patch_settle_lattice(reader, lattice, in_box ? lattice->box : site->bounds);
    }
    if (scene->surfaces.count + scene->curves.count == 0) {
        return TP_READER_FAIL(reader, lattice->line,
                              "the file holds only a lattice, expected a model too; --lattice "
                              "puts it on another file's");
    }
    return tp_patch_settle_lattice(reader, lattice, tp_scene_bounds(scene));
}

static bool read_patch(tp_reader *reader)
{
    tp_tokenizer *tokens = &reader->tokens;
    while (at_title(tokens)) {
        tp_tokenizer_skip_line(tokens);
    }
    bool ok = true;
    const tp_scene *scene = reader->scene;
    tp_lattice_draft lattice = {0};
    while (ok && (tokens->token.kind != TP_TOKEN_END ||
                  (scene->surfaces.count + scene->curves.count == 0 && !lattice.line &&
                   !reader->lattice_site))) {
        const block *found = find_block(&tokens->token);
        const size_t from = (size_t)(tokens->token.text - tokens->start);
        if (found) {
            ok = read_block(reader, found);
        } else if (tp_token_is(&tokens->token, "formula")) {
            ok = tp_patch_read_formula(reader);
        } else if (tp_token_is(&tokens->token, "lattice")) {
            ok = tp_patch_read_lattice(reader, &lattice);
        } else if (tp_token_is(&tokens->token, "up")) {
            ok = read_up(reader);
        } else if (tp_tokenizer_accept(tokens, "left-handed")) {
            reader->scene->left_handed = true;
            ok = tp_patch_end_line(reader);
        } else if (tp_patch_opens_loop(&tokens->token)) {
            ok =
                TP_READER_FAIL(reader, tokens->token.line,
                               "found a loop, expected it straight after the 'end' of its surface");
        } else {
            ok = TP_READER_EXPECTED(
                reader, "surface, curve, triangle, coons, formula, lattice, up or left-handed");
        }
        if (ok && reader->options->passed) {
            reader->options->passed(reader->options->user, scene, from,
                                    (size_t)(tokens->token.text - tokens->start));
        }
    }
    return ok && finish_lattice(reader, &lattice);
}

static const tp_syntax syntax = {.comments = {"#"}};
const tp_format tp_format_patch = {"patch", &syntax, recognise, read_patch};
