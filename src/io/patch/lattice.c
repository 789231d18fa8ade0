#include "io/patch/lattice.h"

#include "io/patch/draft.h"

/* Reads a line of a keyword and then `flat` or `solid` numbers, which may stand only once. */
static bool read_statement(tp_reader *reader, size_t *said, size_t flat, size_t solid,
                           const char *expected)
{
    const size_t line = reader->tokens.token.line;
    if (*said) {
        return TP_READER_FAIL(reader, line,
                              "this sets what line %zu has set, expected it once per block", *said);
    }
    *said = line;
    tp_tokenizer_advance(&reader->tokens);
    return tp_read_arguments(reader, line, expected, flat, solid) &&
           (reader->row.count == flat || reader->row.count == solid ||
            TP_READER_BAD_ROW(reader, expected));
}

static bool read_size(tp_reader *reader, tp_lattice_draft *draft)
{
    if (!read_statement(reader, &draft->size_line, 2, 3,
                        "the numbers of points along x and y, or x, y and z")) {
        return false;
    }
    draft->in_plane = reader->row.count == 2;
    for (size_t k = 0; k < 3; k++) {
        const double count = k < reader->row.count ? reader->row.items[k] : 1;
        if (!tp_reader_check_whole(reader, draft->size_line, "size", count, 1,
                                   TP_MAX_LATTICE_COUNT)) {
            return false;
        }
        draft->count[k] = (int)count;
    }
    return true;
}

static bool check_coordinates(tp_reader *reader)
{
    for (size_t i = 0; i < reader->row.count; i++) {
        if (fabs(reader->row.items[i]) > TP_LARGEST_NUMBER) {
            return TP_READER_FAIL(reader, reader->row_line, "found %g, expected at most %g in size",
                                  reader->row.items[i], TP_LARGEST_NUMBER);
        }
    }
    return tp_reader_check_commas(reader);
}

static tp_vec3 vector_of(const double *numbers, size_t count)
{
    return (tp_vec3){numbers[0], numbers[1], count == 3 ? numbers[2] : 0};
}

static bool read_box(tp_reader *reader, tp_lattice_draft *draft)
{
    if (!read_statement(reader, &draft->box_line, 4, 6,
                        "the least x y z and then the greatest; in the plane, x y twice") ||
        !check_coordinates(reader)) {
        return false;
    }
    const size_t half = reader->row.count / 2;
    draft->box =
        (tp_box){vector_of(reader->row.items, half), vector_of(reader->row.items + half, half)};
    return true;
}

static bool read_statements(tp_reader *reader, tp_lattice_draft *draft)
{
    const tp_token *token = &reader->tokens.token;
    bool ok = true;
    while (ok && !tp_token_is(token, "points") && !tp_token_is(token, "moves")) {
        if (tp_token_is(token, "size")) {
            ok = read_size(reader, draft);
        } else if (tp_token_is(token, "box")) {
            ok = read_box(reader, draft);
        } else {
            ok = TP_READER_EXPECTED(reader, "size, box, points or moves");
        }
    }
    return ok && (draft->size_line ||
                  TP_READER_FAIL(reader, draft->line,
                                 "the lattice has no size, expected a line such as 'size 3 3 3'"));
}

static const char *expected_row(const tp_lattice_draft *draft)
{
    if (draft->are_moves) {
        return draft->in_plane ? "i j dx dy, i j dx dy dz, or 'end'" : "i j k dx dy dz, or 'end'";
    }
    return draft->in_plane ? "x y, x y z, or 'end'" : "x y z, or 'end'";
}

/* The point that the first `count` numbers of the last row name. */
static bool find_index(tp_reader *reader, const tp_lattice_draft *draft, size_t count,
                       size_t *index)
{
    static const char *const names[] = {"the index along x", "the index along y",
                                        "the index along z"};
    size_t stride = 1;
    *index = 0;
    for (size_t k = 0; k < count; k++) {
        if (!tp_reader_check_whole(reader, reader->row_line, names[k], reader->row.items[k], 0,
                                   (size_t)draft->count[k] - 1)) {
            return false;
        }
        *index += stride * (size_t)reader->row.items[k];
        stride *= (size_t)draft->count[k];
    }
    return !draft->rows[*index].line ||
           TP_READER_FAIL(reader, reader->row_line,
                          "line %zu has moved this point, expected each point once",
                          draft->rows[*index].line);
}

/* `index` is the row's place in the list. */
static bool read_row(tp_reader *reader, tp_lattice_draft *draft, size_t index)
{
    if (!tp_read_row(reader, expected_row(draft))) {
        return false;
    }
    const size_t axes = draft->in_plane ? 2 : 3;
    const size_t indices = draft->are_moves ? axes : 0;
    if (reader->row.count != indices + axes && reader->row.count != indices + 3) {
        return TP_READER_BAD_ROW(reader, expected_row(draft));
    }
    if (!check_coordinates(reader) ||
        (draft->are_moves && !find_index(reader, draft, indices, &index))) {
        return false;
    }
    const size_t coordinates = reader->row.count - indices;
    if (index < TP_COUNT(draft->rows)) {
        draft->rows[index].line = reader->row_line;
        draft->rows[index].value = vector_of(reader->row.items + indices, coordinates);
        draft->rows[index].has_z = coordinates == 3;
    }
    return true;
}

static bool read_rows(tp_reader *reader, tp_lattice_draft *draft)
{
    const tp_token *token = &reader->tokens.token;
    draft->are_moves = tp_token_is(token, "moves");
    tp_tokenizer_advance(&reader->tokens);
    bool ok = tp_patch_end_line(reader);
    size_t found = 0;
    for (; ok && !tp_token_is(token, "end"); found++) {
        ok = read_row(reader, draft, found);
    }
    const int needed = draft->count[0] * draft->count[1] * draft->count[2];
    return ok && (draft->are_moves || found == (size_t)needed ||
                  TP_READER_FAIL(reader, token->line,
                                 "found %zu points, expected %d for the size on line %zu, or "
                                 "'moves' to list only some",
                                 found, needed, draft->size_line));
}

bool tp_patch_read_lattice(tp_reader *reader, tp_lattice_draft *draft)
{
    const tp_token *token = &reader->tokens.token;
    if (draft->line) {
        return TP_READER_FAIL(reader, token->line,
                              "found a second lattice, expected only the one on line %zu",
                              draft->line);
    }
    draft->line = token->line;
    tp_tokenizer_advance(&reader->tokens);
    return (token->starts_line ||
            TP_READER_EXPECTED(reader, "the end of the line, and 'size' on the next")) &&
           read_statements(reader, draft) && read_rows(reader, draft) &&
           tp_tokenizer_accept(&reader->tokens, "end") && tp_patch_end_line(reader);
}

static bool make_at_rest(tp_reader *reader, const tp_lattice_draft *draft, tp_box bounds)
{
    tp_box box = draft->box_line ? draft->box : bounds;
    if (!draft->box_line && draft->in_plane) {
        box.min.z = box.max.z = 0;
    }
    tp_error cause;
    if (tp_lattice_make(&reader->scene->lattice, box, draft->count, &cause)) {
        return true;
    }
    tp_error_set(reader->error, cause.kind, "%s%s", cause.message,
                 draft->box_line ? "" : "; without a 'box' line it is the model's bounds");
    tp_error_locate(reader->error, reader->file, draft->box_line ? draft->box_line : draft->line);
    return false;
}

/* The greatest sum of the sizes of the Bernstein weights from `from` to `to`: 1 inside the box. */
static double gain_along(double low, double high, int count, double from, double to)
{
    const double beyond = fmax(0, fmax(low - from, to - high));
    return count > 1 ? pow(1 + 2 * beyond / (high - low), count - 1) : 1;
}

static bool check_reach(tp_reader *reader, const tp_lattice_draft *draft, tp_box bounds)
{
    const tp_lattice *lattice = &reader->scene->lattice;
    const tp_box box = lattice->box;
    const double gain =
        gain_along(box.min.x, box.max.x, lattice->count[0], bounds.min.x, bounds.max.x) *
        gain_along(box.min.y, box.max.y, lattice->count[1], bounds.min.y, bounds.max.y) *
        gain_along(box.min.z, box.max.z, lattice->count[2], bounds.min.z, bounds.max.z);
    double longest = 1;
    for (size_t i = 0; i < tp_lattice_size(lattice); i++) {
        longest = fmax(longest, tp_length(tp_sub(lattice->points[i], tp_lattice_rest(lattice, i))));
    }
    return gain * longest <= TP_LARGEST_NUMBER ||
           TP_READER_FAIL(reader, draft->box_line ? draft->box_line : draft->line,
                          "the lattice could carry the model beyond %g, expected %s",
                          TP_LARGEST_NUMBER,
                          gain > longest ? "a box round the model, which lies far outside it"
                                         : "points nearer to the box");
}

/* The renderers measure from the model's middle, where so small a box would round to nothing. */
static bool check_width(tp_reader *reader, const tp_lattice_draft *draft, tp_box bounds)
{
    const tp_lattice *lattice = &reader->scene->lattice;
    const tp_vec3 middle = tp_box_centre(bounds);
    const tp_vec3 size = tp_sub(tp_sub(lattice->box.max, middle), tp_sub(lattice->box.min, middle));
    return ((size.x > 0 || lattice->count[0] == 1) && (size.y > 0 || lattice->count[1] == 1) &&
            (size.z > 0 || lattice->count[2] == 1)) ||
           TP_READER_FAIL(reader, draft->box_line ? draft->box_line : draft->line,
                          "the box is too small to tell its sides apart from the model's middle, "
                          "expected a box round the model");
}

bool tp_patch_settle_lattice(tp_reader *reader, const tp_lattice_draft *draft, tp_box bounds)
{
    if (!make_at_rest(reader, draft, bounds)) {
        return false;
    }
    const tp_lattice *lattice = &reader->scene->lattice;
    for (size_t i = 0; i < tp_lattice_size(lattice); i++) {
        const tp_vec3 value = draft->rows[i].value;
        tp_vec3 *point = &lattice->points[i];
        if (draft->are_moves) {
            *point = tp_add(*point, value);
        } else {
            *point = (tp_vec3){value.x, value.y, draft->rows[i].has_z ? value.z : point->z};
        }
    }
    return check_reach(reader, draft, bounds) && check_width(reader, draft, bounds);
}
