#include "ops/curve_rows.h"

#include "bezier/curve.h"
#include "ops/pieces.h"
#include "scene/knots.h"
#include "scene/natural.h"
#include "scene/span.h"
#include "scene/transform.h"

#include <stdlib.h>
#include <string.h>

bool tp_bundle_make(tp_bundle *bundle, const tp_bundle *like, tp_axis axis, tp_error *error)
{
    const double most = 16.0 * TP_MAX_PATCHES;
    const double count = (double)axis.count * (double)like->width;
    if (count > most) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the result has %.0f points, expected at most %.0f",
                       count, most);
    }
    const size_t entries = (size_t)(axis.degree + 1) * (size_t)(axis.degree + 1);
    *bundle = (tp_bundle){like->source, like->direction, axis, like->width,
                          calloc((size_t)count, sizeof(tp_vec4))};
    bundle->axis.intervals = NULL;
    bundle->axis.knots = axis.knot_count > 0 ? calloc(axis.knot_count, sizeof(double)) : NULL;
    bundle->axis.matrix = axis.matrix ? calloc(entries, sizeof(double)) : NULL;
    if (!bundle->points || (axis.knot_count > 0 && !bundle->axis.knots) ||
        (axis.matrix && !bundle->axis.matrix)) {
        tp_bundle_free(bundle);
        return TP_FAIL_MEMORY(error);
    }
    if (axis.matrix) {
        memcpy(bundle->axis.matrix, axis.matrix, entries * sizeof(double));
    }
    if (axis.knots && bundle->axis.knots) {
        memcpy(bundle->axis.knots, axis.knots, axis.knot_count * sizeof(double));
    }
    return true;
}

void tp_bundle_free(tp_bundle *bundle)
{
    tp_axis_free(&bundle->axis);
    free(bundle->points);
    bundle->points = NULL;
}

void tp_bundle_replace(tp_bundle *bundle, const tp_bundle *made)
{
    tp_bundle_free(bundle);
    *bundle = *made;
}

/* Where a mesh keeps point `index` of one of the bundle's curves. */
static size_t place_in_mesh(const tp_bundle *bundle, size_t index, size_t curve)
{
    return bundle->direction == TP_U ? curve * bundle->axis.count + index
                                     : index * bundle->width + curve;
}

static bool take(tp_bundle *bundle, const tp_surface *source, int direction, tp_error *error)
{
    /* A view in which only this direction can be natural, so that only it is solved. */
    tp_surface view = *source;
    view.solved = NULL;
    view.axis[1 - direction].basis = TP_BASIS_BSPLINE;
    tp_axis axis = source->axis[direction];
    const bool natural = axis.basis == TP_BASIS_NATURAL;
    axis.count = tp_axis_blended_count(&axis);
    axis.basis = natural ? TP_BASIS_BSPLINE : axis.basis;
    const tp_bundle like = {
        .source = source, .direction = direction, .width = source->axis[1 - direction].count};
    const bool ok = (tp_natural_solve(&view) || TP_FAIL_MEMORY(error)) &&
                    tp_bundle_make(bundle, &like, axis, error);
    const tp_vec4 *points = tp_surface_blended_points(&view);
    const size_t shift = natural && axis.closed ? axis.count - 1 : 0;
    for (size_t i = 0; ok && i < axis.count; i++) {
        for (size_t curve = 0; curve < like.width; curve++) {
            tp_bundle_row(bundle, i)[curve] =
                points[place_in_mesh(bundle, (i + shift) % axis.count, curve)];
        }
    }
    free(view.solved);
    return ok && (!bundle->axis.knots || tp_knots_index(&bundle->axis) || TP_FAIL_MEMORY(error));
}

bool tp_scene_add_like(tp_scene *result, tp_surface *shape, const tp_surface *like, tp_error *error)
{
    tp_surface view = *shape;
    view.name = like->name;
    view.has_colour = like->has_colour;
    memcpy(view.colour, like->colour, sizeof view.colour);
    tp_surface copy;
    const bool ok = tp_surface_copy(&copy, &view, error) && tp_scene_add(result, &copy, error);
    tp_surface_free(shape);
    return ok;
}

bool tp_bundle_add(const tp_bundle *bundle, tp_scene *result, tp_error *error)
{
    tp_surface view = *bundle->source;
    view.axis[bundle->direction] = bundle->axis;
    view.solved = NULL;
    view.points = calloc(bundle->axis.count * bundle->width, sizeof *view.points);
    if (!view.points) {
        return TP_FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < bundle->axis.count; i++) {
        for (size_t curve = 0; curve < bundle->width; curve++) {
            tp_vec4 point = tp_bundle_row(bundle, i)[curve];
            point.w = view.rational ? point.w : 1;
            view.points[place_in_mesh(bundle, i, curve)] = point;
        }
    }
    tp_surface copy;
    const bool ok = tp_surface_copy(&copy, &view, error) && tp_scene_add(result, &copy, error);
    free(view.points);
    return ok;
}

typedef struct {
    tp_bundle_operation *operation;
    const void *context;
} job;

static bool apply_once(const tp_surface *mesh, int direction, job work, tp_scene *result,
                       tp_error *error)
{
    tp_bundle bundle = {0};
    const bool ok = take(&bundle, mesh, direction, error) &&
                    work.operation(&bundle, work.context, result, error);
    tp_bundle_free(&bundle);
    return ok;
}

static bool apply_to_mesh(const tp_surface *mesh, tp_along along, job work, tp_scene *result,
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

bool tp_bundle_apply(const tp_surface *shape, tp_along along, tp_bundle_operation *operation,
                     const void *context, tp_scene *result, tp_error *error)
{
    const job work = {operation, context};
    if (shape->form == TP_FORM_CURVE) {
        return along == TP_ALONG_V
                   ? TP_FAIL(error, TP_ERROR_INPUT, "a curve has no direction v, expected u")
                   : apply_once(shape, TP_U, work, result, error);
    }
    if (shape->form == TP_FORM_MESH) {
        return apply_to_mesh(shape, along, work, result, error);
    }
    tp_surface mesh;
    tp_scene holder = {0};
    const bool ok = tp_surface_to_pieces(shape, (tp_piece_layout){0}, &mesh, error) &&
                    tp_scene_add_like(&holder, &mesh, shape, error) &&
                    apply_to_mesh(holder.surfaces.items, along, work, result, error);
    tp_scene_clear(&holder);
    return ok;
}

static void fill_piece(const tp_bundle *bundle, size_t number, tp_bundle *pieces)
{
    tp_span span;
    tp_axis_span(&bundle->axis, number, &span);
    const size_t order = (size_t)pieces->axis.degree + 1;
    for (size_t curve = 0; curve < bundle->width; curve++) {
        tp_arc arc = {.degree = span.degree};
        for (int i = 0; i <= span.degree; i++) {
            for (int k = 0; k <= span.degree; k++) {
                arc.points[i] = tp_add_scaled(arc.points[i], span.to_bezier[i][k],
                                              tp_bundle_row(bundle, span.index[k])[curve]);
            }
            arc.points[i].w = bundle->source->rational ? arc.points[i].w : 1;
        }
        tp_arc_raise(&arc, pieces->axis.degree);
        for (size_t i = 0; i < order; i++) {
            tp_bundle_row(pieces, number * order + i)[curve] = arc.points[i];
        }
    }
}

bool tp_bundle_pieces(const tp_bundle *bundle, int degree, tp_bundle *pieces, tp_error *error)
{
    const size_t spans = tp_axis_span_count(&bundle->axis);
    const size_t order = (size_t)degree + 1;
    const tp_axis axis = {.basis = TP_BASIS_BSPLINE,
                          .degree = degree,
                          .count = spans * order,
                          .knot_count = (spans + 1) * order,
                          .range = {0, 1}};
    if (!tp_bundle_make(pieces, bundle, axis, error)) {
        return false;
    }
    for (size_t i = 0; i < axis.knot_count; i++) {
        pieces->axis.knots[i] = tp_axis_joint(&bundle->axis, i / order);
    }
    for (size_t span = 0; span < spans; span++) {
        fill_piece(bundle, span, pieces);
    }
    return true;
}

tp_vec4 tp_bundle_rounding(const tp_bundle *bundle)
{
    double size = 0;
    double weight = 0;
    for (size_t i = 0; i < bundle->axis.count * bundle->width; i++) {
        size = fmax(size, tp_length(tp_xyz(bundle->points[i])));
        weight = fmax(weight, fabs(bundle->points[i].w));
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

void tp_bundle_join(tp_bundle *pieces)
{
    tp_axis *axis = &pieces->axis;
    const tp_vec4 rounding = tp_bundle_rounding(pieces);
    const size_t order = (size_t)axis->degree + 1;
    size_t kept = order;
    for (size_t i = order; i < axis->count; i++) {
        const tp_vec4 *row = tp_bundle_row(pieces, i);
        if (i % order != 0 ||
            !tp_points_agree(row, tp_bundle_row(pieces, kept - 1), pieces->width, rounding)) {
            memmove(tp_bundle_row(pieces, kept), row, pieces->width * sizeof *row);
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

void tp_bundle_simplify(tp_bundle *bundle, bool close)
{
    if (!has_bezier_knots(&bundle->axis)) {
        return;
    }
    tp_axis axis = {
        .basis = TP_BASIS_BEZIER, .degree = bundle->axis.degree, .count = bundle->axis.count};
    axis.closed = close && axis.count > 2 &&
                  tp_points_agree(bundle->points, tp_bundle_row(bundle, axis.count - 1),
                                  bundle->width, tp_bundle_rounding(bundle));
    axis.count -= axis.closed ? 1 : 0;
    tp_axis_free(&bundle->axis);
    bundle->axis = axis;
}
