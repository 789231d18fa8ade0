/* Length by Gauss-Legendre quadrature: a piece is halved until the rule agrees with itself. */
#include "measure/length.h"

#include "measure/lattice_derivatives.h"
#include "scene/span.h"

enum { MOST_PIECES = 20000, BISECTIONS = 64 };

typedef struct {
    const tp_lattice *lattice;
    tp_vec3 origin; /* taken off the span's points, since differences lose less near 0 */
    double total;
    double noise; /* what rounding may add to a piece of this span */
    int pieces_left;
} length_sum;

/* What the lattice makes of a short step from a point of a piece. */
static tp_vec3 carried(const length_sum *sum, tp_vec4 point, tp_vec3 step)
{
    if (!tp_lattice_exists(sum->lattice)) {
        return step;
    }
    tp_differential at = {.point = tp_add(sum->origin, tp_affine(point)), .partial[1][0] = step};
    tp_lattice_derivatives(sum->lattice, 1, &at);
    return at.partial[1][0];
}

static tp_vec3 velocity(const length_sum *sum, const tp_bezier_patch *piece, double t)
{
    double values[TP_MAX_ORDER];
    double slopes[TP_MAX_ORDER];
    tp_bernstein(piece->degree[TP_U], t, values, slopes);
    tp_vec4 point = {0};
    tp_vec4 slope = {0};
    for (int i = 0; i <= piece->degree[TP_U]; i++) {
        point = tp_add_scaled(point, values[i], piece->points[i]);
        slope = tp_add_scaled(slope, slopes[i], piece->points[i]);
    }
    return carried(sum, point,
                   tp_scale(tp_xyz(tp_add_scaled(slope, -slope.w / point.w, point)), 1 / point.w));
}

/* The rule of five nodes, which have a closed form. */
static double integrate(const length_sum *sum, const tp_bezier_patch *piece, double middle,
                        double radius)
{
    double total = 128.0 / 225 * tp_length(velocity(sum, piece, middle));
    for (int sign = -1; sign <= 1; sign += 2) {
        const double offset = radius * sqrt(5 + sign * 2 * sqrt(10.0 / 7)) / 3;
        const double weight = (322 - sign * 13 * sqrt(70)) / 900;
        total += weight * (tp_length(velocity(sum, piece, middle - offset)) +
                           tp_length(velocity(sum, piece, middle + offset)));
    }
    return radius * total;
}

/* Uneven weights crowd the length into a stretch that the nodes would miss. */
static bool has_even_weights(const tp_bezier_patch *piece)
{
    for (int i = 1; i <= piece->degree[TP_U]; i++) {
        const double ratio = piece->points[i].w / piece->points[0].w;
        if (!(ratio > 0.5 && ratio < 2)) {
            return false;
        }
    }
    return true;
}

/* A lattice that folds space can put a cusp in a smooth piece. */
static bool is_folded(const length_sum *sum, const tp_bezier_patch *piece)
{
    return tp_lattice_exists(sum->lattice) &&
           tp_dot(velocity(sum, piece, 0), velocity(sum, piece, 1)) < 0;
}

static int add_piece(const tp_bezier_patch *piece, int depth, void *context)
{
    length_sum *sum = context;
    const bool may_split = depth < TP_MAX_SUBDIVISION_DEPTH && sum->pieces_left-- > 0;
    if (may_split && !has_even_weights(piece)) {
        return TP_U;
    }
    /* The length lies between the chord's and the polygon's. A polygon that never turns back rules
     * out a cusp, where the speed has a kink that the nodes could miss too. */
    const int degree = piece->degree[TP_U];
    const tp_vec3 chord = tp_sub(tp_affine(piece->points[degree]), tp_affine(piece->points[0]));
    double polygon = 0;
    bool turns_back = false;
    for (int i = 0; i < degree; i++) {
        const tp_vec3 leg = tp_sub(tp_affine(piece->points[i + 1]), tp_affine(piece->points[i]));
        polygon += tp_length(leg);
        turns_back = turns_back || tp_dot(leg, chord) <= 0;
    }
    /* A lattice bends even a straight piece. */
    const double doubt = tp_lattice_exists(sum->lattice) ? polygon : polygon - tp_length(chord);
    if (!may_split || doubt <= sum->noise) {
        sum->total += tp_length(carried(sum, piece->points[0], chord));
        return TP_SUBDIVISION_DONE;
    }
    if (turns_back || is_folded(sum, piece)) {
        return TP_U;
    }
    const double halves = integrate(sum, piece, 0.25, 0.25) + integrate(sum, piece, 0.75, 0.25);
    if (fabs(halves - integrate(sum, piece, 0.5, 0.5)) > 1e-11 * halves + sum->noise) {
        return TP_U;
    }
    sum->total += halves;
    return TP_SUBDIVISION_DONE;
}

/* The closed form for a parabola with these two legs. It is arranged so that nothing cancels as the
 * curve becomes straight or folds back on itself. */
static double quadratic_length(tp_vec3 a, tp_vec3 b)
{
    const double legs = tp_length(a) + tp_length(b);
    const double change = tp_length(tp_sub(b, a));
    if (!(change > 1e-17 * legs)) {
        return legs;
    }
    const tp_vec3 axis = tp_scale(tp_sub(b, a), 1 / change);
    const double along = tp_dot(tp_add(a, b), axis);
    const double across = tp_length(tp_cross(a, axis));
    const double bulge = change < legs ? 2 * across * across * atanh(change / legs) / change : 0;
    return legs / 2 + along * along / (2 * legs) + bulge;
}

/* From its start to t, which is above 0. */
static double span_length(const tp_curve_span *span, double t)
{
    tp_bezier_patch net;
    tp_bezier_patch_copy(&net, &span->net);
    length_sum sum = {span->curve->lattice, tp_affine(net.points[0]), .pieces_left = MOST_PIECES};
    const tp_vec4 shift = {sum.origin.x, sum.origin.y, sum.origin.z, 0};
    for (int i = 0; i <= net.degree[TP_U]; i++) {
        net.points[i] = tp_add_scaled(net.points[i], -net.points[i].w, shift);
    }
    if (t < 1) {
        tp_bezier_patch_restrict(&net, TP_U, 0, t);
    }
    if (net.degree[TP_U] == 2 && !span->curve->shape->rational && !tp_lattice_exists(sum.lattice)) {
        const tp_vec3 middle = tp_affine(net.points[1]);
        return quadratic_length(middle, tp_sub(tp_affine(net.points[2]), middle));
    }
    sum.noise = 1e-14 * tp_box_diagonal(tp_bezier_patch_rough_box(&net, tp_box_empty()));
    tp_bezier_patch_subdivide(&net, add_piece, &sum);
    return sum.total;
}

double tp_curve_length(const tp_curve *curve)
{
    double total = 0;
    for (size_t number = 0; number < curve->span_count; number++) {
        tp_curve_span span;
        tp_curve_get_span(curve, number, &span);
        total += span_length(&span, 1);
    }
    return total;
}

/* By bisection, which needs no speed and so is safe at a cusp. */
static double span_at_length(const tp_curve_span *span, double length)
{
    double range[2] = {0, 1};
    for (int i = 0; i < BISECTIONS; i++) {
        const double t = (range[0] + range[1]) / 2;
        range[span_length(span, t) > length] = t;
    }
    return range[0];
}

double tp_curve_at_length(const tp_curve *curve, double length)
{
    for (size_t number = 0; number < curve->span_count; number++) {
        tp_curve_span span;
        tp_curve_get_span(curve, number, &span);
        const double whole = span_length(&span, 1);
        if (length < whole) {
            return tp_span_parameter(&span, length > 0 ? span_at_length(&span, length) : 0);
        }
        length -= whole;
    }
    return 1;
}

double tp_scene_length(const tp_scene *scene)
{
    double total = 0;
    for (size_t i = 0; i < scene->curves.count; i++) {
        const tp_curve curve = tp_scene_curve(scene, i);
        total += tp_curve_length(&curve);
    }
    return total;
}
