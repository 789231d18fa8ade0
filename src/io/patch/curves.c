#include "io/patch/curves.h"

#include "io/patch/axis.h"
#include "io/patch/name.h"
#include "io/patch/points.h"
#include "io/patch/statements.h"
#include "scene/form.h"
#include "scene/trim_loops.h"

bool tp_patch_read_curve(tp_reader *reader, tp_patch_draft *draft)
{
    size_t count = 0;
    if (!tp_patch_read_statements(reader, "points", draft) ||
        !tp_patch_read_points(reader, &draft->surface, &count)) {
        return false;
    }
    tp_axis *axis = &draft->surface.axis[TP_U];
    const size_t line = reader->tokens.token.line;
    if (axis->count > 0 && axis->count != count) {
        return TP_READER_FAIL(reader, line, "found %zu points, expected the size, %zu", count,
                              axis->count);
    }
    if (count < 2) {
        return TP_READER_FAIL(reader, line, "found %s, expected at least 2 for a curve",
                              count ? "1 point" : "no points");
    }
    axis->count = count;
    return tp_patch_settle_axis(reader, draft, TP_U) && tp_patch_check_axis(reader, draft, TP_U) &&
           tp_patch_read_end(reader);
}

bool tp_patch_opens_loop(const tp_token *token)
{
    return tp_token_is(token, "trim") || tp_token_is(token, "hole");
}

static bool read_circle(tp_reader *reader, size_t line, tp_trim *trim)
{
    if (!tp_read_arguments(reader, line, "u, v and a radius, or one radius for each", 3, 4)) {
        return false;
    }
    const double *row = reader->row.items;
    const tp_uv radii = {{row[2], row[reader->row.count - 1]}};
    if (radii.at[TP_U] <= 0 || radii.at[TP_V] <= 0) {
        return TP_READER_FAIL(reader, line, "the radius is %.15g, expected it above 0",
                              fmin(radii.at[TP_U], radii.at[TP_V]));
    }
    return tp_reader_place(
        reader, line, tp_trim_add_ellipse(trim, (tp_uv){{row[0], row[1]}}, radii, reader->error));
}

static bool read_corners(tp_reader *reader, tp_trim *trim)
{
    static const char expected[] = "the u and v of a corner";
    const tp_token *token = &reader->tokens.token;
    const size_t line = token->line;
    TP_ARRAY(tp_uv) corners = {0};
    bool ok = true;
    while (ok && token->kind == TP_TOKEN_NUMBER) {
        ok = tp_read_row(reader, expected) &&
             (reader->row.count == 2 || TP_READER_BAD_ROW(reader, expected)) &&
             (TP_PUSH(corners, ((tp_uv){{reader->row.items[0], reader->row.items[1]}})) ||
              TP_FAIL_MEMORY(reader->error));
    }
    const bool is_all =
        trim->loops.items[trim->loops.count - 1].count == 0 && tp_token_is(token, "end");
    ok = ok &&
         (!is_all || corners.count >= 3 ||
          TP_READER_FAIL(reader, line, "the loop has %zu corner%s, expected at least 3",
                         corners.count, corners.count == 1 ? "" : "s")) &&
         tp_reader_place(
             reader, line,
             tp_trim_add_polygon(trim, corners.items, corners.count, is_all, reader->error));
    TP_FREE(corners);
    return ok;
}

static bool check_flat(tp_reader *reader, const tp_patch_draft *draft)
{
    for (size_t i = 0; i < tp_object_point_count(&draft->surface); i++) {
        if (draft->surface.points[i].z != 0) {
            return TP_READER_FAIL(reader, draft->line,
                                  "point %zu of this trim curve has a z, expected u v; 'points xy' "
                                  "allows u v weight",
                                  i + 1);
        }
    }
    return true;
}

static bool read_trim_curve(tp_reader *reader, tp_trim *trim)
{
    tp_patch_draft draft = {.surface.form = TP_FORM_CURVE, .line = reader->tokens.token.line};
    const bool ok =
        tp_patch_read_name(reader, &draft.surface.name) && tp_patch_read_curve(reader, &draft) &&
        check_flat(reader, &draft) &&
        tp_reader_place(reader, draft.line, tp_trim_add_curve(trim, &draft.surface, reader->error));
    tp_object_free(&draft.surface);
    return ok;
}

static bool read_loop(tp_reader *reader, tp_trim **trim)
{
    const tp_token *token = &reader->tokens.token;
    const size_t line = token->line;
    if (!tp_trim_add_loop(trim, tp_token_is(token, "hole"), reader->error)) {
        return false;
    }
    tp_tokenizer_advance(&reader->tokens);
    if (tp_patch_accept_argument(reader, "circle")) {
        return read_circle(reader, line, *trim);
    }
    bool ok = token->starts_line || TP_READER_EXPECTED(reader, "'circle', or the end of the line");
    for (bool is_empty = true; ok && (is_empty || !tp_token_is(token, "end")); is_empty = false) {
        if (token->kind == TP_TOKEN_NUMBER) {
            ok = read_corners(reader, *trim);
        } else {
            ok = tp_token_is(token, "curve")
                     ? read_trim_curve(reader, *trim)
                     : TP_READER_EXPECTED(reader, is_empty
                                                      ? "a corner or 'curve'"
                                                      : "a corner, 'curve', or the loop's 'end'");
        }
    }
    return ok && tp_patch_read_end(reader);
}

bool tp_patch_read_loops(tp_reader *reader, tp_object *surface)
{
    bool ok = true;
    while (ok && tp_patch_opens_loop(&reader->tokens.token)) {
        ok = read_loop(reader, &surface->trim);
    }
    return ok;
}
