#include "ops/approximate.h"

#include "ops/curve_rows.h"
#include "ops/powers.h"
#include "ops/raise.h"
#include "scene/form.h"
#include "scene/span.h"

static bool check_curve(const tp_object *curve, tp_error *error)
{
    return tp_object_is_curve(curve) ||
           TP_FAIL(error, TP_ERROR_INPUT, "this is a surface, expected a curve");
}

static tp_vec4 unweighted(tp_vec4 point)
{
    const tp_vec3 place = tp_affine(point);
    return (tp_vec4){place.x, place.y, place.z, 1};
}

/* A new curve without weights, of which `like` is to hold the name and the colour. */
static bool start_curve(tp_curve_rows *made, tp_object *like, int degree, size_t count,
                        tp_error *error)
{
    like->rational = false;
    const tp_axis axis = {.basis = TP_BASIS_BSPLINE,
                          .degree = degree,
                          .count = count,
                          .knot_count = count + (size_t)degree + 1,
                          .range = {0, 1}};
    return tp_curve_rows_make(made, &(tp_curve_rows){.source = like, .width = 1}, axis, error);
}

static bool finish_curve(tp_curve_rows *made, tp_scene *result, tp_error *error)
{
    for (size_t i = made->axis.count; i < made->axis.knot_count; i++) {
        made->axis.knots[i] = 1;
    }
    tp_curve_rows_join(made);
    tp_curve_rows_simplify(made, made->source->axis[TP_U].closed);
    const bool ok = tp_curve_rows_add(made, result, error);
    tp_curve_rows_free(made);
    return ok;
}

static bool check_three_points(const tp_object *curve, tp_error *error)
{
    if (curve->axis[TP_U].count != 3 || curve->axis[TP_U].closed) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "the curve is %s with %zu points, expected an open one with 3",
                       curve->axis[TP_U].closed ? "closed" : "open", curve->axis[TP_U].count);
    }
    return (curve->points[0].w != 0 && curve->points[1].w != 0 && curve->points[2].w != 0) ||
           TP_FAIL(error, TP_ERROR_INPUT, "a point of weight 0 is a direction, expected 3 places");
}

bool tp_quadratic_through(const tp_object *curve, double parameter, tp_scene *result,
                          tp_error *error)
{
    const double t = parameter;
    if (!(t > 0 && t < 1)) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the parameter is %g, expected above 0 and below 1",
                       t);
    }
    tp_object like = *curve;
    tp_curve_rows made;
    if (!check_curve(curve, error) || !check_three_points(curve, error) ||
        !start_curve(&made, &like, 2, 3, error)) {
        return false;
    }
    made.points[0] = unweighted(curve->points[0]);
    made.points[2] = unweighted(curve->points[2]);
    tp_vec4 rest = tp_add_scaled(unweighted(curve->points[1]), -(1 - t) * (1 - t), made.points[0]);
    rest = tp_add_scaled(rest, -t * t, made.points[2]);
    made.points[1] = tp_scale4(rest, 1 / (2 * t * (1 - t)));
    return finish_curve(&made, result, error);
}

static bool check_cubic(const tp_object *curve, tp_error *error)
{
    if (curve->axis[TP_U].degree != 3) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the degree is %d, expected at most 3",
                       curve->axis[TP_U].degree);
    }
    for (size_t span = 0; curve->rational && span < tp_object_patch_count(curve); span++) {
        const tp_bezier_curve arc = tp_curve_span_arc(curve, span);
        for (int i = 1; i <= 3; i++) {
            if (fabs(arc.points[i].w - arc.points[0].w) > 1e-15 * arc.points[0].w) {
                return TP_FAIL(error, TP_ERROR_INPUT,
                               "the weights vary within span %zu, expected a polynomial cubic",
                               span + 1);
            }
        }
    }
    return true;
}

/* Truong, Yuksel and Seiler, "Quadratic Approximation of Cubic Curves", 2020, cut at the middle.
 * The halves differ from the cubic by a t² (t - 1/2), mirrored, which peaks at t = 1/3. */
static double fill_halves(tp_bezier_curve cubic, tp_vec4 halves[6])
{
    for (int i = 0; i <= 3; i++) {
        cubic.points[i] = unweighted(cubic.points[i]);
    }
    halves[0] = cubic.points[0];
    halves[5] = cubic.points[3];
    halves[1] = tp_lerp4(cubic.points[0], cubic.points[1], 0.75);
    halves[4] = tp_lerp4(cubic.points[3], cubic.points[2], 0.75);
    halves[2] = halves[3] = tp_lerp4(halves[1], halves[4], 0.5);
    tp_vec4 powers[TP_MAX_ORDER];
    tp_bezier_curve_powers(&cubic, powers);
    return tp_length(tp_xyz(powers[3])) / 54;
}

bool tp_cubic_to_quadratics(const tp_object *curve, double *distance, tp_scene *result,
                            tp_error *error)
{
    const tp_axis *axis = &curve->axis[TP_U];
    *distance = 0;
    if (!check_curve(curve, error)) {
        return false;
    }
    if (axis->degree < 3) {
        return tp_raise_degree(curve, TP_ALONG_U, axis->degree, result, error);
    }
    const size_t spans = tp_axis_span_count(axis);
    tp_object like = *curve;
    tp_curve_rows made;
    if (!check_cubic(curve, error) || !start_curve(&made, &like, 2, 6 * spans, error)) {
        return false;
    }
    for (size_t span = 0; span < spans; span++) {
        const double moved = fill_halves(tp_curve_span_arc(curve, span), made.points + 6 * span);
        *distance = fmax(*distance, moved);
        const double start = tp_axis_joint(axis, span);
        for (size_t i = 0; i < 6; i++) {
            made.axis.knots[6 * span + i] =
                i < 3 ? start : (start + tp_axis_joint(axis, span + 1)) / 2;
        }
    }
    return finish_curve(&made, result, error);
}

bool tp_add_polyline(const tp_object *curve, const tp_polyline *polyline, tp_scene *result,
                     tp_error *error)
{
    size_t segments = 0;
    for (size_t i = 1; i < polyline->count; i++) {
        segments += !polyline->items[i].starts;
    }
    tp_object like = *curve;
    tp_curve_rows made;
    if (!check_curve(curve, error) ||
        !(segments > 0 || TP_FAIL(error, TP_ERROR_INPUT, "the polyline has no segment")) ||
        !start_curve(&made, &like, 1, 2 * segments, error)) {
        return false;
    }
    size_t count = 0;
    for (size_t i = 1; i < polyline->count; i++) {
        for (size_t end = i - 1; end <= i && !polyline->items[i].starts; end++) {
            const tp_vec3 place = polyline->items[end].position;
            made.axis.knots[count] = polyline->items[i - 1].parameter;
            made.points[count++] = (tp_vec4){place.x, place.y, place.z, 1};
        }
    }
    return finish_curve(&made, result, error);
}
