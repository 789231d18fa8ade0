/*
 * BPT: a count, then for each Bézier patch "n m" and n + 1 rows of m + 1 points. The count may be
 * missing; the degrees may stand once for the whole file, or nowhere for bicubic patches.
 * Two such dialects have names: cs184 has a count and four points to a line, raw only points.
 */
#include <stdlib.h>

#include "bezier/degree.h"
#include "io/lists/stream.h"

/* The numbers in a row of a bicubic patch, and in all of it. */
enum { ROW_WIDTH = 12, PATCH_WIDTH = 48 };

/* The points between one line of degrees and the next. */
typedef struct {
    size_t header[2]; /* the two numbers, along u and along v */
    size_t line, last_line;
    TP_ARRAY(tp_vec3) points;
} point_block;

typedef struct {
    point_block block;
    size_t blocks_done, lone_points;
    size_t declared;    /* patches; 0 if the file does not say */
    bool has_header;    /* the block began with a line of degrees */
    bool counts_points; /* the file writes "4 4" for a bicubic patch */
} bpt_state;

static bool recognise(tp_tokenizer tokens)
{
    tp_tokenizer_skip_title(&tokens);
    return tokens.token.kind == TP_TOKEN_NUMBER;
}

static bool recognise_cs184(tp_tokenizer tokens)
{
    tp_tokenizer_skip_title(&tokens);
    const bool counted = tp_tokenizer_skip_line(&tokens) == 1;
    return counted && tp_tokenizer_skip_line(&tokens) == ROW_WIDTH;
}

static bool recognise_raw(tp_tokenizer tokens)
{
    tp_tokenizer_skip_title(&tokens);
    const bool at_number = tokens.token.kind == TP_TOKEN_NUMBER;
    const size_t width = tp_tokenizer_skip_line(&tokens);
    return width == 3 || width == ROW_WIDTH || (at_number && width > 3);
}

/* A patch that was cut short can have n × m points too, so that alone is not enough. */
static bool header_counts_points(const bpt_state *state, bool only_block)
{
    const point_block *block = &state->block;
    const size_t size = block->header[TP_U] * block->header[TP_V];
    if (!state->has_header || block->header[TP_U] < 2 || block->header[TP_V] < 2) {
        return false;
    }
    if (!only_block) {
        return block->points.count == size;
    }
    return block->header[TP_U] == 4 && block->header[TP_V] == 4 &&
           block->points.count == size * state->declared;
}

static bool add_block(tp_reader *reader, bpt_state *state, bool last)
{
    point_block *block = &state->block;
    const bool only_block = last && state->blocks_done == 0;
    if (state->blocks_done++ == 0) {
        state->counts_points = header_counts_points(state, only_block);
        reader->is_rare_dialect = state->counts_points;
    }
    size_t order[2];
    for (int d = TP_U; d <= TP_V; d++) {
        order[d] = block->header[d] + (state->counts_points ? 0 : 1);
        if (!tp_reader_check_whole(reader, block->line, "the degree", (double)order[d] - 1, 1,
                                   TP_MAX_DEGREE)) {
            return false;
        }
    }
    const size_t size = order[TP_U] * order[TP_V];
    const size_t count = block->points.count;
    if (last && (count < size || (only_block && count % size != 0))) {
        return TP_READER_FAIL(reader, block->last_line,
                              "the file ends inside a patch, after %zu of its %zu points",
                              count % size, size);
    }
    if (!only_block && count != size) {
        return TP_READER_FAIL(reader, block->line, "this patch has %zu points, expected %zu", count,
                              size);
    }
    for (size_t first = 0; first < count; first += size) {
        if (!tp_reader_add_bezier(reader, block->line, order, block->points.items + first)) {
            return false;
        }
    }
    block->points.count = 0;
    return true;
}

static bool start_block(tp_reader *reader, bpt_state *state)
{
    point_block *block = &state->block;
    if ((state->has_header || block->points.count > 0) && !add_block(reader, state, false)) {
        return false;
    }
    for (int d = TP_U; d <= TP_V; d++) {
        /* The second number belongs to the direction that runs fastest, which is our u. */
        const double value = reader->row.items[TP_V - d];
        const size_t highest = value == TP_MAX_ORDER ? TP_MAX_ORDER : TP_MAX_DEGREE;
        if (!tp_reader_check_whole(reader, reader->row_line, "the degree", value, 1, highest)) {
            return false;
        }
        block->header[d] = (size_t)value;
    }
    block->line = reader->row_line;
    state->has_header = true;
    return true;
}

static bool read_line(tp_reader *reader, bpt_state *state)
{
    static const char expected[] = "two degrees or points as x y z";
    if (!tp_read_row(reader, expected) || !tp_reader_check_commas(reader)) {
        return false;
    }
    state->block.last_line = reader->row_line;
    if (reader->row.count == 2) {
        return start_block(reader, state);
    }
    if (reader->row.count % 3 != 0) {
        return TP_READER_BAD_ROW(reader, expected);
    }
    /* With nothing else to go by, six or nine columns are more likely normals or colours. */
    const size_t width = reader->row.count;
    if (!state->has_header && state->declared == 0 && width != 3 && width != ROW_WIDTH &&
        width != PATCH_WIDTH) {
        return TP_READER_BAD_ROW(reader, "1, 4 or 16 points as x y z");
    }
    state->lone_points += width == 3;
    for (size_t i = 0; i < width; i += 3) {
        const double *xyz = reader->row.items + i;
        const tp_vec3 point = {xyz[0], xyz[1], xyz[2]};
        if (!TP_PUSH(state->block.points, point)) {
            return TP_FAIL_MEMORY(reader->error);
        }
    }
    return true;
}

static bool read_lines(tp_reader *reader)
{
    tp_tokenizer_skip_title(&reader->tokens);
    const size_t line = reader->tokens.token.line;
    bpt_state state = {.block = {.header = {3, 3}, .line = line, .last_line = line}};
    tp_tokenizer ahead = reader->tokens;
    const bool counted = tp_tokenizer_skip_line(&ahead) == 1;

    bool ok = !counted || tp_read_count(reader, "the number of patches", &state.declared);
    while (ok && reader->tokens.token.kind != TP_TOKEN_END) {
        ok = read_line(reader, &state);
    }
    ok = ok && add_block(reader, &state, true);
    /* A file with one point on each line may count those. */
    if (ok && counted && state.declared != state.lone_points) {
        tp_reader_check_count(reader, line, "patches", state.declared,
                              reader->scene->surfaces.count);
    }
    TP_FREE(state.block.points);
    return ok;
}

static bool read_bpt(tp_reader *reader)
{
    return tp_read_bpt_stream(reader, read_lines);
}

const tp_format tp_format_bpt = {"bpt", &tp_list_syntax, recognise, read_bpt};
const tp_format tp_format_cs184 = {"cs184", &tp_list_syntax, recognise_cs184, read_bpt};
const tp_format tp_format_raw = {"raw", &tp_list_syntax, recognise_raw, read_bpt};
