/* Newell's indexed format: counted lists of patches (16 indices from 1) and vertices, either first.
 */
#include "io/lists/indexed.h"

#include "io/lists/stream.h"

enum { INDICES = 16, COORDINATES = 3 };

static bool recognise(tp_tokenizer tokens)
{
    tp_tokenizer_skip_title(&tokens);
    size_t width = tp_tokenizer_skip_line(&tokens);
    if (width != 1) {
        return false;
    }
    while (width == 1 || width == COORDINATES) {
        width = tp_tokenizer_skip_line(&tokens);
    }
    return width == INDICES || tp_tokenizer_skip_line(&tokens) == INDICES;
}

typedef struct {
    const char *things, *count, *row;
    bool (*store)(tp_reader *reader, tp_indexed *model, size_t skip);
} list_kind;

static const list_kind patch_list = {"patches", "the number of patches",
                                     "the 16 indices of a patch", tp_indexed_add_patch};
static const list_kind vertex_list = {"vertices", "the number of vertices", "x y z",
                                      tp_indexed_add_vertex};

static bool at_lone_token(tp_tokenizer tokens)
{
    tp_tokenizer_advance(&tokens);
    return tokens.token.starts_line;
}

/* The list ends at the next count or, if it is the last, with the file. */
static bool read_list(tp_reader *reader, const list_kind *kind, bool last, tp_indexed *model)
{
    const size_t line = reader->tokens.token.line;
    size_t declared = 0;
    if (!tp_read_count(reader, kind->count, &declared)) {
        return false;
    }
    size_t found = 0;
    for (; reader->tokens.token.kind != TP_TOKEN_END; found++) {
        if (!last && at_lone_token(reader->tokens)) {
            break;
        }
        if (!tp_read_row(reader, kind->row) || !kind->store(reader, model, 0)) {
            return false;
        }
    }
    if (found == 0) {
        return TP_READER_EXPECTED(reader, kind->row);
    }
    tp_reader_check_count(reader, line, kind->things, declared, found);
    return true;
}

static bool read_lists(tp_reader *reader, tp_indexed *model)
{
    tp_tokenizer_skip_title(&reader->tokens);
    tp_tokenizer ahead = reader->tokens;
    tp_tokenizer_skip_line(&ahead);
    const bool vertices_first = tp_tokenizer_skip_line(&ahead) < INDICES / 2;
    return read_list(reader, vertices_first ? &vertex_list : &patch_list, false, model) &&
           read_list(reader, vertices_first ? &patch_list : &vertex_list, true, model);
}

static bool read_lines(tp_reader *reader)
{
    return tp_indexed_read(reader, read_lists);
}

static bool read_newell(tp_reader *reader)
{
    return tp_read_newell_stream(reader, read_lines);
}

const tp_format tp_format_newell = {"newell", &tp_list_syntax, recognise, read_newell};
