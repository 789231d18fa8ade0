#include "measure/frenet.h"

#include "scene/span.h"

#include <float.h>

/* A derivative gives a direction once it is this many times its noise. */
static const double least_signal = 64;

static const tp_vec3 z_axis = {0, 0, 1};

const char *tp_point_kind_name(tp_point_kind kind)
{
    static const char *const names[] = {
        [TP_POINT_REGULAR] = "regular",
        [TP_POINT_STRAIGHT] = "straight",
        [TP_POINT_STATIONARY] = "stationary",
        [TP_POINT_SINGULAR] = "singular",
    };
    return names[kind];
}

void tp_curve_get_span(const tp_curve *curve, size_t number, tp_curve_span *span)
{
    span->curve = curve;
    span->from = tp_axis_joint(&curve->shape->axis[TP_U], number);
    span->to = tp_axis_joint(&curve->shape->axis[TP_U], number + 1);
    tp_object_net(curve->shape, number, &span->net);
    tp_bezier_patch_make_positive(&span->net);
}

/* A span may be too short to show in the curve's parameter. */
static double width_of(const tp_curve_span *span)
{
    return fmax(span->to - span->from, 1e-20);
}

double tp_curve_find_span(const tp_curve *curve, double u, tp_curve_span *span)
{
    tp_curve_get_span(curve, tp_axis_span_at(&curve->shape->axis[TP_U], u), span);
    return (u - span->from) / width_of(span);
}

tp_vec3 tp_span_place(const tp_curve_span *span, double t)
{
    return tp_bezier_patch_partials(&span->net, span->curve->lattice, t, 0, 0).point;
}

tp_curve tp_scene_curve(const tp_scene *scene, size_t index)
{
    tp_curve curve = {.shape = &scene->curves.items[index], .lattice = &scene->lattice};
    curve.span_count = tp_object_patch_count(curve.shape);
    tp_box box = tp_box_empty();
    for (size_t number = 0; number < curve.span_count; number++) {
        tp_curve_span span;
        tp_curve_get_span(&curve, number, &span);
        const int steps = span.net.degree[TP_U] + 2;
        for (int i = 0; i <= steps; i++) {
            box = tp_box_with(box, tp_span_place(&span, (double)i / steps));
        }
    }
    curve.size = tp_box_diagonal(box);
    curve.noise = 4 * DBL_EPSILON * (tp_length(tp_box_centre(box)) + curve.size);
    curve.is_plane = box.max.z - box.min.z <= least_signal * curve.noise;
    return curve;
}

/* How much each derivative magnifies an error in the points. Uneven weights raise it. */
static double noise_gain(const tp_bezier_patch *net, double t)
{
    double values[TP_MAX_ORDER];
    double slopes[TP_MAX_ORDER];
    tp_bernstein(net->degree[TP_U], t, values, slopes);
    double weight = 0;
    double change = 0;
    for (int i = 0; i <= net->degree[TP_U]; i++) {
        weight += values[i] * net->points[i].w;
        change += fabs(slopes[i] * net->points[i].w);
    }
    return net->degree[TP_U] + change / fabs(weight);
}

static tp_vec3 across(tp_vec3 vector, tp_vec3 tangent)
{
    return tp_sub(vector, tp_scale(tangent, tp_dot(vector, tangent)));
}

/* The lowest derivative above `order` that leaves the tangent gives the normal. Failing that, it is
 * the level one to the left. */
static void complete_frame(tp_frenet *at, int order, bool is_plane)
{
    tp_vec3 toward = tp_cross(z_axis, at->tangent);
    if (tp_length(toward) < 1e-6) {
        toward = (tp_vec3){1, 0, 0};
    }
    for (int k = TP_MAX_DERIVATIVE; !is_plane && k > order; k--) {
        const tp_vec3 off = across(at->derivative[k], at->tangent);
        const double sway = at->noise[order] / tp_length(at->derivative[order]);
        if (tp_length(off) > at->noise[k] + sway * tp_length(at->derivative[k])) {
            toward = off;
        }
    }
    at->binormal = tp_normalise(tp_cross(at->tangent, toward));
    at->normal = tp_normalise(tp_cross(at->binormal, at->tangent));
}

/* By the span's own parameter. Where there is no speed it sets only the derivatives. */
static tp_frenet evaluate(const tp_curve_span *span, double t)
{
    const tp_curve *curve = span->curve;
    const tp_differential given =
        tp_bezier_patch_partials(&span->net, curve->lattice, t, 0, TP_MAX_DERIVATIVE);
    const double gain = noise_gain(&span->net, t);
    tp_frenet at = {.kind = TP_POINT_STATIONARY, .point = given.point};
    for (int k = 0; k <= TP_MAX_DERIVATIVE; k++) {
        at.derivative[k] = given.partial[k][0];
        at.noise[k] = k == 0 ? curve->noise : gain * at.noise[k - 1];
    }
    const double speed = tp_length(at.derivative[1]);
    if (!(speed > least_signal * at.noise[1])) {
        return at;
    }
    at.tangent = tp_scale(at.derivative[1], 1 / speed);
    complete_frame(&at, 1, curve->is_plane);
    const double turn = tp_dot(at.derivative[2], at.normal);
    const double doubt = at.noise[2] + at.noise[1] / speed * tp_length(at.derivative[2]);
    at.curvature_noise = doubt / speed / speed;
    at.kind = fabs(turn) > doubt ? TP_POINT_REGULAR : TP_POINT_STRAIGHT;
    if (at.kind == TP_POINT_REGULAR) {
        const double twist = tp_dot(at.derivative[3], at.binormal);
        const double sway = doubt / fabs(turn) * tp_length(at.derivative[3]);
        at.curvature = turn / speed / speed;
        at.torsion =
            !curve->is_plane && fabs(twist) > at.noise[3] + sway ? twist / turn / speed : 0;
    }
    return at;
}

/* The value at 0 of the parabola through these, which lie at 1, 2 and 4. */
static double extrapolate(double a, double b, double c)
{
    return (8 * a - 6 * b + c) / 3;
}

/* Takes the limits from three points on one side, the nearest at which rounding allows it. */
static void add_limits(tp_frenet *at, const tp_curve_span *span, double t)
{
    static const double steps[] = {1e-4, 1e-3, 1e-2, 5e-2};
    const double side = t < 1 ? 1 : -1;
    tp_frenet near[3];
    for (size_t i = 0; i < TP_COUNT(steps); i++) {
        for (int k = 0; k < 3; k++) {
            near[k] = evaluate(span, t + side * ldexp(steps[i], k));
        }
        const double scale = fabs(near[0].curvature) + 1 / fmax(span->curve->size, DBL_MIN);
        if (tp_frenet_moves(&near[0]) && near[0].curvature_noise < 1e-6 * scale) {
            break;
        }
    }
    at->tangent = near[0].tangent;
    at->normal = near[0].normal;
    at->binormal = near[0].binormal;
    /* Curvature without a limit grows at least as 1 / t. */
    if (fabs(near[0].curvature) > 1.5 * fabs(near[1].curvature) + near[0].curvature_noise) {
        at->kind = TP_POINT_SINGULAR;
    } else {
        const double limit = extrapolate(near[0].curvature, near[1].curvature, near[2].curvature);
        at->curvature = span->curve->is_plane ? limit : fmax(limit, 0);
        at->curvature_noise = 4 * near[0].curvature_noise;
        at->torsion = extrapolate(near[0].torsion, near[1].torsion, near[2].torsion);
    }
    for (int order = 2; order <= TP_MAX_DERIVATIVE; order++) {
        if (tp_length(at->derivative[order]) > least_signal * at->noise[order]) {
            at->tangent = tp_scale(tp_normalise(at->derivative[order]), order == 2 ? side : 1);
            const tp_vec3 toward =
                span->curve->is_plane ? tp_cross(z_axis, at->tangent) : at->normal;
            at->binormal = tp_normalise(tp_cross(at->tangent, toward));
            at->normal = tp_cross(at->binormal, at->tangent);
            break;
        }
    }
}

tp_frenet tp_span_frenet(const tp_curve_span *span, double t)
{
    tp_frenet at = evaluate(span, t);
    if (!tp_frenet_moves(&at)) {
        add_limits(&at, span, t);
    }
    double factor = 1;
    for (int k = 1; k <= TP_MAX_DERIVATIVE; k++) {
        factor /= width_of(span);
        at.derivative[k] = tp_scale(at.derivative[k], factor);
        at.noise[k] *= factor;
    }
    return at;
}

tp_frenet tp_curve_frenet(const tp_curve *curve, double u)
{
    tp_curve_span span;
    const double t = tp_curve_find_span(curve, u, &span);
    return tp_span_frenet(&span, t);
}
