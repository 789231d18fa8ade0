/* RenderMan RIB, by the RenderMan Interface Specification 3.2. */
#include <stdlib.h>
#include <string.h>

#include "io/rib/parse.h"
#include "io/rib/patches.h"
#include "io/rib/requests.h"
#include "io/rib/symbols.h"

static const tp_rib_type *type_of(const tp_token *token)
{
    return token->kind == TP_TOKEN_WORD ? tp_rib_find_type(token->text, token->length) : NULL;
}

static bool has_numbers(tp_tokenizer tokens, size_t count)
{
    for (; tokens.token.kind == TP_TOKEN_NUMBER && !tokens.token.starts_line; count--) {
        tp_tokenizer_advance(&tokens);
    }
    return count == 0;
}

/* Words such as "Surface", "Basis" and "Patch 1" begin lines in other formats too. */
static bool is_telltale(const tp_token *word, const tp_tokenizer *tokens)
{
    const tp_token *next = &tokens->token;
    const tp_rib_type *type = type_of(word);
    if (!type || tp_token_is(word, "surface") || tp_token_is(word, "basis")) {
        return false;
    }
    return type->block != TP_RIB_NO_BLOCK || type->run == tp_rib_nu_patch ||
           (type->role == TP_RIB_SHAPE && tp_token_is(next, "[")) ||
           (type->make_profile != NULL && has_numbers(*tokens, type->number_count)) ||
           (next->kind == TP_TOKEN_STRING && !next->starts_line);
}

static bool recognise(tp_tokenizer tokens)
{
    const char *header = "##RenderMan";
    if (strncmp(tokens.start, header, strlen(header)) == 0) {
        return true;
    }
    const size_t most_tokens = 4096;
    for (size_t i = 0; i < most_tokens && tokens.token.kind != TP_TOKEN_END; i++) {
        const tp_token word = tokens.token;
        tp_tokenizer_advance(&tokens);
        if (is_telltale(&word, &tokens)) {
            return true;
        }
    }
    return false;
}

/* A title is any lines at the top that begin with no known request and have no string or array. */
static void skip_title(tp_tokenizer *tokens)
{
    tp_tokenizer ahead = *tokens;
    while (ahead.token.kind == TP_TOKEN_WORD && !type_of(&ahead.token)) {
        do {
            if (ahead.token.kind == TP_TOKEN_STRING || ahead.token.kind == TP_TOKEN_SYMBOL) {
                return;
            }
            tp_tokenizer_advance(&ahead);
        } while (!ahead.token.starts_line);
        *tokens = ahead;
    }
}

static bool read_rib(tp_reader *reader)
{
    tp_rib_library library = {.text_size = reader->text_size};
    tp_rib_range requests = {0};
    skip_title(&reader->tokens);
    const bool ok =
        tp_rib_parse(&library.program, reader, &requests) && tp_rib_run(reader, &library, requests);
    tp_rib_program_free(&library.program);
    TP_FREE(library.files);
    tp_scene_clear(&library.teapot);
    return ok;
}

const tp_format tp_format_rib = {
    .name = "rib", .syntax = &tp_rib_syntax, .recognise = recognise, .read = read_rib};
