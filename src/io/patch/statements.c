#include "io/patch/statements.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bezier/degree.h"
#include "io/core/input.h"
#include "io/patch/draft.h"
#include "scene/form.h"

enum {
    MESH = 1 << TP_FORM_MESH,
    TRIANGLE = 1 << TP_FORM_TRIANGLE,
    COONS = 1 << TP_FORM_COONS,
    CURVE = 1 << TP_FORM_CURVE,
};

typedef struct {
    const char *keyword;
    size_t line;
    int first, last; /* the directions that it is about */
} statement_use;

typedef struct {
    const char *keyword;
    bool (*read)(tp_reader *reader, statement_use use, tp_patch_draft *draft);
    tp_patch_topic topic;
    int first, last;
    unsigned forms;
} statement;

static const struct {
    size_t count;
    const char *expected;
} shapes[TP_BASIS_COUNT] = {
    [TP_BASIS_KOCHANEK_BARTELS] = {3, "tension, continuity and bias"},
    [TP_BASIS_BETA] = {2, "bias and tension"},
};

size_t tp_patch_shape_count(tp_basis basis)
{
    return shapes[basis].count;
}

/* Reads numbers into reader->row for as many lines as they go on. */
static bool read_list(tp_reader *reader, const char *expected, bool are_knots)
{
    const tp_token *token = &reader->tokens.token;
    for (reader->row.count = 0; token->kind == TP_TOKEN_NUMBER;
         tp_tokenizer_advance(&reader->tokens)) {
        const size_t count = reader->row.count;
        if (are_knots && count > 0 && token->number < reader->row.items[count - 1]) {
            return TP_READER_FAIL(reader, token->line,
                                  "knot %zu is %.15g after %.15g, expected knots that never "
                                  "decrease",
                                  count + 1, token->number, reader->row.items[count - 1]);
        }
        if (!TP_PUSH(reader->row, token->number)) {
            return TP_FAIL_MEMORY(reader->error);
        }
    }
    return (token->starts_line && reader->row.count > 0) || TP_READER_EXPECTED(reader, expected);
}

static bool copy_row(tp_reader *reader, size_t first, double **copy)
{
    const size_t size = (reader->row.count - first) * sizeof **copy;
    *copy = malloc(size);
    if (!*copy) {
        return TP_FAIL_MEMORY(reader->error);
    }
    memcpy(*copy, reader->row.items + first, size);
    return true;
}

static bool read_matrix(tp_reader *reader, statement_use use, tp_axis axes[2])
{
    if (!read_list(reader, "the step, then the numbers of the matrix", false) ||
        !tp_reader_check_whole(reader, use.line, "the step", reader->row.items[0], 1,
                               TP_MAX_ORDER)) {
        return false;
    }
    const size_t count = reader->row.count - 1;
    const size_t order = (size_t)sqrt((double)count);
    if (order < 2 || order > TP_MAX_ORDER || order * order != count) {
        return TP_READER_FAIL(reader, use.line,
                              "the matrix has %zu numbers after its step, expected (degree + 1)² "
                              "for a degree from 1 to %d: 16 for a cubic",
                              count, TP_MAX_DEGREE);
    }
    for (int d = use.first; d <= use.last; d++) {
        axes[d].step = (int)reader->row.items[0];
        axes[d].degree = (int)order - 1;
        if (!copy_row(reader, 1, &axes[d].matrix)) {
            return false;
        }
    }
    return true;
}

static void append_word(char *list, size_t size, const char *separator, const char *word)
{
    const size_t used = strlen(list);
    snprintf(list + used, size - used, "%s%s", used ? separator : "", word);
}

static bool read_basis_name(tp_reader *reader, statement_use use, tp_basis *basis)
{
    for (*basis = 0; *basis < TP_BASIS_COUNT; ++*basis) {
        if (tp_patch_accept_argument(reader, tp_basis_name(*basis))) {
            return true;
        }
    }
    char names[256] = "a basis";
    for (tp_basis each = 0; each < TP_BASIS_COUNT; each++) {
        append_word(names, sizeof names, each ? ", " : ": ", tp_basis_name(each));
    }
    return tp_reader_need_more(reader, use.line, names) && TP_READER_EXPECTED(reader, names);
}

static bool read_basis(tp_reader *reader, statement_use use, tp_patch_draft *draft)
{
    tp_basis basis = 0;
    if (!read_basis_name(reader, use, &basis)) {
        return false;
    }
    const size_t count = shapes[basis].count;
    if (count > 0 && !tp_read_arguments(reader, use.line, shapes[basis].expected, count, count)) {
        return false;
    }
    for (int d = use.first; d <= use.last; d++) {
        draft->surface.axis[d].basis = basis;
        for (size_t i = 0; i < count; i++) {
            draft->surface.axis[d].shape[i] = reader->row.items[i];
        }
    }
    return basis != TP_BASIS_MATRIX || read_matrix(reader, use, draft->surface.axis);
}

static bool read_size(tp_reader *reader, statement_use use, tp_patch_draft *draft)
{
    const size_t numbers = (size_t)use.last + 1;
    const char *expected =
        numbers == 2 ? "the numbers of points along u and along v" : "the number of points";
    if (!tp_read_arguments(reader, use.line, expected, numbers, numbers)) {
        return false;
    }
    for (int d = use.first; d <= use.last; d++) {
        const double count = reader->row.items[d];
        if (!tp_reader_check_whole(reader, use.line, use.keyword, count, 1, TP_MAX_INPUT_BYTES)) {
            return false;
        }
        draft->surface.axis[d].count = (size_t)count;
    }
    return true;
}

static bool read_degree(tp_reader *reader, statement_use use, tp_patch_draft *draft)
{
    const size_t most = (size_t)use.last + 1;
    const char *expected = most == 2 ? "one degree, or one for u and one for v" : "one degree";
    if (!tp_read_arguments(reader, use.line, expected, 1, most)) {
        return false;
    }
    for (size_t d = 0; d < most; d++) {
        const double degree = reader->row.items[d < reader->row.count ? d : 0];
        if (!tp_reader_check_whole(reader, use.line, use.keyword, degree, 1, TP_MAX_DEGREE)) {
            return false;
        }
        draft->degree[d] = (int)degree;
    }
    return true;
}

static bool read_knots(tp_reader *reader, statement_use use, tp_patch_draft *draft)
{
    bool ok = read_list(reader, "a knot", true);
    for (int d = use.first; ok && d <= use.last; d++) {
        draft->surface.axis[d].knot_count = reader->row.count;
        ok = copy_row(reader, 0, &draft->surface.axis[d].knots);
    }
    return ok;
}

static bool read_range(tp_reader *reader, statement_use use, tp_patch_draft *draft)
{
    if (!tp_read_arguments(reader, use.line, "a start and an end, in knot values", 2, 2)) {
        return false;
    }
    const double *ends = reader->row.items;
    for (int d = use.first; d <= use.last; d++) {
        memcpy(draft->surface.axis[d].range, ends, 2 * sizeof *ends);
    }
    return ends[0] < ends[1] ||
           TP_READER_FAIL(reader, use.line, "the range is %.15g to %.15g, expected it to rise",
                          ends[0], ends[1]);
}

static bool read_closed(tp_reader *reader, statement_use use, tp_patch_draft *draft)
{
    tp_axis *axes = draft->surface.axis;
    if (tp_object_is_curve(&draft->surface)) {
        axes[TP_U].closed = true;
        return true;
    }
    for (bool any = false;; any = true) {
        const bool both =
            tp_patch_accept_argument(reader, "both") || tp_patch_accept_argument(reader, "uv");
        const bool u = both || tp_patch_accept_argument(reader, "u");
        const bool v = both || tp_patch_accept_argument(reader, "v");
        if (!u && !v) {
            return any || TP_READER_FAIL(reader, use.line, "expected u, v or both after 'closed'");
        }
        axes[TP_U].closed |= u;
        axes[TP_V].closed |= v;
    }
}

static bool read_shell(tp_reader *reader, statement_use use, tp_patch_draft *draft)
{
    if (!tp_read_arguments(reader, use.line, "the shell's number, and perhaps a gap", 1, 2) ||
        !tp_reader_check_whole(reader, use.line, use.keyword, reader->row.items[0], 0,
                               UINT32_MAX)) {
        return false;
    }
    const double gap = reader->row.count > 1 ? reader->row.items[1] : 0;
    if (gap < 0 || gap > FLT_MAX) {
        return TP_READER_FAIL(reader, use.line, "the gap is %g, expected 0 to %g", gap, FLT_MAX);
    }
    draft->surface.shell = (uint32_t)reader->row.items[0];
    draft->surface.gap = (float)gap;
    draft->surface.is_solid = strcmp(use.keyword, "solid") == 0;
    return true;
}

static bool read_colour(tp_reader *reader, statement_use use, tp_patch_draft *draft)
{
    if (!tp_read_arguments(reader, use.line, "red, green and blue", 3, 3)) {
        return false;
    }
    for (size_t i = 0; i < 3; i++) {
        const double part = reader->row.items[i];
        if (part < 0 || part > 1) {
            return TP_READER_FAIL(reader, use.line, "%s has %g, expected 0 to 1", use.keyword,
                                  part);
        }
        draft->surface.colour[i] = (float)part;
    }
    draft->surface.has_colour = true;
    return true;
}

static const statement statements[] = {
    {"basis", read_basis, TP_SAID_BASIS, TP_U, TP_V, MESH | CURVE},
    {"basis-u", read_basis, TP_SAID_BASIS, TP_U, TP_U, MESH},
    {"basis-v", read_basis, TP_SAID_BASIS, TP_V, TP_V, MESH},
    {"size", read_size, TP_SAID_SIZE, TP_U, TP_V, MESH | CURVE},
    {"degree", read_degree, TP_SAID_DEGREE, TP_U, TP_V, MESH | CURVE | TRIANGLE},
    {"knots", read_knots, TP_SAID_KNOTS, TP_U, TP_V, MESH | CURVE},
    {"knots-u", read_knots, TP_SAID_KNOTS, TP_U, TP_U, MESH},
    {"knots-v", read_knots, TP_SAID_KNOTS, TP_V, TP_V, MESH},
    {"range", read_range, TP_SAID_RANGE, TP_U, TP_V, MESH | CURVE},
    {"range-u", read_range, TP_SAID_RANGE, TP_U, TP_U, MESH},
    {"range-v", read_range, TP_SAID_RANGE, TP_V, TP_V, MESH},
    {"closed", read_closed, TP_SAID_CLOSED, TP_U, TP_V, MESH | CURVE},
    {"colour", read_colour, TP_SAID_COLOUR, TP_U, TP_V, MESH | CURVE | TRIANGLE | COONS},
    {"color", read_colour, TP_SAID_COLOUR, TP_U, TP_V, MESH | CURVE | TRIANGLE | COONS},
    {"shell", read_shell, TP_SAID_SHELL, TP_U, TP_V, MESH | TRIANGLE | COONS},
    {"solid", read_shell, TP_SAID_SHELL, TP_U, TP_V, MESH | TRIANGLE | COONS},
};

static const statement *find_statement(const tp_token *token)
{
    for (size_t i = 0; i < TP_COUNT(statements); i++) {
        if (tp_token_is(token, statements[i].keyword)) {
            return &statements[i];
        }
    }
    return NULL;
}

bool tp_patch_is_statement(const tp_token *token)
{
    return find_statement(token) != NULL;
}

static bool suits(const statement *candidate, tp_form form)
{
    return candidate && (candidate->forms & (1U << form));
}

static bool refuse_statement(tp_reader *reader, const char *until, tp_form form)
{
    char words[256] = "";
    for (size_t i = 0; i < TP_COUNT(statements); i++) {
        if (suits(&statements[i], form)) {
            append_word(words, sizeof words, ", ", statements[i].keyword);
        }
    }
    append_word(words, sizeof words, " or ", until);
    return TP_READER_EXPECTED(reader, words);
}

bool tp_patch_read_statement(tp_reader *reader, tp_patch_draft *draft)
{
    const statement *found = find_statement(&reader->tokens.token);
    if (!found) {
        return TP_READER_EXPECTED(reader, "a statement");
    }
    const bool has_two_axes =
        tp_object_is_grid(&draft->surface) && !tp_object_is_curve(&draft->surface);
    const statement_use use = {found->keyword, reader->tokens.token.line, found->first,
                               has_two_axes ? found->last : TP_U};
    for (int d = use.first; d <= use.last; d++) {
        size_t *said = &draft->said[found->topic][d];
        /* 'closed u' and 'closed v' may stand on two lines. */
        if (*said && found->topic != TP_SAID_CLOSED) {
            return TP_READER_FAIL(reader, use.line,
                                  "'%s' sets what line %zu has set, expected it once per block",
                                  use.keyword, *said);
        }
        *said = use.line;
    }
    tp_tokenizer_advance(&reader->tokens);
    return found->read(reader, use, draft) && tp_patch_end_line(reader);
}

bool tp_patch_read_statements(tp_reader *reader, const char *until, tp_patch_draft *draft)
{
    bool ok = true;
    while (ok && !tp_token_is(&reader->tokens.token, until)) {
        const statement *found = find_statement(&reader->tokens.token);
        ok = suits(found, draft->surface.form)
                 ? tp_patch_read_statement(reader, draft)
                 : refuse_statement(reader, until, draft->surface.form);
    }
    return ok;
}
