#include "measure/differential.h"

#include "measure/lattice_derivatives.h"
#include "scene/span.h"

#include <string.h>

enum { ORDERS = TP_MAX_DERIVATIVE + 1 };

/* Below this share of the net's own area, rounding takes over the second fundamental form. */
static const double least_area_share = 1e-5;

static const tp_lattice no_lattice;

/* Writes a curve's derivatives 0 to `highest` at t. Derivative k is the kth difference of the
 * k + 1 points that de Casteljau's algorithm leaves. It overwrites the points. */
static void curve_derivatives(tp_vec4 *points, int degree, double t, int highest,
                              tp_vec4 derivatives[ORDERS])
{
    for (int order = highest; order > degree; order--) {
        derivatives[order] = (tp_vec4){0};
    }
    for (int order = degree; order >= 0; order--) {
        if (order <= highest) {
            tp_vec4 steps[ORDERS] = {0};
            memcpy(steps, points, (size_t)(order + 1) * sizeof *steps);
            for (int round = 0; round < order; round++) {
                for (int i = 0; i < order - round; i++) {
                    steps[i] = tp_scale4(tp_add_scaled(steps[i + 1], -1, steps[i]), degree - round);
                }
            }
            derivatives[order] = steps[0];
        }
        for (int i = 0; i < order; i++) {
            points[i] = tp_lerp4(points[i], points[i + 1], t);
        }
    }
}

/* Those of the homogeneous polynomial, moved by -origin: differences lose less near 0. */
static void homogeneous_partials(const tp_bezier_patch *net, tp_vec3 origin, double u, double v,
                                 int highest, tp_vec4 partials[ORDERS][ORDERS])
{
    const int *degree = net->degree;
    tp_vec4 columns[ORDERS][TP_MAX_ORDER];
    for (int j = 0; j <= degree[TP_V]; j++) {
        tp_vec4 row[TP_MAX_ORDER];
        for (int i = 0; i <= degree[TP_U]; i++) {
            const tp_vec4 point = net->points[j * (degree[TP_U] + 1) + i];
            row[i] = tp_add_scaled(point, -point.w, (tp_vec4){origin.x, origin.y, origin.z, 0});
        }
        tp_vec4 along[ORDERS];
        curve_derivatives(row, degree[TP_U], u, highest, along);
        for (int order = 0; order <= highest; order++) {
            columns[order][j] = along[order];
        }
    }
    for (int i = 0; i <= highest; i++) {
        curve_derivatives(columns[i], degree[TP_V], v, highest - i, partials[i]);
    }
}

/* Leibniz's rule on numerator = denominator × surface, solved for the surface. */
tp_differential tp_bezier_patch_partials(const tp_bezier_patch *net, const tp_lattice *lattice,
                                         double u, double v, int highest)
{
    static const double choose[ORDERS][ORDERS] = {{1}, {1, 1}, {1, 2, 1}, {1, 3, 3, 1}};
    const tp_vec3 origin = tp_affine(net->points[0]);
    tp_vec4 given[ORDERS][ORDERS];
    homogeneous_partials(net, origin, u, v, highest, given);
    tp_differential at = {0};
    for (int i = 0; i <= highest; i++) {
        for (int j = 0; i + j <= highest; j++) {
            tp_vec3 sum = tp_xyz(given[i][j]);
            for (int k = 0; k <= i; k++) {
                for (int l = k == 0 ? 1 : 0; l <= j; l++) {
                    const double weight = choose[i][k] * choose[j][l] * given[k][l].w;
                    sum = tp_sub(sum, tp_scale(at.partial[i - k][j - l], weight));
                }
            }
            at.partial[i][j] = tp_scale(sum, 1 / given[0][0].w);
        }
    }
    at.point = at.partial[0][0] = tp_add(origin, at.partial[0][0]);
    tp_lattice_derivatives(lattice, highest, &at);
    return at;
}

/* The longest step between neighbouring points along u, times that along v. */
static double net_area(const tp_bezier_patch *net)
{
    const tp_vec3 origin = tp_affine(net->points[0]);
    const int row = net->degree[TP_U] + 1;
    double squares[2] = {0, 0};
    double heaviest = 0;
    for (int j = 0; j <= net->degree[TP_V]; j++) {
        for (int i = 0; i < row; i++) {
            const tp_vec4 *point = &net->points[j * row + i];
            const tp_vec4 *before[2] = {i > 0 ? point - 1 : point, j > 0 ? point - row : point};
            for (int direction = TP_U; direction <= TP_V; direction++) {
                const tp_vec4 step = tp_add_scaled(*point, -1, *before[direction]);
                const tp_vec3 moved = tp_sub(tp_xyz(step), tp_scale(origin, step.w));
                const double square = tp_dot(moved, moved);
                squares[direction] = square > squares[direction] ? square : squares[direction];
            }
            heaviest = fabs(point->w) > heaviest ? fabs(point->w) : heaviest;
        }
    }
    return sqrt(squares[TP_U]) / heaviest * (sqrt(squares[TP_V]) / heaviest);
}

/* Sets the normal and both curvatures, unless the partials span no more than `least_area`. */
static bool add_shape(tp_differential *at, double least_area)
{
    const tp_vec3 du = at->partial[1][0];
    const tp_vec3 dv = at->partial[0][1];
    const tp_vec3 cross = tp_cross(du, dv);
    const double area = tp_length(cross);
    if (!(area > least_area) || !isfinite(area)) {
        return false;
    }
    at->normal = tp_scale(cross, 1 / area);
    const double l = tp_dot(at->partial[2][0], at->normal) / area;
    const double m = tp_dot(at->partial[1][1], at->normal) / area;
    const double n = tp_dot(at->partial[0][2], at->normal) / area;
    const double gaussian = l * n - m * m;
    const double mean =
        (l * tp_dot(dv, dv) - 2 * m * tp_dot(du, dv) + n * tp_dot(du, du)) / (2 * area);
    at->gaussian = isfinite(gaussian) ? gaussian : 0;
    at->mean = isfinite(mean) ? mean : 0;
    return true;
}

static bool shape_inside(const tp_bezier_patch *net, const tp_lattice *lattice, const double uv[2],
                         double step, int highest, double least_area, tp_differential *at)
{
    /* Unequal steps, since a degenerate corner is often symmetric about its diagonal. */
    *at = tp_bezier_patch_partials(net, lattice, uv[TP_U] + copysign(step, 0.5 - uv[TP_U]),
                                   uv[TP_V] + copysign(0.9 * step, 0.5 - uv[TP_V]), highest);
    return add_shape(at, least_area);
}

/* Extrapolates from the two nearest points inside the patch that are regular. */
static bool add_limit_shape(tp_differential *at, const tp_bezier_patch *net,
                            const tp_lattice *lattice, const double uv[2], int highest,
                            double least_area)
{
    static const double steps[] = {1e-4, 1e-3, 1e-2, 1e-1};
    for (size_t i = 0; i < TP_COUNT(steps); i++) {
        tp_differential near;
        tp_differential far;
        if (shape_inside(net, lattice, uv, steps[i], highest, least_area, &near) &&
            shape_inside(net, lattice, uv, 2 * steps[i], highest, least_area, &far)) {
            at->normal = tp_normalise(tp_sub(tp_scale(near.normal, 2), far.normal));
            at->gaussian = 2 * near.gaussian - far.gaussian;
            at->mean = 2 * near.mean - far.mean;
            return true;
        }
    }
    return false;
}

static tp_differential evaluate(const tp_bezier_patch *net, const tp_lattice *lattice, double u,
                                double v, int highest)
{
    tp_differential at = tp_bezier_patch_partials(net, lattice, u, v, highest);
    const double least_area = least_area_share * net_area(net);
    if (add_shape(&at, least_area)) {
        return at;
    }
    const double uv[2] = {u, v};
    at.degenerate = add_limit_shape(&at, net, lattice, uv, highest, least_area);
    /* A sliver, or very uneven weights: nowhere nearby is better than here. */
    if (!at.degenerate && !add_shape(&at, 1e-9 * least_area)) {
        at.degenerate = true;
        (void)add_limit_shape(&at, net, lattice, uv, highest, 1e-9 * least_area);
    }
    return at;
}

static tp_differential evaluate_all(const tp_bezier_patch *net, const tp_lattice *lattice, double u,
                                    double v)
{
    tp_differential at = evaluate(net, lattice, u, v, TP_MAX_DERIVATIVE);
    const double spread = sqrt(fmax(at.mean * at.mean - at.gaussian, 0));
    at.principal[0] = at.mean + spread;
    at.principal[1] = at.mean - spread;
    return at;
}

tp_differential tp_bezier_patch_differential(const tp_bezier_patch *net, double u, double v)
{
    return evaluate_all(net, &no_lattice, u, v);
}

tp_vec3 tp_bezier_patch_normal(const tp_bezier_patch *net, double u, double v, tp_vec3 *point)
{
    const tp_differential at = evaluate(net, &no_lattice, u, v, 1);
    *point = at.point;
    return at.normal;
}

size_t tp_object_patch_at(const tp_object *surface, double u, double v)
{
    const tp_axis *axes = surface->axis;
    return tp_axis_span_at(&axes[TP_V], v) * tp_axis_span_count(&axes[TP_U]) +
           tp_axis_span_at(&axes[TP_U], u);
}

void tp_object_patch_domain(const tp_object *surface, size_t number, double domain[2][2])
{
    const size_t columns = tp_axis_span_count(&surface->axis[TP_U]);
    const size_t spans[2] = {number % columns, number / columns};
    for (int direction = TP_U; direction <= TP_V; direction++) {
        domain[direction][0] = tp_axis_joint(&surface->axis[direction], spans[direction]);
        domain[direction][1] = tp_axis_joint(&surface->axis[direction], spans[direction] + 1);
    }
}

static tp_differential evaluate_surface(const tp_object *surface, const tp_lattice *lattice,
                                        double u, double v)
{
    const size_t number = tp_object_patch_at(surface, u, v);
    double domain[2][2];
    tp_object_patch_domain(surface, number, domain);
    /* A span may be too short to show in the surface's parameters. */
    const double width = fmax(domain[TP_U][1] - domain[TP_U][0], 1e-30);
    const double height = fmax(domain[TP_V][1] - domain[TP_V][0], 1e-30);
    tp_bezier_patch net;
    tp_object_net(surface, number, &net);
    tp_differential at =
        evaluate_all(&net, lattice, (u - domain[TP_U][0]) / width, (v - domain[TP_V][0]) / height);
    for (int i = 0; i < ORDERS; i++) {
        for (int j = 0; i + j < ORDERS; j++) {
            at.partial[i][j] = tp_scale(at.partial[i][j], pow(width, -i) * pow(height, -j));
        }
    }
    return at;
}

tp_differential tp_scene_differential(const tp_scene *scene, size_t surface, double u, double v)
{
    return evaluate_surface(&scene->surfaces.items[surface], &scene->lattice, u, v);
}
