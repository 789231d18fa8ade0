/*
 * The net interpolates the surface. Every step treats a line and its reverse alike, and leaves the
 * ends of a line to depend on those ends alone; that is what makes neighbours agree.
 */
#include "plan/local_net.h"

#include "bezier/curve.h"

/* How closely a net follows a lattice. */
static const double fit_px = 0.005;

int tp_local_net_degree(const tp_plan *plan, const tp_patch_set *set)
{
    int most = 0;
    for (size_t i = 0; tp_lattice_exists(&set->lattice) && i < plan->tiles.count; i++) {
        const tp_tile *tile = &plan->tiles.items[i];
        const tp_patch *patch = &set->patches.items[tile->patch];
        if (tile->local && most < TP_MAX_DEGREE) {
            tp_bezier_patch fit;
            (void)tp_eye_space_net(&plan->space, set, patch, tile->range, fit_px, &fit);
            most = (int)fmax(most, fmax(fit.degree[TP_U], fit.degree[TP_V]));
        }
    }
    return most;
}

/* De Casteljau's algorithm, at a parameter that is measured from the middle. */
static tp_vec4 point_on_line(const tp_vec4 *line, ptrdiff_t stride, int degree, double x)
{
    tp_vec4 points[TP_MAX_ORDER] = {{0}};
    for (int i = 0; i <= degree; i++) {
        points[i] = line[i * stride];
    }
    for (int count = degree; count > 0; count--) {
        for (int i = 0; i < count; i++) {
            points[i] = tp_add4(tp_scale4(points[i], 0.5 - x), tp_scale4(points[i + 1], 0.5 + x));
        }
    }
    return points[0];
}

/* Chebyshev's spacing, from -1/2 to 1/2. */
static double node(int index, int degree)
{
    return degree > 0 ? sin(TP_PI * (2 * index - degree) / (2 * degree)) / 2 : 0;
}

static double parameter_at(tp_range range, int index, int degree)
{
    if (index == 0 || index == degree) {
        return index == 0 ? range.from : range.to;
    }
    return (range.from + range.to) / 2 + (range.to - range.from) * node(index, degree);
}

static tp_vec4 seen(const tp_plan *plan, const tp_patch_set *set, tp_vec4 point)
{
    if (tp_lattice_exists(&set->lattice)) {
        const tp_vec3 shift = tp_lattice_shift(&set->lattice, tp_affine(point));
        point = tp_add_scaled(point, point.w, (tp_vec4){shift.x, shift.y, shift.z, 0});
    }
    return tp_eye_space_point(&plan->space, point);
}

/* The mean of interpolating forward and backward. */
static void interpolate(tp_vec4 *line, ptrdiff_t stride, int degree, const double *nodes)
{
    tp_vec4 forward[TP_MAX_ORDER];
    tp_vec4 backward[TP_MAX_ORDER];
    for (int i = 0; i <= degree; i++) {
        forward[i] = backward[degree - i] = line[i * stride];
    }
    tp_bezier_row_interpolate(forward, 1, degree, nodes);
    tp_bezier_row_interpolate(backward, 1, degree, nodes);
    for (int i = 1; i < degree; i++) {
        line[i * stride] = tp_scale4(tp_add4(forward[i], backward[degree - i]), 0.5);
    }
}

static void sample(const tp_plan *plan, const tp_patch_set *set, const tp_tile *tile,
                   tp_bezier_patch *net)
{
    tp_bezier_patch whole;
    tp_patch_net(set, &set->patches.items[tile->patch], &whole);
    const ptrdiff_t whole_row = whole.degree[TP_U] + 1;
    for (int i = 0; i <= net->degree[TP_U]; i++) {
        const double u = parameter_at(tile->range[TP_U], i, net->degree[TP_U]);
        tp_vec4 column[TP_MAX_ORDER];
        for (int j = 0; j <= whole.degree[TP_V]; j++) {
            column[j] = point_on_line(&whole.points[j * whole_row], 1, whole.degree[TP_U], u);
        }
        for (int j = 0; j <= net->degree[TP_V]; j++) {
            const double v = parameter_at(tile->range[TP_V], j, net->degree[TP_V]);
            net->points[j * (net->degree[TP_U] + 1) + i] =
                seen(plan, set, point_on_line(column, 1, whole.degree[TP_V], v));
        }
    }
}

void tp_local_net(const tp_plan *plan, const tp_patch_set *set, const tp_tile *tile,
                  int least_degree, tp_bezier_patch *net)
{
    double nodes[2][TP_MAX_ORDER] = {{0}};
    for (int k = TP_U; k <= TP_V; k++) {
        const int own = set->patches.items[tile->patch].degree[k];
        net->degree[k] = own == 0 || own > least_degree ? own : least_degree;
        for (int i = 0; i <= net->degree[k]; i++) {
            nodes[k][i] = 0.5 + node(i, net->degree[k]);
        }
    }
    sample(plan, set, tile, net);
    const ptrdiff_t row = net->degree[TP_U] + 1;
    for (int j = 0; j <= net->degree[TP_V]; j++) {
        interpolate(&net->points[j * row], 1, net->degree[TP_U], nodes[TP_U]);
    }
    for (int i = 0; i < row; i++) {
        interpolate(&net->points[i], row, net->degree[TP_V], nodes[TP_V]);
    }
}

tp_vec4 tp_local_corner(const tp_plan *plan, const tp_patch_set *set, uint32_t patch,
                        unsigned corner)
{
    tp_bezier_patch whole;
    tp_patch_net(set, &set->patches.items[patch], &whole);
    return seen(plan, set, tp_bezier_patch_corner(&whole, corner));
}
