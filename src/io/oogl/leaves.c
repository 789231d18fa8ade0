#include "io/oogl/leaves.h"

#include "bezier/degree.h"
#include "io/core/parse_number.h"

enum { CORNERS = 4, RGBA = 4, TEXTURE_NUMBERS = 2 * CORNERS };

bool tp_oogl_read_numbers(tp_reader *reader, const char *inside, size_t count, double *numbers)
{
    const tp_token *token = &reader->tokens.token;
    for (size_t i = 0; i < count; i++) {
        if (token->kind != TP_TOKEN_NUMBER) {
            return TP_READER_EXPECTED(reader, inside);
        }
        /* Lines mean nothing here, so a pair read as two numbers would shift all that follow. */
        if (token->comma_pair && !reader->tokens.decimal_commas) {
            return TP_READER_FAIL(
                reader, token->line,
                "this line seems to have decimal commas, expected decimal points");
        }
        numbers[i] = token->number;
        tp_tokenizer_advance(&reader->tokens);
    }
    return true;
}

/* A surface has one colour, so those of the corners are averaged. */
static bool read_colour(tp_reader *reader, size_t samples, size_t channels, tp_oogl_colour *colour)
{
    double numbers[CORNERS * RGBA] = {0};
    if (!tp_oogl_read_numbers(reader, "the rest of a colour", samples * channels, numbers)) {
        return false;
    }
    for (size_t c = 0; c < TP_COUNT(colour->rgb); c++) {
        double sum = 0;
        for (size_t i = 0; i < samples; i++) {
            sum += fmin(fmax(numbers[i * channels + c], 0), 1);
        }
        colour->rgb[c] = (float)(sum / (double)samples);
    }
    colour->given = true;
    return true;
}

static bool read_patch(tp_reader *reader, const tp_oogl_header *header, tp_oogl_node *node)
{
    static const char rest[] = "another number inside a patch";
    tp_oogl_patch patch = {.line = reader->tokens.token.line};
    for (size_t i = 0; i < node->order[TP_U] * node->order[TP_V]; i++) {
        double p[4] = {0, 0, 0, 1};
        if (!tp_oogl_read_numbers(reader, rest, header->dimension, p)) {
            return false;
        }
        const tp_vec4 point = {p[0], p[1], p[2], p[3]};
        if (!TP_PUSH(node->points, point)) {
            return TP_FAIL_MEMORY(reader->error);
        }
    }
    double texture[TEXTURE_NUMBERS];
    return (!header->textured || tp_oogl_read_numbers(reader, rest, TEXTURE_NUMBERS, texture)) &&
           (!header->coloured || read_colour(reader, CORNERS, RGBA, &patch.colour)) &&
           tp_reader_check_patches(reader, patch.line, ++node->total) &&
           (TP_PUSH(node->patches, patch) || TP_FAIL_MEMORY(reader->error));
}

bool tp_oogl_read_patches(tp_reader *reader, tp_oogl_header *header, tp_oogl_node *node)
{
    if (header->degree[TP_U] == 0 || header->degree[TP_V] == 0 ||
        (header->dimension != 3 && header->dimension != 4)) {
        return TP_READER_EXPECTED(reader, "BEZ with two degrees from 1 to 9 and then 3 or 4");
    }
    tp_tokenizer_advance(&reader->tokens);
    if (header->sizes_follow &&
        !(tp_read_whole(reader, "the degree", 1, TP_MAX_DEGREE, &header->degree[TP_U]) &&
          tp_read_whole(reader, "the degree", 1, TP_MAX_DEGREE, &header->degree[TP_V]) &&
          tp_read_whole(reader, "the dimension", 3, 4, &header->dimension))) {
        return false;
    }
    node->file = reader->file;
    node->order[TP_U] = header->degree[TP_U] + 1;
    node->order[TP_V] = header->degree[TP_V] + 1;
    bool ok = true;
    while (ok && reader->tokens.token.kind == TP_TOKEN_NUMBER) {
        ok = read_patch(reader, header, node);
    }
    return ok;
}

bool tp_oogl_read_matrices(tp_reader *reader, tp_oogl_node *node)
{
    while (reader->tokens.token.kind == TP_TOKEN_NUMBER) {
        tp_matrix matrix;
        for (size_t row = 0; row < 4; row++) {
            if (!tp_oogl_read_numbers(reader, "the 16 numbers of a matrix", 4, matrix.at[row])) {
                return false;
            }
        }
        if (!TP_PUSH(node->matrices, matrix)) {
            return TP_FAIL_MEMORY(reader->error);
        }
    }
    return true;
}

bool tp_oogl_read_block(tp_reader *reader, tp_oogl_colour *colour)
{
    tp_tokenizer *tokens = &reader->tokens;
    if (!tp_tokenizer_accept(tokens, "{")) {
        return TP_READER_EXPECTED(reader, "{");
    }
    bool in_material = false;
    for (size_t depth = 1; depth > 0;) {
        const bool starred = tp_tokenizer_accept(tokens, "*");
        const tp_token token = tokens->token;
        if (token.kind == TP_TOKEN_END) {
            return TP_READER_EXPECTED(reader, "}");
        }
        tp_tokenizer_advance(tokens);
        depth += tp_token_is(&token, "{") ? 1 : 0;
        depth -= tp_token_is(&token, "}") ? 1 : 0;
        in_material = tp_token_is(&token, "material") || (in_material && depth > 1);
        if (in_material && tp_token_is(&token, "diffuse")) {
            colour->overrides = starred;
            if (!read_colour(reader, 1, 3, colour)) {
                return false;
            }
        }
    }
    return true;
}

const tp_omission *tp_oogl_undrawn(const tp_token *token)
{
    static const struct {
        const char *keyword;
        tp_omission names;
    } objects[] = {
        {"off", {"OFF of more dimensions", "OFFs of more dimensions", 1}},
        {"mesh", {"MESH of more dimensions", "MESHes of more dimensions", 1}},
        {"hsphere", {"hyperbolic SPHERE", "hyperbolic SPHEREs", 1}},
        {"ssphere", {"spherical SPHERE", "spherical SPHEREs", 1}},
        {"vect", {"VECT line set", "VECT line sets", 1}},
        {"skel", {"SKEL line set", "SKEL line sets", 1}},
        {"bbox", {"BBOX", "BBOXes", 1}},
    };
    static const char *const prefixes[] = {"st", "u", "c", "n", "z", "4", "u", "v", "n", ""};
    tp_token word = *token;
    for (size_t i = 0; i < TP_COUNT(prefixes); i++) {
        for (size_t k = 0; k < TP_COUNT(objects); k++) {
            if (tp_token_is(&word, objects[k].keyword)) {
                return &objects[k].names;
            }
        }
        tp_oogl_take_prefix(&word, prefixes[i]);
    }
    return NULL;
}
