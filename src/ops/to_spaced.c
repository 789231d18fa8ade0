#include "ops/to_spaced.h"

#include "ops/curve_rows.h"
#include "scene/form.h"
#include "scene/span.h"
#include "scene/transform.h"

/* The point before `start` that gives the span from there to `end` the Bézier point `inner`. With r
 * for the ratio of the two knot intervals, the chord to it is r ((1 + r) tangent - r chord), and
 * its length gives r. */
static tp_vec4 point_before(tp_vec4 start, tp_vec4 inner, tp_vec4 end, tp_basis basis)
{
    const tp_vec3 chord = tp_xyz(tp_add_scaled(end, -1, start));
    const tp_vec3 tangent = tp_scale(tp_xyz(tp_add_scaled(inner, -1, start)), 3);
    const tp_vec3 excess = tp_sub(tangent, chord);
    const double square = tp_dot(tangent, tangent);
    const double bend = tp_dot(excess, excess);
    const double half = tp_dot(tangent, excess);
    double r = 1;
    if (basis == TP_BASIS_CENTRIPETAL) {
        r = square / (2 * tp_dot(tangent, chord) - square);
    } else if (bend > 1e-24 * square) {
        r = (sqrt(half * half + bend * (tp_dot(chord, chord) - square)) - half) / bend;
    }
    const tp_vec3 before = tp_sub(tp_xyz(start), tp_scale(tp_add(tangent, tp_scale(excess, r)), r));
    return isfinite(tp_length(before)) ? (tp_vec4){before.x, before.y, before.z, 1} : start;
}

static bool has_pieces(const tp_object *curve, const tp_curve_rows *pieces, size_t first)
{
    const tp_vec4 rounding = tp_scale4(tp_curve_rows_rounding(pieces), 100);
    bool same = true;
    for (size_t span = 0; same && span < tp_object_patch_count(curve); span++) {
        tp_bezier_patch net;
        tp_object_net(curve, span, &net);
        same = tp_points_agree(net.points, pieces->points + 4 * (first + span), 4, rounding);
    }
    return same;
}

/* Adds the spline through the ends of these pieces, if it has their shape. */
static bool try_pieces(const tp_curve_rows *pieces, size_t first, size_t count, tp_axis axis,
                       bool *holds, tp_scene *result, tp_error *error)
{
    axis.count = axis.closed ? count : count + 3;
    tp_object curve = {
        .form = TP_FORM_CURVE, .axis = {axis}, .points = calloc(count + 3, sizeof(tp_vec4))};
    if (curve.points == NULL) {
        return TP_FAIL_MEMORY(error);
    }
    const tp_vec4 *head = pieces->points + 4 * first;
    const tp_vec4 *tail = head + 4 * (count - 1);
    for (size_t i = 0; i < count; i++) {
        curve.points[i + 1] = head[4 * i];
    }
    curve.points[0] = axis.closed ? tail[0] : point_before(head[0], head[1], head[3], axis.basis);
    curve.points[count + 1] = tail[3];
    curve.points[count + 2] = point_before(tail[3], tail[2], tail[0], axis.basis);
    bool ok = tp_object_refresh(&curve, error);
    *holds = ok && has_pieces(&curve, pieces, first);
    ok = ok && (!*holds || tp_scene_add_like(result, &curve, pieces->source, error));
    tp_object_free(&curve);
    return ok;
}

static bool change_curve(tp_curve_rows *rows, const void *context, tp_scene *result,
                         tp_error *error)
{
    tp_axis axis = {.basis = *(const tp_basis *)context, .degree = 3, .closed = rows->axis.closed};
    const size_t spans = tp_axis_span_count(&rows->axis);
    tp_curve_rows pieces = {0};
    bool holds = false;
    bool ok =
        tp_curve_rows_pieces(rows, 3, &pieces, error) &&
        ((axis.closed && spans == 1) || try_pieces(&pieces, 0, spans, axis, &holds, result, error));
    const bool is_whole = holds;
    axis.closed = false;
    for (size_t span = 0; ok && !is_whole && span < spans; span++) {
        ok = try_pieces(&pieces, span, 1, axis, &holds, result, error) &&
             (holds || TP_FAIL(error, TP_ERROR_INPUT,
                               "no %s spline has the shape of span %zu, expected no weights and "
                               "tangents that are short beside the chord",
                               tp_basis_name(axis.basis), span + 1));
    }
    tp_curve_rows_free(&pieces);
    return ok;
}

bool tp_to_spaced_basis(const tp_object *shape, tp_along along, tp_basis basis, tp_scene *result,
                        tp_error *error)
{
    const bool is_curve = tp_object_is_curve(shape);
    if ((along == TP_ALONG_V || shape->axis[TP_U].basis == basis) &&
        (along == TP_ALONG_U || (is_curve && along == TP_ALONG_BOTH) ||
         shape->axis[TP_V].basis == basis)) {
        tp_object copy;
        return tp_object_copy(&copy, shape, error) && tp_scene_add(result, &copy, error);
    }
    if (!is_curve || shape->axis[TP_U].degree > 3) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "the %s basis cannot keep this shape, expected a curve of degree 3 or less",
                       tp_basis_name(basis));
    }
    return tp_curve_rows_apply(shape, along, change_curve, &basis, result, error);
}
