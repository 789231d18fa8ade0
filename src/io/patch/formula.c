/* Its lines are taken from the text itself, since the tokenizer drops commas and semicolons. */
#include "io/patch/formula.h"

#include "base/hash_grid.h"
#include "formula/shapes.h"
#include "formula/statements.h"
#include "io/core/print_number.h"
#include "io/patch/name.h"
#include "io/patch/statements.h"
#include "scene/form.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    tp_patch_draft look;     /* the name and the colour */
    const char *start, *end; /* of the text between the first line and `end` */
    size_t first_line;
    TP_ARRAY(tp_slice) statements;
    tp_slice accuracy; /* that statement, if any */
} block;

static uint64_t hash_objects(const tp_object *objects, size_t count)
{
    uint64_t hash = 1;
    for (const tp_object *object = objects; object < objects + count; object++) {
        const tp_axis *u = &object->axis[TP_U], *v = &object->axis[TP_V];
        const double facts[] = {object->form,       object->rational,  object->trim != NULL,
                                object->has_colour, object->colour[0], object->colour[1],
                                object->colour[2],  u->basis,          u->degree,
                                u->closed,          u->range[0],       u->range[1],
                                v->basis,           v->degree,         v->closed,
                                v->range[0],        v->range[1]};
        for (size_t i = 0; i < TP_COUNT(facts); i++) {
            hash = tp_hash_add(hash, facts[i]);
        }
        for (size_t i = 0; i < u->knot_count + v->knot_count; i++) {
            hash = tp_hash_add(hash, i < u->knot_count ? u->knots[i] : v->knots[i - u->knot_count]);
        }
        for (size_t i = 0; i < tp_object_point_count(object); i++) {
            const tp_vec4 point = object->points[i];
            hash = tp_hash_add(
                tp_hash_add(tp_hash_add(tp_hash_add(hash, point.x), point.y), point.z), point.w);
        }
    }
    return hash;
}

const tp_scene_formula *tp_patch_formula_of(const tp_scene *scene, const tp_object *objects,
                                            size_t count)
{
    const uint64_t first = scene->formulas.count > 0 ? hash_objects(objects, 1) : 0;
    for (size_t i = 0; i < scene->formulas.count; i++) {
        const tp_scene_formula *formula = &scene->formulas.items[i];
        if (formula->hashes[0] == first && formula->count <= count &&
            formula->hashes[1] == hash_objects(objects, formula->count)) {
            return formula;
        }
    }
    return NULL;
}

static bool ends_line(const char *text)
{
    return *text == '\n' || (*text == '\r' && text[1] != '\n');
}

/* Columns count characters from 1. */
static size_t locate(const block *typed, const char *place, size_t *column)
{
    size_t line = typed->first_line;
    *column = 1;
    for (const char *at = typed->start; at < place; at++) {
        line += ends_line(at);
        *column = ends_line(at) ? 1 : *column + (((unsigned char)*at & 0xc0U) != 0x80);
    }
    return line;
}

static bool read_colour(tp_reader *reader, block *typed, tp_slice statement)
{
    char *text = strndup(statement.text, statement.length);
    if (text == NULL) {
        return TP_FAIL_MEMORY(reader->error);
    }
    size_t column = 0;
    const tp_tokenizer outer = reader->tokens;
    tp_tokenizer_start(&reader->tokens, text, outer.syntax);
    reader->tokens.line = reader->tokens.token.line = locate(typed, statement.text, &column);
    const bool ok = tp_patch_read_statement(reader, &typed->look);
    reader->tokens = outer;
    free(text);
    return ok;
}

static bool add_statement(tp_reader *reader, block *typed, tp_slice statement)
{
    tp_slice rest;
    if (tp_line_starts_with(statement, "colour", &rest) ||
        tp_line_starts_with(statement, "color", &rest)) {
        return read_colour(reader, typed, statement);
    }
    if (tp_line_starts_with(statement, "accuracy", &rest)) {
        typed->accuracy = statement;
    }
    return statement.length == 0 || TP_PUSH(typed->statements, statement) ||
           TP_FAIL_MEMORY(reader->error);
}

/* Leaves `end` on that word, or on the end of the text. */
static bool gather_statements(tp_reader *reader, block *typed)
{
    for (const char *at = typed->start;;) {
        const size_t length = strcspn(at, "#;\r\n");
        const tp_slice statement = tp_slice_trimmed((tp_slice){at, length});
        tp_slice rest = {0};
        if (*at == '\0' || (tp_line_starts_with(statement, "end", &rest) && rest.length == 0)) {
            typed->end = statement.text;
            return true;
        }
        if (!add_statement(reader, typed, statement)) {
            return false;
        }
        at += length;
        at += *at == '#' ? strcspn(at, "\r\n") : *at != '\0';
    }
}

/* An accuracy from the caller takes the place of the block's own, so that a saved file gives the
 * same shapes again. */
static char *text_to_keep(const block *typed, double accuracy)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (stream == NULL) {
        return NULL;
    }
    const tp_slice body =
        tp_slice_trimmed((tp_slice){typed->start, (size_t)(typed->end - typed->start)});
    const char *end = body.text + body.length;
    const tp_slice replaced =
        accuracy > 0 && typed->accuracy.length > 0 ? typed->accuracy : (tp_slice){end, 0};
    (void)fwrite(typed->start, 1, (size_t)(replaced.text - typed->start), stream);
    (void)fwrite(replaced.text + replaced.length, 1,
                 (size_t)(end - replaced.text) - replaced.length, stream);
    (void)fputs(strchr("\r\n", end[-1]) ? "" : "\n", stream);
    if (accuracy > 0) {
        (void)fprintf(stream, "accuracy %s\n", tp_decimal_of(accuracy).text);
    }
    if (fclose(stream) != 0) {
        free(text);
        return NULL;
    }
    return text;
}

static bool add_shapes(tp_reader *reader, const block *typed, tp_object *shapes, size_t count)
{
    const tp_object *look = &typed->look.surface;
    bool ok = true;
    for (tp_object *shape = shapes; ok && shape < shapes + count; shape++) {
        shape->name = look->name ? strdup(look->name) : NULL;
        shape->has_colour = look->has_colour;
        memcpy(shape->colour, look->colour, sizeof shape->colour);
        ok = (shape->name || !look->name || TP_FAIL_MEMORY(reader->error)) &&
             tp_reader_add(reader, typed->look.line, shape);
    }
    return ok;
}

static bool add_fitted(tp_reader *reader, const block *typed, const tp_formula *formula,
                       tp_fitted *fitted)
{
    for (size_t i = 0; i < fitted->warnings.count; i++) {
        tp_reader_warn(reader, typed->look.line, "%s", fitted->warnings.items[i].message);
    }
    tp_scene *scene = reader->scene;
    const bool curves = fitted->shapes.curves.count > 0;
    tp_scene_formula record = {.kind = tp_formula_kind_name(formula->kind),
                               .gives_curves = curves,
                               .first = curves ? scene->curves.count : scene->surfaces.count,
                               .count = fitted->shapes.curves.count + fitted->shapes.surfaces.count,
                               .size = fitted->size,
                               .error = fitted->error};
    if (!add_shapes(reader, typed,
                    curves ? fitted->shapes.curves.items : fitted->shapes.surfaces.items,
                    record.count)) {
        return false;
    }
    const tp_object *added = (curves ? scene->curves.items : scene->surfaces.items) + record.first;
    record.hashes[0] = hash_objects(added, 1);
    record.hashes[1] = hash_objects(added, record.count);
    record.text = text_to_keep(typed, reader->options->accuracy);
    if (record.text == NULL || !TP_PUSH(scene->formulas, record)) {
        free(record.text);
        return TP_FAIL_MEMORY(reader->error);
    }
    return true;
}

static bool parse(tp_reader *reader, const block *typed, tp_formula *formula)
{
    const char *fault = NULL;
    tp_error cause;
    if (tp_formula_read(formula, typed->statements.items, typed->statements.count, &fault,
                        &cause)) {
        return true;
    }
    if (fault == NULL || cause.kind != TP_ERROR_INPUT) {
        *reader->error = cause;
        return tp_reader_place(reader, typed->look.line, false);
    }
    size_t column = 0;
    const size_t line = locate(typed, fault, &column);
    return TP_READER_FAIL(reader, line, "column %zu: %s", column, cause.message);
}

static bool fit(tp_reader *reader, const block *typed)
{
    tp_formula formula;
    tp_formula_start(&formula);
    tp_fitted fitted = {0};
    bool ok = parse(reader, typed, &formula);
    formula.accuracy = reader->options->accuracy > 0 ? reader->options->accuracy : formula.accuracy;
    ok = ok &&
         tp_reader_place(reader, typed->look.line,
                         tp_formula_fit(&formula, &fitted, reader->error)) &&
         add_fitted(reader, typed, &formula, &fitted);
    tp_fitted_free(&fitted);
    tp_formula_free(&formula);
    return ok;
}

static bool pass_end(tp_reader *reader, const block *typed)
{
    size_t column = 0;
    reader->tokens.line = locate(typed, typed->end, &column);
    reader->tokens.cursor = typed->end;
    tp_tokenizer_advance(&reader->tokens);
    return *typed->end == '\0'
               ? TP_READER_FAIL(reader, typed->look.line, "the formula has no 'end'")
               : tp_patch_read_end(reader);
}

static void free_block(block *typed)
{
    tp_object_free(&typed->look.surface);
    TP_FREE(typed->statements);
}

bool tp_patch_read_formula(tp_reader *reader)
{
    const tp_token *token = &reader->tokens.token;
    block typed = {.look.line = token->line, .first_line = token->line + 1};
    typed.start = token->text + strcspn(token->text, "\r\n");
    typed.start += *typed.start == '\0' ? 0 : ends_line(typed.start) ? 1 : 2;
    const bool ok = tp_patch_read_name(reader, &typed.look.surface.name) &&
                    gather_statements(reader, &typed) && pass_end(reader, &typed) &&
                    fit(reader, &typed);
    free_block(&typed);
    return ok;
}

static bool read_bare_formula(tp_reader *reader)
{
    block typed = {.look.line = 1, .first_line = 1, .start = reader->text};
    const bool ok = gather_statements(reader, &typed) &&
                    (*typed.end == '\0' || (pass_end(reader, &typed) &&
                                            (reader->tokens.token.kind == TP_TOKEN_END ||
                                             TP_READER_EXPECTED(reader, "nothing after 'end'")))) &&
                    fit(reader, &typed);
    free_block(&typed);
    return ok;
}

static const tp_syntax syntax = {.comments = {"#"}};
const tp_format tp_format_formula = {"formula", &syntax, NULL, read_bare_formula};
