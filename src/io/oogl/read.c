/* Geomview's OOGL: patches, spheres and polygons in a hierarchy of objects. */
#include "io/oogl/leaves.h"
#include "io/oogl/objects.h"
#include "io/oogl/primitives.h"

/* "List of patches" and "Mesh" are titles: an ordinary word counts in capitals, or by what follows.
 */
static bool at_object(tp_tokenizer tokens)
{
    bool braced = false;
    while (tp_tokenizer_accept(&tokens, "{") || (braced && tp_tokenizer_accept(&tokens, "="))) {
        braced = true;
    }
    const tp_token first = tokens.token;
    tp_oogl_header header;
    const bool is_header = tp_oogl_parse_header(&first, &header);
    const bool is_prefix = tp_token_is(&first, "appearance") || tp_token_is(&first, "define");
    if (!is_header && !is_prefix && !tp_oogl_is_construct(&first) && !tp_oogl_undrawn(&first) &&
        !tp_oogl_is_primitive(&first)) {
        return false;
    }
    tp_tokenizer_advance(&tokens);
    const tp_token *next = &tokens.token;
    if (braced || first.kind == TP_TOKEN_SYMBOL) {
        /* JSON has a colon after its first word. */
        return braced ? !tp_token_is(next, ":")
                      : *first.text == '<' && *next->text != '<' && first.text[1] == ' ';
    }
    if (tp_token_is(&first, "define")) {
        tp_tokenizer_advance(&tokens);
    }
    const bool in_capitals = first.text[first.length - 1] <= 'Z';
    return tp_token_is(next, "{") || tp_token_is(next, "geom") || tp_token_is(next, "appearance") ||
           tp_token_is(next, "transform") || tp_token_is(next, "transforms") ||
           (in_capitals && tp_token_is(&first, "stsphere")) ||
           tp_oogl_parse_header(next, &header) ||
           ((is_header || in_capitals) &&
            (next->kind != TP_TOKEN_WORD || next->starts_line || tp_oogl_is_construct(next)));
}

/* BezierView's "GROUP 2 NAME" has one number where a matrix would have a row. */
static bool at_bezierview_group(tp_tokenizer tokens)
{
    if (!tp_tokenizer_accept(&tokens, "group") || tokens.token.starts_line) {
        return false;
    }
    const bool numbered = tokens.token.kind == TP_TOKEN_NUMBER;
    tp_tokenizer_advance(&tokens);
    return numbered && (tokens.token.starts_line || tokens.token.kind != TP_TOKEN_NUMBER);
}

static bool skip_title(tp_tokenizer *tokens)
{
    while (!at_object(*tokens) || at_bezierview_group(*tokens)) {
        if (tp_tokenizer_at_data(tokens) || tp_token_is(&tokens->token, "{")) {
            return false;
        }
        tp_tokenizer_skip_line(tokens);
    }
    return true;
}

static bool recognise(tp_tokenizer tokens)
{
    return skip_title(&tokens);
}

static bool read_oogl(tp_reader *reader)
{
    tp_tokenizer after_title = reader->tokens;
    if (skip_title(&after_title)) {
        reader->tokens = after_title;
    }
    return tp_oogl_read_objects(reader);
}

const tp_format tp_format_oogl = {"oogl", &tp_oogl_syntax, recognise, read_oogl};
