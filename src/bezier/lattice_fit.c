#include "bezier/lattice_fit.h"

#include "base/array.h"
#include "bezier/curve.h"

/* Chebyshev's spacing, from 0 to 1 as `share` goes from 0 to 1. */
static double node(double share)
{
    return (1 - cos(TP_PI * share)) / 2;
}

/* The shift of the net's point, multiplied by its weight. */
static tp_vec4 weighted_shift(const tp_bezier_patch *net, const tp_lattice *lattice, double u,
                              double v)
{
    const tp_vec4 point = tp_bezier_patch_at(net, u, v);
    const tp_vec3 shift = tp_scale(tp_lattice_shift(lattice, tp_affine(point)), point.w);
    return (tp_vec4){shift.x, shift.y, shift.z, point.w};
}

/* Fills in the points of `shifts`, which has its degrees. */
static void fit(tp_bezier_patch *shifts, const tp_bezier_patch *net, const tp_lattice *lattice)
{
    double nodes[2][TP_MAX_ORDER] = {{0}};
    for (int k = TP_U; k <= TP_V; k++) {
        for (int i = 1; i <= shifts->degree[k]; i++) {
            nodes[k][i] = node((double)i / shifts->degree[k]);
        }
    }
    const ptrdiff_t row = shifts->degree[TP_U] + 1;
    for (int j = 0; j <= shifts->degree[TP_V]; j++) {
        for (int i = 0; i < row; i++) {
            shifts->points[j * row + i] =
                weighted_shift(net, lattice, nodes[TP_U][i], nodes[TP_V][j]);
        }
        tp_bezier_row_interpolate(&shifts->points[j * row], 1, shifts->degree[TP_U], nodes[TP_U]);
    }
    for (int i = 0; i < row; i++) {
        tp_bezier_row_interpolate(&shifts->points[i], row, shifts->degree[TP_V], nodes[TP_V]);
    }
}

/* Tries points between the nodes, a little off centre so that no symmetry can hide a miss. It stops
 * at the first that is further off than `enough`. */
static double largest_miss(const tp_bezier_patch *shifts, const tp_bezier_patch *net,
                           const tp_lattice *lattice, double enough)
{
    int tries[2];
    for (int k = TP_U; k <= TP_V; k++) {
        tries[k] = shifts->degree[k] == 0 ? 1 : (int)fmax(shifts->degree[k], 3);
    }
    double most = 0;
    for (int j = 0; j < tries[TP_V] && most <= enough; j++) {
        const double v = node((j + 0.54) / tries[TP_V]);
        for (int i = 0; i < tries[TP_U]; i++) {
            const double u = node((i + 0.45) / tries[TP_U]);
            const tp_vec4 exact = weighted_shift(net, lattice, u, v);
            const tp_vec3 miss = tp_sub(tp_xyz(tp_bezier_patch_at(shifts, u, v)), tp_xyz(exact));
            most = fmax(most, 2 * tp_length(miss) / exact.w);
        }
    }
    return most;
}

double tp_bezier_patch_deform(tp_bezier_patch *net, const tp_lattice *lattice, double tolerance)
{
    static const int least_degrees[] = {1, 5, 8, 11, TP_MAX_DEGREE};
    tp_bezier_patch shifts;
    shifts.degree[TP_U] = shifts.degree[TP_V] = 0;
    double miss = INFINITY;
    for (size_t step = 0; step < TP_COUNT(least_degrees) && !(miss <= tolerance); step++) {
        for (int k = TP_U; k <= TP_V; k++) {
            shifts.degree[k] =
                net->degree[k] == 0 ? 0 : (int)fmax(net->degree[k], least_degrees[step]);
        }
        fit(&shifts, net, lattice);
        const bool last = step + 1 == TP_COUNT(least_degrees);
        miss = largest_miss(&shifts, net, lattice, last ? INFINITY : tolerance);
    }
    tp_bezier_patch_raise(net, TP_U, shifts.degree[TP_U]);
    tp_bezier_patch_raise(net, TP_V, shifts.degree[TP_V]);
    for (int i = 0; i < tp_bezier_patch_point_count(net); i++) {
        shifts.points[i].w = 0;
        net->points[i] = tp_add_scaled(net->points[i], 1, shifts.points[i]);
    }
    return miss;
}

double tp_bezier_patch_deform_closely(tp_bezier_patch *net, const tp_lattice *lattice)
{
    return tp_lattice_exists(lattice)
               ? tp_bezier_patch_deform(net, lattice, 1e-8 * tp_box_diagonal(lattice->box))
               : 0;
}
