/* A count of vertices, lines of "number x y z", then lines of a number and 16 indices. */
#include "io/lists/indexed.h"

enum { VERTEX_WIDTH = 4 };

static bool recognise(tp_tokenizer tokens)
{
    tp_tokenizer_skip_title(&tokens);
    if (tp_tokenizer_skip_line(&tokens) != 1) {
        return false;
    }
    const double first = tokens.token.number;
    return tp_tokenizer_skip_line(&tokens) == VERTEX_WIDTH && tokens.token.number == first + 1 &&
           tp_tokenizer_skip_line(&tokens) == VERTEX_WIDTH;
}

static bool add_vertex(tp_reader *reader, tp_indexed *model)
{
    const double number = reader->row.items[0];
    if (model->vertices.count == 0 && number == 0) {
        model->first_index = 0;
    }
    const size_t next = model->first_index + model->vertices.count;
    return tp_indexed_add_vertex(reader, model, 1) &&
           (number == (double)next ||
            TP_READER_FAIL(reader, reader->row_line,
                           "this vertex has the number %.15g, expected %zu", number, next));
}

static bool read_lists(tp_reader *reader, tp_indexed *model)
{
    tp_tokenizer_skip_title(&reader->tokens);
    const size_t line = reader->tokens.token.line;
    size_t declared = 0;
    if (!tp_read_count(reader, "the number of vertices", &declared)) {
        return false;
    }
    while (reader->tokens.token.kind != TP_TOKEN_END || model->lines.count == 0) {
        if (!tp_read_row(reader, "a numbered vertex or patch")) {
            return false;
        }
        const bool is_vertex =
            model->lines.count == 0 && reader->row.count < 2 * (size_t)VERTEX_WIDTH;
        if (!(is_vertex ? add_vertex(reader, model) : tp_indexed_add_patch(reader, model, 1))) {
            return false;
        }
    }
    tp_reader_check_count(reader, line, "vertices", declared, model->vertices.count);
    return true;
}

static bool read_numbered(tp_reader *reader)
{
    return tp_indexed_read(reader, read_lists);
}

const tp_format tp_format_numbered = {"numbered", &tp_list_syntax, recognise, read_numbered};
