/*
 * Lines of "v x y z" and "p" with 16 indices from 1, in any order. "f" is a polygon; "w" and "s"
 * are the window and viewport of the program that the file was made for.
 */
#include "io/lists/indexed.h"

enum { PATCH_WIDTH = 17, RECTANGLE_WIDTH = 4 };

static bool add_vertex(tp_reader *reader, tp_indexed *model)
{
    return tp_indexed_add_vertex(reader, model, 0);
}

static bool add_patch(tp_reader *reader, tp_indexed *model)
{
    return tp_indexed_add_patch(reader, model, 0);
}

static bool check_rectangle(tp_reader *reader, tp_indexed *model)
{
    (void)model;
    return reader->row.count == RECTANGLE_WIDTH || TP_READER_BAD_ROW(reader, "two corners as x y");
}

typedef struct {
    const char *letter;
    bool (*use_row)(tp_reader *reader, tp_indexed *model);
} statement;

static const statement *find_statement(const tp_token *token)
{
    static const statement statements[] = {
        {"v", add_vertex},      {"p", add_patch},       {"f", tp_indexed_add_polygon},
        {"w", check_rectangle}, {"s", check_rectangle},
    };
    for (size_t i = 0; i < TP_COUNT(statements); i++) {
        if (tp_token_is(token, statements[i].letter)) {
            return &statements[i];
        }
    }
    return NULL;
}

static void skip_title(tp_tokenizer *tokens)
{
    while (!tp_tokenizer_at_data(tokens) && !find_statement(&tokens->token) &&
           !tp_token_is(&tokens->token, "cstype")) {
        tp_tokenizer_skip_line(tokens);
    }
}

/* Wavefront OBJ has these letters too, and "p" for points, but no surface without other words. */
static bool recognise(tp_tokenizer tokens)
{
    skip_title(&tokens);
    bool has_patch = false;
    while (find_statement(&tokens.token)) {
        const bool is_patch = tp_token_is(&tokens.token, "p");
        has_patch = (tp_tokenizer_skip_line(&tokens) == PATCH_WIDTH && is_patch) || has_patch;
    }
    while (has_patch && tokens.token.kind != TP_TOKEN_END) {
        has_patch = !tp_token_is(&tokens.token, "cstype");
        tp_tokenizer_skip_line(&tokens);
    }
    return has_patch;
}

static bool read_statements(tp_reader *reader, tp_indexed *model)
{
    skip_title(&reader->tokens);
    while (reader->tokens.token.kind != TP_TOKEN_END) {
        const statement *found = find_statement(&reader->tokens.token);
        if (!found) {
            return TP_READER_EXPECTED(reader, "a line that starts with v, p, f, w or s");
        }
        tp_tokenizer_advance(&reader->tokens);
        if (!tp_read_row(reader, "a number") || !found->use_row(reader, model)) {
            return false;
        }
    }
    return true;
}

static bool read_pv(tp_reader *reader)
{
    return tp_indexed_read(reader, read_statements);
}

const tp_format tp_format_pv = {"pv", &tp_list_syntax, recognise, read_pv};
