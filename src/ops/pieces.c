#include "ops/pieces.h"

#include "bezier/curve.h"
#include "scene/form.h"
#include "scene/span.h"

#include <stdlib.h>
#include <string.h>

/* As many as the most bicubic patches that a scene may hold. */
static const double most_points = 16.0 * TP_MAX_PATCHES;

static void keep_part(tp_bezier_patch *net, int direction, size_t part, size_t parts)
{
    const ptrdiff_t strides[2] = {1, net->degree[TP_U] + 1};
    for (int line = 0; line <= net->degree[1 - direction] && parts > 1; line++) {
        tp_vec4 *points = net->points + line * strides[1 - direction];
        tp_bezier_curve arc = {.degree = net->degree[direction]};
        for (int i = 0; i <= arc.degree; i++) {
            arc.points[i] = points[i * strides[direction]];
        }
        tp_bezier_curve_cut(&arc, (double)part / (double)parts, (double)(part + 1) / (double)parts);
        for (int i = 0; i <= arc.degree; i++) {
            points[i * strides[direction]] = arc.points[i];
        }
    }
}

/* Lays the nets side by side, each with all of its own points. */
static void fill_points(const tp_object *surface, const size_t parts[2], tp_object *pieces)
{
    const size_t width = pieces->axis[TP_U].count;
    const size_t order[2] = {(size_t)pieces->axis[TP_U].degree + 1,
                             (size_t)pieces->axis[TP_V].degree + 1};
    const size_t columns = width / order[TP_U];
    const size_t spans = columns / parts[TP_U];
    for (size_t row = 0; row < pieces->axis[TP_V].count / order[TP_V]; row++) {
        for (size_t column = 0; column < columns; column++) {
            tp_bezier_patch net;
            tp_object_net(surface, row / parts[TP_V] * spans + column / parts[TP_U], &net);
            keep_part(&net, TP_U, column % parts[TP_U], parts[TP_U]);
            keep_part(&net, TP_V, row % parts[TP_V], parts[TP_V]);
            for (size_t j = 0; j < order[TP_V]; j++) {
                memcpy(pieces->points + (row * order[TP_V] + j) * width + column * order[TP_U],
                       net.points + j * order[TP_U], order[TP_U] * sizeof *net.points);
            }
        }
    }
}

static double joint_at(const tp_axis *axis, const double *joints, size_t number)
{
    return joints ? joints[number] : tp_axis_joint(axis, number);
}

static void fill_knots(const tp_axis *given, const double *joints, size_t parts, tp_axis *axis)
{
    const size_t order = (size_t)axis->degree + 1;
    for (size_t joint = 0; joint < axis->knot_count / order; joint++) {
        double knot = joint_at(given, joints, joint / parts);
        if (joint % parts != 0) {
            const double share = (double)(joint % parts) / (double)parts;
            knot += share * (joint_at(given, joints, joint / parts + 1) - knot);
        }
        for (size_t k = 0; k < order; k++) {
            axis->knots[joint * order + k] = knot;
        }
    }
    axis->range[0] = axis->knots[0];
    axis->range[1] = axis->knots[axis->knot_count - 1];
}

static bool differ_by_rounding(tp_vec4 a, tp_vec4 b)
{
    const double rounding = 4e-15;
    return tp_length(tp_sub(tp_xyz(a), tp_xyz(b))) <= rounding * tp_length(tp_xyz(a)) &&
           fabs(a.w - b.w) <= rounding * fabs(a.w);
}

/* Drops each line of points that repeats the end of the piece before it, and one knot with it. */
static void share_joints(tp_object *pieces, int direction, const size_t strides[2])
{
    tp_axis *axis = &pieces->axis[direction];
    const size_t order = (size_t)axis->degree + 1;
    const size_t lines = pieces->axis[1 - direction].count;
    size_t kept = order;
    for (size_t i = order; i < axis->count; i++) {
        const tp_vec4 *from = pieces->points + i * strides[direction];
        tp_vec4 *to = pieces->points + kept * strides[direction];
        const tp_vec4 *last = to - strides[direction];
        bool repeats = i % order == 0;
        for (size_t line = 0; line < lines; line++) {
            const size_t at = line * strides[1 - direction];
            repeats = repeats && differ_by_rounding(last[at], from[at]);
            to[at] = from[at];
        }
        axis->knots[kept] = axis->knots[i];
        kept += repeats ? 0 : 1;
    }
    memmove(axis->knots + kept, axis->knots + axis->count, order * sizeof *axis->knots);
    axis->count = kept;
    axis->knot_count = kept + order;
}

static bool allocate(const tp_object *surface, const size_t parts[2], int directions,
                     tp_object *pieces, tp_error *error)
{
    tp_bezier_patch net;
    tp_object_net(surface, 0, &net);
    pieces->axis[TP_V].count = 1;
    for (int d = TP_U; d < directions; d++) {
        const size_t order = (size_t)net.degree[d] + 1;
        const size_t count = tp_axis_span_count(&surface->axis[d]) * parts[d] * order;
        pieces->axis[d] = (tp_axis){.basis = TP_BASIS_BSPLINE,
                                    .degree = net.degree[d],
                                    .count = count,
                                    .knot_count = count + order};
    }
    const double count = (double)pieces->axis[TP_U].count * (double)pieces->axis[TP_V].count;
    if (count > most_points) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "its Bezier pieces have %.0f points, expected at most %.0f", count,
                       most_points);
    }
    pieces->points = calloc((size_t)count, sizeof *pieces->points);
    bool ok = pieces->points != NULL;
    for (int d = TP_U; d < directions && ok; d++) {
        pieces->axis[d].knots = calloc(pieces->axis[d].knot_count, sizeof(double));
        ok = pieces->axis[d].knots != NULL;
    }
    return ok || TP_FAIL_MEMORY(error);
}

bool tp_object_to_pieces(const tp_object *surface, tp_piece_layout layout, tp_object *pieces,
                         tp_error *error)
{
    const bool curve = tp_object_is_curve(surface);
    const int directions = curve ? 1 : 2;
    const size_t parts[2] = {layout.extra_cuts[TP_U] + 1, curve ? 1 : layout.extra_cuts[TP_V] + 1};
    *pieces = (tp_object){.form = tp_grid_form_like(surface), .rational = surface->rational};
    if (!allocate(surface, parts, directions, pieces, error)) {
        tp_object_free(pieces);
        return false;
    }
    fill_points(surface, parts, pieces);
    const size_t strides[2] = {1, pieces->axis[TP_U].count};
    for (int d = TP_U; d < directions; d++) {
        fill_knots(&surface->axis[d], layout.joints[d], parts[d], &pieces->axis[d]);
        share_joints(pieces, d, strides);
    }
    const size_t width = pieces->axis[TP_U].count;
    for (size_t row = 1; row < pieces->axis[TP_V].count; row++) {
        memmove(pieces->points + row * width, pieces->points + row * strides[TP_V],
                width * sizeof *pieces->points);
    }
    /* A Coons patch is rational through its borders. */
    for (size_t i = 0; i < tp_object_point_count(pieces); i++) {
        pieces->rational = pieces->rational || pieces->points[i].w != 1;
    }
    return true;
}
