#include "io/patch/points.h"

#include "bezier/degree.h"
#include "io/patch/draft.h"
#include "scene/form.h"

typedef struct {
    bool homogeneous, flat;
    bool guessed_flat; /* from the first point of a curve, without the word xy */
} point_layout;

static point_layout read_layout(tp_reader *reader)
{
    point_layout layout = {.flat = tp_patch_accept_argument(reader, "xy")};
    layout.homogeneous = tp_patch_accept_argument(reader, "homogeneous");
    layout.flat = layout.flat || tp_patch_accept_argument(reader, "xy");
    return layout;
}

static const char *expected_point(point_layout layout)
{
    if (layout.guessed_flat) {
        return "x y as in the first point, or 'end'; 'points xy' allows x y weight";
    }
    if (layout.flat) {
        return layout.homogeneous ? "x y w, or 'end'" : "x y, x y weight, or 'end'";
    }
    return layout.homogeneous ? "x y z w, or 'end'" : "x y z, x y z weight, or 'end'";
}

/* Takes the point from the last row. */
static bool take_point(tp_reader *reader, point_layout layout, tp_object *surface, tp_vec4 *point)
{
    const size_t coordinates = layout.flat ? 2 : 3;
    const bool weighted = reader->row.count == coordinates + 1 && !layout.guessed_flat;
    if (!weighted && (reader->row.count != coordinates || layout.homogeneous)) {
        return TP_READER_BAD_ROW(reader, expected_point(layout));
    }
    const double *row = reader->row.items;
    const double w = weighted ? row[coordinates] : 1;
    if (w != 1 && !layout.homogeneous &&
        (surface->axis[TP_U].basis == TP_BASIS_HERMITE ||
         surface->axis[TP_V].basis == TP_BASIS_HERMITE)) {
        return TP_READER_FAIL(reader, reader->row_line,
                              "the Hermite basis has tangents, which take no weight; expected "
                              "none, or 'points homogeneous' above");
    }
    const double factor = layout.homogeneous ? 1 : w;
    *point = (tp_vec4){row[0] * factor, row[1] * factor, layout.flat ? 0 : row[2] * factor, w};
    surface->rational = surface->rational || layout.homogeneous || w != 1;
    return tp_reader_check_commas(reader);
}

/* The array grows with the points that are there, so a false size costs no memory. */
bool tp_patch_read_points(tp_reader *reader, tp_object *surface, size_t *count)
{
    tp_tokenizer_advance(&reader->tokens);
    point_layout layout = read_layout(reader);
    const bool may_guess = tp_object_is_curve(surface) && !layout.flat && !layout.homogeneous;
    TP_ARRAY(tp_vec4) points = {0};
    bool ok = reader->tokens.token.starts_line ||
              TP_READER_EXPECTED(reader, "xy, homogeneous or the end of the line");
    while (ok && !tp_token_is(&reader->tokens.token, "end")) {
        ok = tp_read_row(reader, expected_point(layout));
        if (may_guess && points.count == 0 && reader->row.count == 2) {
            layout.flat = layout.guessed_flat = true;
        }
        tp_vec4 point;
        ok = ok && take_point(reader, layout, surface, &point) &&
             (TP_PUSH(points, point) || TP_FAIL_MEMORY(reader->error));
    }
    surface->points = points.items;
    *count = points.count;
    return ok;
}
