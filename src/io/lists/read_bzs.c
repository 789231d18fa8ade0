/* "patches vertices nu nv", then a line of nu × nv indices from 0 for each patch, then x y z. */
#include "bezier/degree.h"
#include "io/core/input.h"
#include "io/lists/indexed.h"

enum { PATCHES, VERTICES, POINTS_U, POINTS_V, HEADER_WIDTH };

static bool recognise(tp_tokenizer tokens)
{
    tp_tokenizer_skip_title(&tokens);
    for (size_t i = 0; i < HEADER_WIDTH; i++) {
        const tp_token *token = &tokens.token;
        if (token->kind != TP_TOKEN_NUMBER || token->starts_line != (i == 0) || token->number < 1 ||
            token->number != floor(token->number)) {
            return false;
        }
        tp_tokenizer_advance(&tokens);
    }
    return tokens.token.starts_line;
}

static bool read_header(tp_reader *reader, size_t header[HEADER_WIDTH])
{
    static const char expected[] = "the numbers of patches, vertices, and points along u and v";
    if (!tp_read_row(reader, expected)) {
        return false;
    }
    if (reader->row.count != HEADER_WIDTH) {
        return TP_READER_BAD_ROW(reader, expected);
    }
    for (size_t i = 0; i < HEADER_WIDTH; i++) {
        const bool is_order = i >= POINTS_U;
        if (!tp_reader_check_whole(reader, reader->row_line,
                                   is_order ? "the number of points along a side" : "a count",
                                   reader->row.items[i], is_order ? 2 : 0,
                                   is_order ? (size_t)TP_MAX_ORDER : (size_t)TP_MAX_INPUT_BYTES)) {
            return false;
        }
        header[i] = (size_t)reader->row.items[i];
    }
    return true;
}

static bool read_lists(tp_reader *reader, tp_indexed *model)
{
    tp_tokenizer_skip_title(&reader->tokens);
    const size_t line = reader->tokens.token.line;
    size_t header[HEADER_WIDTH];
    if (!read_header(reader, header)) {
        return false;
    }
    model->first_index = 0;
    /* As in BPT, the second number belongs to the direction that runs fastest, which is our u. */
    model->order[TP_U] = header[POINTS_V];
    model->order[TP_V] = header[POINTS_U];
    while (reader->tokens.token.kind != TP_TOKEN_END) {
        if (!tp_read_row(reader, "the indices of a patch, or x y z")) {
            return false;
        }
        const bool is_vertex = model->vertices.count > 0 || reader->row.count == 3;
        if (!(is_vertex ? tp_indexed_add_vertex : tp_indexed_add_patch)(reader, model, 0)) {
            return false;
        }
    }
    tp_reader_check_count(reader, line, "patches", header[PATCHES], model->lines.count);
    tp_reader_check_count(reader, line, "vertices", header[VERTICES], model->vertices.count);
    return true;
}

static bool read_bzs(tp_reader *reader)
{
    return tp_indexed_read(reader, read_lists);
}

const tp_format tp_format_bzs = {"bzs", &tp_list_syntax, recognise, read_bzs};
