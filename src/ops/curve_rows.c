#include "ops/curve_rows.h"

#include "bezier/curve.h"
#include "ops/pieces.h"
#include "scene/form.h"
#include "scene/knots.h"
#include "scene/natural.h"
#include "scene/span.h"
#include "scene/transform.h"

#include <stdlib.h>
#include <string.h>

bool tp_curve_rows_make(tp_curve_rows *rows, const tp_curve_rows *like, tp_axis axis,
                        tp_error *error)
{
    const double most = 16.0 * TP_MAX_PATCHES;
    const double count = (double)axis.count * (double)like->width;
    if (count > most) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the result has %.0f points, expected at most %.0f",
                       count, most);
    }
    const size_t entries = (size_t)(axis.degree + 1) * (size_t)(axis.degree + 1);
    *rows = (tp_curve_rows){like->source, like->direction, axis, like->width,
                            calloc((size_t)count, sizeof(tp_vec4))};
    rows->axis.intervals = NULL;
    rows->axis.knots = axis.knot_count > 0 ? calloc(axis.knot_count, sizeof(double)) : NULL;
    rows->axis.matrix = axis.matrix ? calloc(entries, sizeof(double)) : NULL;
    if (!rows->points || (axis.knot_count > 0 && !rows->axis.knots) ||
        (axis.matrix && !rows->axis.matrix)) {
        tp_curve_rows_free(rows);
        return TP_FAIL_MEMORY(error);
    }
    if (axis.matrix) {
        memcpy(rows->axis.matrix, axis.matrix, entries * sizeof(double));
    }
    if (axis.knots && rows->axis.knots) {
        memcpy(rows->axis.knots, axis.knots, axis.knot_count * sizeof(double));
    }
    return true;
}

void tp_curve_rows_free(tp_curve_rows *rows)
{
    tp_axis_free(&rows->axis);
    free(rows->points);
    rows->points = NULL;
}

void tp_curve_rows_replace(tp_curve_rows *rows, const tp_curve_rows *made)
{
    tp_curve_rows_free(rows);
    *rows = *made;
}

/* Where a mesh keeps point `index` of one of the curves. */
static size_t place_in_mesh(const tp_curve_rows *rows, size_t index, size_t curve)
{
    return rows->direction == TP_U ? curve * rows->axis.count + index : index * rows->width + curve;
}

static bool take(tp_curve_rows *rows, const tp_object *source, int direction, tp_error *error)
{
    /* A view in which only this direction can be natural, so that only it is solved. */
    tp_object view = *source;
    view.solved = NULL;
    view.axis[1 - direction].basis = TP_BASIS_BSPLINE;
    tp_axis axis = source->axis[direction];
    const bool natural = axis.basis == TP_BASIS_NATURAL;
    axis.count = tp_axis_blended_count(&axis);
    axis.basis = natural ? TP_BASIS_BSPLINE : axis.basis;
    const tp_curve_rows like = {
        .source = source, .direction = direction, .width = source->axis[1 - direction].count};
    const bool ok = (tp_natural_solve(&view) || TP_FAIL_MEMORY(error)) &&
                    tp_curve_rows_make(rows, &like, axis, error);
    const tp_vec4 *points = tp_object_blended_points(&view);
    const size_t shift = natural && axis.closed ? axis.count - 1 : 0;
    for (size_t i = 0; ok && i < axis.count; i++) {
        for (size_t curve = 0; curve < like.width; curve++) {
            tp_curve_rows_at(rows, i)[curve] =
                points[place_in_mesh(rows, (i + shift) % axis.count, curve)];
        }
    }
    free(view.solved);
    return ok && (!rows->axis.knots || tp_knots_index(&rows->axis) || TP_FAIL_MEMORY(error));
}

bool tp_scene_add_like(tp_scene *result, tp_object *shape, const tp_object *like, tp_error *error)
{
    tp_object view = *shape;
    view.name = like->name;
    view.shell = like->shell;
    view.gap = like->gap;
    view.is_solid = like->is_solid;
    view.has_colour = like->has_colour;
    memcpy(view.colour, like->colour, sizeof view.colour);
    tp_object copy;
    const bool ok = tp_object_copy(&copy, &view, error) && tp_scene_add(result, &copy, error);
    tp_object_free(shape);
    return ok;
}

bool tp_curve_rows_add(const tp_curve_rows *rows, tp_scene *result, tp_error *error)
{
    tp_object view = *rows->source;
    view.axis[rows->direction] = rows->axis;
    view.solved = NULL;
    view.points = calloc(rows->axis.count * rows->width, sizeof *view.points);
    if (!view.points) {
        return TP_FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < rows->axis.count; i++) {
        for (size_t curve = 0; curve < rows->width; curve++) {
            tp_vec4 point = tp_curve_rows_at(rows, i)[curve];
            point.w = view.rational ? point.w : 1;
            view.points[place_in_mesh(rows, i, curve)] = point;
        }
    }
    tp_object copy;
    const bool ok = tp_object_copy(&copy, &view, error) && tp_scene_add(result, &copy, error);
    free(view.points);
    return ok;
}

typedef struct {
    tp_curve_rows_operation *operation;
    const void *context;
} job;

static bool apply_once(const tp_object *mesh, int direction, job work, tp_scene *result,
                       tp_error *error)
{
    tp_curve_rows rows = {0};
    const bool ok =
        take(&rows, mesh, direction, error) && work.operation(&rows, work.context, result, error);
    tp_curve_rows_free(&rows);
    return ok;
}

static bool apply_to_mesh(const tp_object *mesh, tp_along along, job work, tp_scene *result,
                          tp_error *error)
{
    if (along != TP_ALONG_BOTH) {
        return apply_once(mesh, along == TP_ALONG_U ? TP_U : TP_V, work, result, error);
    }
    /* First along v, so that u runs fastest through the results. */
    tp_scene rows = {0};
    bool ok = apply_once(mesh, TP_V, work, &rows, error);
    for (size_t i = 0; ok && i < rows.surfaces.count; i++) {
        ok = apply_once(&rows.surfaces.items[i], TP_U, work, result, error);
    }
    tp_scene_clear(&rows);
    return ok;
}

static bool apply_to_grid(const tp_object *grid, tp_along along, job work, tp_scene *result,
                          tp_error *error)
{
    if (!tp_object_is_curve(grid)) {
        return apply_to_mesh(grid, along, work, result, error);
    }
    return along == TP_ALONG_V
               ? TP_FAIL(error, TP_ERROR_INPUT, "a curve has no direction v, expected u")
               : apply_once(grid, TP_U, work, result, error);
}

bool tp_curve_rows_apply(const tp_object *shape, tp_along along, tp_curve_rows_operation *operation,
                         const void *context, tp_scene *result, tp_error *error)
{
    const job work = {operation, context};
    if (tp_object_is_grid(shape) && !tp_object_is_spaced(shape)) {
        return apply_to_grid(shape, along, work, result, error);
    }
    tp_object grid = {0};
    tp_scene holder = {0};
    const bool made = tp_object_is_grid(shape)
                          ? tp_object_copy(&grid, shape, error) &&
                                ((tp_object_freeze_spacing(&grid) && tp_natural_solve(&grid)) ||
                                 TP_FAIL_MEMORY(error))
                          : tp_object_to_pieces(shape, (tp_piece_layout){0}, &grid, error);
    const bool ok = made && tp_scene_add_like(&holder, &grid, shape, error) &&
                    apply_to_grid(tp_scene_object(&holder, 0), along, work, result, error);
    tp_object_free(&grid);
    tp_scene_clear(&holder);
    return ok;
}

static void fill_piece(const tp_curve_rows *rows, size_t number, tp_curve_rows *pieces)
{
    tp_span span;
    tp_axis_span(&rows->axis, number, &span);
    const size_t order = (size_t)pieces->axis.degree + 1;
    for (size_t curve = 0; curve < rows->width; curve++) {
        tp_bezier_curve arc = {.degree = span.degree};
        for (int i = 0; i <= span.degree; i++) {
            for (int k = 0; k <= span.degree; k++) {
                arc.points[i] = tp_add_scaled(arc.points[i], span.to_bezier[i][k],
                                              tp_curve_rows_at(rows, span.index[k])[curve]);
            }
            arc.points[i].w = rows->source->rational ? arc.points[i].w : 1;
        }
        tp_bezier_curve_raise(&arc, pieces->axis.degree);
        for (size_t i = 0; i < order; i++) {
            tp_curve_rows_at(pieces, number * order + i)[curve] = arc.points[i];
        }
    }
}

bool tp_curve_rows_pieces(const tp_curve_rows *rows, int degree, tp_curve_rows *pieces,
                          tp_error *error)
{
    const size_t spans = tp_axis_span_count(&rows->axis);
    const size_t order = (size_t)degree + 1;
    const tp_axis axis = {.basis = TP_BASIS_BSPLINE,
                          .degree = degree,
                          .count = spans * order,
                          .knot_count = (spans + 1) * order,
                          .range = {0, 1}};
    if (!tp_curve_rows_make(pieces, rows, axis, error)) {
        return false;
    }
    for (size_t i = 0; i < axis.knot_count; i++) {
        pieces->axis.knots[i] = tp_axis_joint(&rows->axis, i / order);
    }
    for (size_t span = 0; span < spans; span++) {
        fill_piece(rows, span, pieces);
    }
    return true;
}

tp_vec4 tp_curve_rows_rounding(const tp_curve_rows *rows)
{
    double size = 0;
    double weight = 0;
    for (size_t i = 0; i < rows->axis.count * rows->width; i++) {
        size = fmax(size, tp_length(tp_xyz(rows->points[i])));
        weight = fmax(weight, fabs(rows->points[i].w));
    }
    return tp_scale4((tp_vec4){size, size, size, weight}, 1e-13);
}

bool tp_points_agree(const tp_vec4 *a, const tp_vec4 *b, size_t count, tp_vec4 rounding)
{
    bool agree = true;
    for (size_t i = 0; agree && i < count; i++) {
        agree = fabs(a[i].x - b[i].x) <= rounding.x && fabs(a[i].y - b[i].y) <= rounding.y &&
                fabs(a[i].z - b[i].z) <= rounding.z && fabs(a[i].w - b[i].w) <= rounding.w;
    }
    return agree;
}

void tp_curve_rows_join(tp_curve_rows *pieces)
{
    tp_axis *axis = &pieces->axis;
    const tp_vec4 rounding = tp_curve_rows_rounding(pieces);
    const size_t order = (size_t)axis->degree + 1;
    size_t kept = order;
    for (size_t i = order; i < axis->count; i++) {
        const tp_vec4 *row = tp_curve_rows_at(pieces, i);
        if (i % order != 0 ||
            !tp_points_agree(row, tp_curve_rows_at(pieces, kept - 1), pieces->width, rounding)) {
            memmove(tp_curve_rows_at(pieces, kept), row, pieces->width * sizeof *row);
            axis->knots[kept++] = axis->knots[i];
        }
    }
    memmove(axis->knots + kept, axis->knots + axis->count, order * sizeof *axis->knots);
    axis->count = kept;
    axis->knot_count = kept + order;
}

static bool has_bezier_knots(const tp_axis *axis)
{
    const size_t degree = (size_t)axis->degree;
    const size_t spans = (axis->count - 1) / degree;
    bool even = (axis->count - 1) % degree == 0;
    for (size_t i = 0; even && i + 2 < axis->knot_count; i++) {
        const size_t joint = i / degree;
        const double share =
            (axis->knots[i + 1] - axis->range[0]) / (axis->range[1] - axis->range[0]);
        even = fabs(share - (double)joint / (double)spans) <= 1e-15;
    }
    return even;
}

void tp_curve_rows_simplify(tp_curve_rows *rows, bool close)
{
    if (!has_bezier_knots(&rows->axis)) {
        return;
    }
    tp_axis axis = {
        .basis = TP_BASIS_BEZIER, .degree = rows->axis.degree, .count = rows->axis.count};
    axis.closed = close && axis.count > 2 &&
                  tp_points_agree(rows->points, tp_curve_rows_at(rows, axis.count - 1), rows->width,
                                  tp_curve_rows_rounding(rows));
    axis.count -= axis.closed ? 1 : 0;
    tp_axis_free(&rows->axis);
    rows->axis = axis;
}
