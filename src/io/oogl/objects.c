#include "io/oogl/objects.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "io/core/beside.h"
#include "io/core/input.h"
#include "io/oogl/leaves.h"
#include "io/oogl/primitives.h"

/* NOLINTBEGIN(misc-no-recursion): objects nest, TP_MAX_NESTING deep at most. */

const tp_syntax tp_oogl_syntax = {.comments = {"#"}, .symbols = "{}<:=*"};

typedef struct {
    tp_reader *reader;
    tp_tokenizer *tokens;
    tp_oogl_tree tree;
    size_t depth, copied_matrices;
    const char *model; /* the file that the user named */
} parser;

/* Where an object stands. */
typedef enum {
    AS_MEMBER,    /* of a list or an instance: one level further down */
    AS_CONTENT,   /* of braces or a file, which have counted that level */
    AS_TRANSFORM, /* the same, and a matrix needs no keyword */
} position;

/* Either may be missing: braces can be empty, or hold only an appearance. */
typedef struct {
    const tp_oogl_node *node;
    tp_oogl_colour colour;
} object;

static bool read_object(parser *p, position where, object *result);
static bool read_geometry(parser *p, position where, const tp_oogl_node **node);

static bool new_node(parser *p, tp_oogl_node **node)
{
    *node = tp_oogl_new_node(&p->tree);
    return *node || TP_FAIL_MEMORY(p->reader->error);
}

static bool check_nesting(parser *p, size_t depth)
{
    return depth <= TP_MAX_NESTING ||
           TP_READER_FAIL(p->reader, p->tokens->token.line,
                          "objects or files nest more than %d deep, which is the limit",
                          TP_MAX_NESTING);
}

/* A list of TLISTs is one TLIST. */
static bool append_matrices(parser *p, tp_oogl_node *list, const tp_oogl_node *more)
{
    const size_t count = more ? more->matrices.count : 0;
    p->copied_matrices += count;
    bool ok = tp_reader_check_patches(p->reader, p->tokens->token.line, (double)p->copied_matrices);
    for (size_t i = 0; ok && i < count; i++) {
        ok = TP_PUSH(list->matrices, more->matrices.items[i]) || TP_FAIL_MEMORY(p->reader->error);
    }
    return ok;
}

static bool adopt(parser *p, tp_oogl_node *parent, const tp_oogl_node *child)
{
    if (child && !tp_oogl_adopt(parent, child)) {
        return TP_FAIL_MEMORY(p->reader->error);
    }
    return append_matrices(p, parent, child) && check_nesting(p, parent->height) &&
           tp_reader_check_patches(p->reader, p->tokens->token.line, parent->total);
}

/* Puts a new parent over a node, which may be shared and so cannot change. */
static bool wrap(parser *p, const tp_oogl_node **node, const tp_oogl_node *placements,
                 tp_oogl_colour colour)
{
    if (!*node || (!placements && !colour.given)) {
        return true;
    }
    tp_oogl_node *parent = NULL;
    if (!new_node(p, &parent)) {
        return false;
    }
    parent->placements = placements;
    parent->colour = colour;
    const tp_oogl_node *child = *node;
    *node = parent;
    return adopt(p, parent, child);
}

static bool at_close(const parser *p)
{
    return p->tokens->token.kind == TP_TOKEN_END || tp_token_is(&p->tokens->token, "}");
}

/* Objects up to a } or the end. An appearance after the last belongs to them all. */
static bool read_objects(parser *p, position where, const tp_oogl_node **node)
{
    tp_oogl_node *list = NULL;
    object next = {0};
    *node = NULL;
    while (!at_close(p)) {
        if (!read_object(p, where, &next)) {
            return false;
        }
        if (!*node) {
            *node = next.node;
        } else if (next.node) {
            if ((!list && (!new_node(p, &list) || !adopt(p, list, *node))) ||
                !adopt(p, list, next.node)) {
                return false;
            }
            *node = list;
        }
    }
    return wrap(p, node, NULL, next.colour);
}

static position inside(position where)
{
    return where == AS_TRANSFORM ? AS_TRANSFORM : AS_CONTENT;
}

static bool read_braces(parser *p, position where, const tp_oogl_node **node)
{
    return read_objects(p, inside(where), node) &&
           (tp_tokenizer_accept(p->tokens, "}") || TP_READER_EXPECTED(p->reader, "}"));
}

static bool read_whole_text(parser *p, position where, const tp_oogl_node **node)
{
    return read_objects(p, inside(where), node) &&
           (p->tokens->token.kind == TP_TOKEN_END || TP_READER_EXPECTED(p->reader, "an object"));
}

/* Leaves the tokenizer on the name, for messages. */
static bool find_name(parser *p, tp_oogl_name **name)
{
    const tp_token *token = &p->tokens->token;
    if (token->kind == TP_TOKEN_END || token->kind == TP_TOKEN_SYMBOL) {
        return TP_READER_EXPECTED(p->reader, "a name");
    }
    *name = tp_oogl_find_name(&p->tree, token->text, token->length, false);
    return *name || TP_FAIL_MEMORY(p->reader->error);
}

static bool read_reference(parser *p, position where, const tp_oogl_node **node)
{
    (void)where;
    tp_oogl_name *name = NULL;
    if (!find_name(p, &name)) {
        return false;
    }
    *node = name->node;
    if (!*node) {
        return TP_READER_EXPECTED(p->reader, "a name that is defined above");
    }
    tp_tokenizer_advance(p->tokens);
    return true;
}

static bool read_path(parser *p, tp_oogl_name **name)
{
    const tp_token *token = &p->tokens->token;
    const char *text = token->text;
    const size_t length = text[-1] == '"' ? strcspn(text, "\"\r\n") : token->length;
    char path[PATH_MAX];
    if (length == 0 || length >= sizeof path) {
        return TP_READER_EXPECTED(p->reader, "the name of a file");
    }
    snprintf(path, sizeof path, "%.*s", (int)length, text);
    tp_found_file found;
    if (!tp_reader_place(
            p->reader, token->line,
            tp_find_in_folder(&found, p->model, p->reader->file, path, p->reader->error))) {
        return false;
    }
    while (token->text < text + length) {
        tp_tokenizer_advance(p->tokens);
    }
    const char *shown = strcmp(found.shown, "-") == 0 ? "./-" : found.shown;
    *name = tp_oogl_find_name(&p->tree, shown, strlen(shown), true);
    return *name || TP_FAIL_MEMORY(p->reader->error);
}

static bool remember(parser *p, tp_oogl_name *name, const tp_oogl_node *node)
{
    name->node = node ? node : tp_oogl_new_node(&p->tree);
    return name->node || TP_FAIL_MEMORY(p->reader->error);
}

/* Each file is read once, however often it is named. */
static bool read_file(parser *p, position where, const tp_oogl_node **node)
{
    tp_oogl_name *path = NULL;
    if (!read_path(p, &path)) {
        return false;
    }
    *node = path->node;
    if (*node) {
        return true;
    }
    tp_text text = {0};
    if (!tp_input_from_file(&text, path->text, p->reader->error)) {
        tp_error_locate(p->reader->error, path->text, 0);
        return false;
    }
    const tp_tokenizer outer_tokens = *p->tokens;
    const char *outer_file = p->reader->file;
    const bool had_omissions = p->reader->omissions.count > 0;
    p->reader->file = path->text;
    tp_tokenizer_start(p->tokens, text.items, &tp_oogl_syntax);
    const bool ok = read_whole_text(p, where, node) && remember(p, path, *node);
    *p->tokens = outer_tokens;
    p->reader->file = outer_file;
    if (!had_omissions) {
        p->reader->first_omission_line = outer_tokens.token.line;
    }
    TP_FREE(text);
    return ok;
}

static bool read_list(parser *p, position where, const tp_oogl_node **node)
{
    (void)where;
    return read_objects(p, AS_MEMBER, node);
}

static bool read_matrices(parser *p, bool is_tlist, const tp_oogl_node **node)
{
    tp_oogl_node *list = NULL;
    bool ok = new_node(p, &list) && tp_oogl_read_matrices(p->reader, list);
    while (ok && is_tlist && tp_token_is(&p->tokens->token, "transform")) {
        const tp_oogl_node *more = NULL;
        ok = read_geometry(p, AS_TRANSFORM, &more) && append_matrices(p, list, more) &&
             tp_oogl_read_matrices(p->reader, list);
    }
    *node = list;
    return ok;
}

static bool read_tlist(parser *p, position where, const tp_oogl_node **node)
{
    (void)where;
    return read_matrices(p, true, node);
}

static bool read_transform(parser *p, position where, const tp_oogl_node **node)
{
    (void)where;
    const size_t line = p->tokens->token.line;
    object found = {0};
    if (!read_object(p, AS_TRANSFORM, &found)) {
        return false;
    }
    *node = found.node;
    return (*node && (*node)->matrices.count > 0) ||
           TP_READER_FAIL(p->reader, line, "found no matrix, expected 16 numbers or one TLIST");
}

/* These place an object by the camera or the world, whatever holds it. */
static bool read_frame(parser *p, size_t numbers)
{
    const size_t line = p->tokens->token.line;
    const bool local = tp_token_is(&p->tokens->token, "local") && numbers == 0;
    for (size_t i = 0; i <= numbers; i++) {
        if (p->tokens->token.kind != (i == 0 ? TP_TOKEN_WORD : TP_TOKEN_NUMBER)) {
            return TP_READER_EXPECTED(p->reader, i == 0 ? "a coordinate system" : "x y z");
        }
        tp_tokenizer_advance(p->tokens);
    }
    if (!local) {
        tp_reader_warn(p->reader, line, "the location or origin of this INST is ignored");
    }
    return true;
}

/* GROUP is an INST whose list of matrices comes first, without a keyword. */
static bool read_instance(parser *p, position where, const tp_oogl_node **node)
{
    const tp_oogl_node *one = NULL;
    const tp_oogl_node *many = NULL;
    const tp_oogl_node *texture = NULL;
    object unit = {0};
    bool ok = p->tokens->token.kind != TP_TOKEN_NUMBER || read_matrices(p, false, &many);
    while (ok) {
        if (tp_tokenizer_accept(p->tokens, "geom") || tp_tokenizer_accept(p->tokens, "unit")) {
            ok = (!unit.node || TP_READER_EXPECTED(p->reader, "only one geom in an INST")) &&
                 read_object(p, AS_MEMBER, &unit);
        } else if (tp_tokenizer_accept(p->tokens, "transform")) {
            ok = read_transform(p, where, &one);
        } else if (tp_tokenizer_accept(p->tokens, "transforms")) {
            ok = read_transform(p, where, &many);
        } else if (tp_tokenizer_accept(p->tokens, "txtransforms")) {
            ok = read_transform(p, where, &texture);
        } else if (tp_tokenizer_accept(p->tokens, "location")) {
            ok = read_frame(p, 0);
        } else if (tp_tokenizer_accept(p->tokens, "origin")) {
            ok = read_frame(p, 3);
        } else {
            break;
        }
    }
    *node = unit.node;
    const tp_oogl_colour none = {0};
    return ok && wrap(p, node, many ? many : one, none); /* as in Geomview, the list overrules */
}

/* COMMENT name type { anything } */
static bool read_comment(parser *p, position where, const tp_oogl_node **node)
{
    (void)where;
    *node = NULL;
    tp_tokenizer_advance(p->tokens);
    tp_tokenizer_advance(p->tokens);
    return tp_oogl_read_block(p->reader, &(tp_oogl_colour){0});
}

static bool skip_undrawn(parser *p, const tp_omission *names)
{
    const tp_token *token = &p->tokens->token;
    const size_t line = token->line;
    do {
        tp_tokenizer_advance(p->tokens);
    } while (token->kind == TP_TOKEN_NUMBER);
    return tp_reader_omit(p->reader, line, names->one, names->many, 1);
}

typedef struct {
    const char *word;
    bool (*read)(parser *p, position where, const tp_oogl_node **node);
} construct;

static const construct *find_construct(const tp_token *token)
{
    static const construct constructs[] = {
        {"{", read_braces},    {"<", read_file},          {":", read_reference},
        {"list", read_list},   {"inst", read_instance},   {"group", read_instance},
        {"tlist", read_tlist}, {"comment", read_comment}, {"transform", read_transform},
    };
    for (size_t i = 0; i < TP_COUNT(constructs); i++) {
        if (tp_token_is(token, constructs[i].word)) {
            return &constructs[i];
        }
    }
    return NULL;
}

static bool read_geometry(parser *p, position where, const tp_oogl_node **node)
{
    const tp_token *token = &p->tokens->token;
    const construct *found = find_construct(token);
    if (found) {
        const bool braced_keyword = where == AS_CONTENT && token->kind == TP_TOKEN_WORD;
        const size_t outer_depth = p->depth;
        p->depth += braced_keyword ? 0 : 1;
        tp_tokenizer_advance(p->tokens);
        const bool ok = check_nesting(p, p->depth) && found->read(p, where, node);
        p->depth = outer_depth;
        return ok;
    }
    tp_oogl_header header;
    if (tp_oogl_parse_header(token, &header)) {
        tp_oogl_node *leaf = NULL;
        const bool ok = new_node(p, &leaf) && tp_oogl_read_patches(p->reader, &header, leaf);
        *node = leaf;
        return ok;
    }
    if (where == AS_TRANSFORM && token->kind == TP_TOKEN_NUMBER) {
        return read_matrices(p, false, node);
    }
    if (tp_oogl_is_primitive(token)) {
        tp_oogl_node *leaf = NULL;
        const bool ok = new_node(p, &leaf) && tp_oogl_read_primitive(p->reader, leaf);
        *node = leaf;
        return ok;
    }
    const tp_omission *undrawn = tp_oogl_undrawn(token);
    return undrawn ? skip_undrawn(p, undrawn)
                   : TP_READER_EXPECTED(p->reader, "an OOGL object such as BBP, BEZ333 or LIST");
}

/* [define NAME] [appearance { ... }] [=] [geom] geometry */
static bool read_object(parser *p, position where, object *result)
{
    tp_oogl_name *name = NULL;
    tp_oogl_colour colour = {0};
    for (bool more = true; more;) {
        if (tp_tokenizer_accept(p->tokens, "define")) {
            if (!find_name(p, &name)) {
                return false;
            }
            tp_tokenizer_advance(p->tokens);
        } else if (tp_tokenizer_accept(p->tokens, "appearance")) {
            if (!tp_oogl_read_block(p->reader, &colour)) {
                return false;
            }
        } else {
            more = tp_tokenizer_accept(p->tokens, "=") || tp_tokenizer_accept(p->tokens, "geom");
        }
    }
    *result = (object){0};
    if (at_close(p)) {
        result->colour = colour;
    } else if (!read_geometry(p, where, &result->node) || !wrap(p, &result->node, NULL, colour)) {
        return false;
    }
    return !name || remember(p, name, result->node);
}

/* NOLINTEND(misc-no-recursion) */

bool tp_oogl_is_construct(const tp_token *token)
{
    return find_construct(token) != NULL;
}

bool tp_oogl_read_objects(tp_reader *reader)
{
    parser p = {.reader = reader, .tokens = &reader->tokens, .model = reader->file};
    const tp_oogl_node *root = NULL;
    const bool ok =
        read_whole_text(&p, AS_CONTENT, &root) && (!root || tp_oogl_expand(reader, root));
    tp_oogl_tree_free(&p.tree);
    return ok;
}
