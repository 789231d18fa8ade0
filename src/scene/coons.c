#include "scene/coons.h"

#include "bezier/curve.h"
#include "scene/knots.h"
#include "scene/mesh.h"
#include "scene/transform.h"

#include <stdlib.h>

/* How far apart the borders may end, as a share of their size. */
static const double corner_tolerance = 2e-6;

/* Joints of opposite borders that are this close in the parameter are one. */
static const double joint_tolerance = 1e-12;

const char *tp_coons_border_name(int number)
{
    static const char *const names[TP_BORDER_COUNT] = {"v = 0", "v = 1", "u = 0", "u = 1"};
    return names[number];
}

/* The two borders that run along a direction. */
static const tp_object *borders_along(const tp_object *surface, int direction)
{
    return direction == TP_U ? surface->borders : surface->borders + 2;
}

/* `end` is 0 or 1. */
static tp_vec4 end_point(const tp_object *curve, unsigned end)
{
    tp_bezier_patch net;
    tp_mesh_net(curve, end == 0 ? 0 : tp_object_patch_count(curve) - 1, &net);
    return tp_bezier_patch_corner(&net, end);
}

static double size_of_borders(const tp_object *surface)
{
    tp_box box = tp_box_empty();
    for (int i = 0; i < TP_BORDER_COUNT; i++) {
        for (size_t span = 0; span < tp_object_patch_count(&surface->borders[i]); span++) {
            tp_bezier_patch net;
            tp_mesh_net(&surface->borders[i], span, &net);
            tp_bezier_patch_make_positive(&net);
            box = tp_bezier_patch_rough_box(&net, box);
        }
    }
    return tp_box_diagonal(box);
}

typedef struct {
    unsigned backwards; /* a bit for each border */
    unsigned corner;    /* the worst: bit 0 is u and bit 1 is v */
    double gap, total;
} fit;

static fit fit_corners(tp_vec3 ends[TP_BORDER_COUNT][2], unsigned backwards)
{
    fit result = {.backwards = backwards};
    for (unsigned corner = 0; corner < 4; corner++) {
        const unsigned u = corner % 2;
        const unsigned v = corner / 2;
        const double gap = tp_length(tp_sub(ends[v][u ^ ((backwards >> v) & 1U)],
                                            ends[2 + u][v ^ ((backwards >> (2 + u)) & 1U)]));
        result.total += gap;
        if (gap > result.gap) {
            result.gap = gap;
            result.corner = corner;
        }
    }
    return result;
}

static bool join_corners(tp_object *surface, tp_error *error)
{
    tp_vec3 ends[TP_BORDER_COUNT][2];
    for (unsigned i = 0; i < 2 * TP_BORDER_COUNT; i++) {
        ends[i / 2][i % 2] = tp_affine(end_point(&surface->borders[i / 2], i % 2));
    }
    const double allowed = corner_tolerance * size_of_borders(surface);
    fit best = fit_corners(ends, 0);
    for (unsigned backwards = 1; backwards < 16 && best.gap > allowed; backwards++) {
        const fit other = fit_corners(ends, backwards);
        best = other.total < best.total - allowed ? other : best;
    }
    if (best.gap > allowed) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "the borders miss each other by %.3g at the corner u = %u, v = %u, expected "
                       "them to meet within %.3g",
                       best.gap, best.corner % 2, best.corner / 2, allowed);
    }
    for (unsigned i = 0; i < TP_BORDER_COUNT; i++) {
        if (((best.backwards >> i) & 1U) != 0 && !tp_object_reverse(&surface->borders[i], error)) {
            return false;
        }
    }
    return true;
}

/* False when memory runs out. */
static bool merge_joints(tp_axis *axis, const tp_axis *a, const tp_axis *b)
{
    tp_axis_free(axis);
    double *knots = calloc(tp_axis_span_count(a) + tp_axis_span_count(b) + 2, sizeof *knots);
    if (knots == NULL) {
        return false;
    }
    size_t count = 2;
    size_t next[2] = {1, 1};
    for (;;) {
        const double joints[2] = {tp_axis_joint(a, next[0]), tp_axis_joint(b, next[1])};
        const size_t first = joints[1] < joints[0];
        if (joints[first] >= 1 - joint_tolerance) {
            break;
        }
        if (joints[first] > knots[count - 1] + joint_tolerance) {
            knots[count++] = joints[first];
        }
        next[first]++;
    }
    knots[count] = knots[count + 1] = 1;
    *axis = (tp_axis){.basis = TP_BASIS_BSPLINE,
                      .degree = 1,
                      .count = count,
                      .knots = knots,
                      .knot_count = count + 2};
    return tp_knots_index(axis);
}

/* The border between two parameters of one span, scaled so that the whole starts at weight 1. */
static tp_bezier_curve border_arc(const tp_object *curve, double from, double to)
{
    const tp_axis *axis = &curve->axis[TP_U];
    const size_t span = tp_axis_span_at(axis, (from + to) / 2);
    tp_bezier_patch net;
    tp_mesh_net(curve, span, &net);
    tp_bezier_patch_make_positive(&net);
    const double scale = curve->rational ? 1 / fabs(end_point(curve, 0).w) : 1;
    tp_bezier_curve arc = {.degree = axis->degree};
    for (int i = 0; i <= arc.degree; i++) {
        arc.points[i] = tp_scale4(net.points[i], scale);
    }
    const double start = tp_axis_joint(axis, span);
    const double length = tp_axis_joint(axis, span + 1) - start;
    tp_bezier_curve_cut(&arc, (from - start) / length, (to - start) / length);
    return arc;
}

static bool weights_agree(tp_vec4 a, tp_vec4 b)
{
    return fabs(a.w - b.w) <= 1e-14 * fabs(a.w);
}

/* The arc, to be read for its w alone: of degree 0 if that is constant. */
static tp_bezier_curve denominator(tp_bezier_curve arc)
{
    for (int i = 1; i <= arc.degree; i++) {
        if (!weights_agree(arc.points[0], arc.points[i])) {
            return arc;
        }
    }
    arc.degree = 0;
    return arc;
}

static bool same_denominator(const tp_bezier_curve *a, const tp_bezier_curve *b)
{
    bool same = a->degree == b->degree;
    for (int i = 0; same && i <= a->degree; i++) {
        same = weights_agree(a->points[i], b->points[i]);
    }
    return same;
}

/* One span along one direction, all over one denominator and of one degree. */
typedef struct {
    tp_bezier_curve borders[2];
    tp_bezier_curve ramp; /* x is 1 - t, and y is t */
} side;

/* Gives the degree. If that is above TP_MAX_DEGREE the side is not made. */
static int make_side(const tp_object *surface, int direction, size_t span, side *made)
{
    const double from = tp_axis_joint(&surface->axis[direction], span);
    const double to = tp_axis_joint(&surface->axis[direction], span + 1);
    const tp_object *curves = borders_along(surface, direction);
    const tp_bezier_curve arcs[2] = {border_arc(&curves[0], from, to),
                                     border_arc(&curves[1], from, to)};
    const tp_bezier_curve own = denominator(arcs[0]);
    tp_bezier_curve factors[2] = {denominator(arcs[1]), own};
    if (same_denominator(&factors[0], &factors[1])) {
        factors[0] = factors[1] = (tp_bezier_curve){.points = {{.w = 1}}};
    }
    int degree = 1 + own.degree + factors[0].degree;
    for (int k = 0; k < 2; k++) {
        const int needed = arcs[k].degree + factors[k].degree;
        degree = needed > degree ? needed : degree;
    }
    if (degree > TP_MAX_DEGREE) {
        return degree;
    }
    for (int k = 0; k < 2; k++) {
        made->borders[k] = tp_bezier_curve_multiply(&arcs[k], &factors[k]);
        tp_bezier_curve_raise(&made->borders[k], degree);
    }
    const tp_bezier_curve ramp = {1, {{1 - from, from, 0, 1}, {1 - to, to, 0, 1}}};
    const tp_bezier_curve common = tp_bezier_curve_multiply(&own, &factors[0]);
    made->ramp = tp_bezier_curve_multiply(&ramp, &common);
    tp_bezier_curve_raise(&made->ramp, degree);
    return degree;
}

static bool check_degree(const tp_object *surface, int direction, tp_error *error)
{
    for (size_t span = 0; span < tp_axis_span_count(&surface->axis[direction]); span++) {
        side unused;
        const int degree = make_side(surface, direction, span, &unused);
        if (degree > TP_MAX_DEGREE) {
            return TP_FAIL(error, TP_ERROR_INPUT,
                           "blending the rational borders %s and %s takes degree %d, expected at "
                           "most %d",
                           tp_coons_border_name(2 * direction),
                           tp_coons_border_name(2 * direction + 1), degree, TP_MAX_DEGREE);
        }
    }
    return true;
}

static bool make_axes(tp_object *surface, tp_error *error)
{
    bool ok = join_corners(surface, error);
    for (int direction = TP_U; ok && direction <= TP_V; direction++) {
        const tp_object *curves = borders_along(surface, direction);
        ok = (merge_joints(&surface->axis[direction], curves[0].axis, curves[1].axis) ||
              TP_FAIL_MEMORY(error)) &&
             check_degree(surface, direction, error);
    }
    return ok;
}

static bool prepare_border(tp_object *border, const char *name, tp_error *error)
{
    if (!tp_object_is_curve(border) || border->axis[TP_U].closed) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the border %s is %s, expected an open curve", name,
                       tp_object_is_curve(border) ? "closed" : "a surface");
    }
    tp_error cause;
    return tp_curve_prepare(border, 0, &cause) ||
           TP_FAIL(error, cause.kind, "border %s: %s", name, cause.message);
}

bool tp_coons_prepare(tp_object *surface, size_t taken, tp_error *error)
{
    if (surface->borders == NULL) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the Coons patch has no borders, expected 4 curves");
    }
    for (int i = 0; i < TP_BORDER_COUNT; i++) {
        if (!prepare_border(&surface->borders[i], tp_coons_border_name(i), error)) {
            return false;
        }
    }
    return make_axes(surface, error) && tp_object_check_room(taken, surface, error);
}

static tp_vec4 blend(tp_vec4 ramp, tp_vec4 start, tp_vec4 end)
{
    return tp_add_scaled(tp_scale4(start, ramp.x), ramp.y, end);
}

/* Takes from a border along v the straight line between its corners. */
static void subtract_chord(const tp_object *surface, unsigned end, side *along_v)
{
    tp_vec4 corners[2];
    for (int k = 0; k < 2; k++) {
        const tp_vec3 place = tp_affine(end_point(&surface->borders[k], end));
        corners[k] = (tp_vec4){place.x, place.y, place.z, 1};
    }
    tp_bezier_curve *border = &along_v->borders[end];
    for (int j = 0; j <= border->degree; j++) {
        border->points[j] = tp_add_scaled(border->points[j], -1,
                                          blend(along_v->ramp.points[j], corners[0], corners[1]));
    }
}

void tp_coons_net(const tp_object *surface, size_t number, tp_bezier_patch *net)
{
    const size_t columns = tp_axis_span_count(&surface->axis[TP_U]);
    side u = {0};
    side v = {0};
    net->degree[TP_U] = make_side(surface, TP_U, number % columns, &u);
    net->degree[TP_V] = make_side(surface, TP_V, number / columns, &v);
    subtract_chord(surface, 0, &v);
    subtract_chord(surface, 1, &v);
    tp_vec4 *point = net->points;
    for (int j = 0; j <= net->degree[TP_V]; j++) {
        for (int i = 0; i <= net->degree[TP_U]; i++, point++) {
            *point = tp_add_scaled(
                blend(v.ramp.points[j], u.borders[0].points[i], u.borders[1].points[i]), 1,
                blend(u.ramp.points[i], v.borders[0].points[j], v.borders[1].points[j]));
            point->w = u.ramp.points[i].w * v.ramp.points[j].w;
        }
    }
}
