/* One polynomial piece of a surface, as a homogeneous Bézier net. */
#ifndef TP_BEZIER_NET_H
#define TP_BEZIER_NET_H

#include "base/vec.h"
#include "bezier/degree.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    int degree[2];
    tp_vec4 points[TP_MAX_ORDER * TP_MAX_ORDER]; /* (degree[U] + 1) to a row, without gaps */
} tp_bezier_patch;

/*
 *            V1
 *        2 ------ 3
 *     U0 |        | U1     The edges, and the numbers of the corners.
 *        0 ------ 1        u runs to the right, and v upward.
 *            V0
 */
typedef enum { TP_EDGE_V0, TP_EDGE_V1, TP_EDGE_U0, TP_EDGE_U1, TP_EDGE_COUNT } tp_edge;

static inline int tp_bezier_patch_point_count(const tp_bezier_patch *net)
{
    return (net->degree[TP_U] + 1) * (net->degree[TP_V] + 1);
}

/* Bit 0 of `corner` is u and bit 1 is v. */
static inline tp_vec4 tp_bezier_patch_corner(const tp_bezier_patch *net, unsigned corner)
{
    const int column = (corner & 1U) != 0 ? net->degree[TP_U] : 0;
    const int row = (corner & 2U) != 0 ? net->degree[TP_V] : 0;
    return net->points[row * (net->degree[TP_U] + 1) + column];
}

/* Copies only the points in use. */
void tp_bezier_patch_copy(tp_bezier_patch *copy, const tp_bezier_patch *net);

/* Writes the degree + 1 Bernstein polynomials at t and, unless NULL, their derivatives. */
void tp_bernstein(int degree, double t, double *values, double *slopes);

tp_vec4 tp_bezier_patch_at(const tp_bezier_patch *net, double u, double v);

/* The shape stays. A lower degree changes nothing. */
void tp_bezier_patch_raise(tp_bezier_patch *net, int direction, int degree);

/* Keeps the part from `from` to `to`, within 0 to 1, along one direction. */
void tp_bezier_patch_restrict(tp_bezier_patch *net, int direction, double from, double to);

/* Makes the denominator positive, if it keeps its sign. The shape stays. */
void tp_bezier_patch_make_positive(tp_bezier_patch *net);

/* Extends `box` roughly round the piece: by its corners and its points of some weight. The
 * denominator must be positive. */
tp_box tp_bezier_patch_rough_box(const tp_bezier_patch *net, tp_box box);

/* The box round its points, which holds the piece. A weight of 0 or less leaves it without such a
 * hull, and the box is then far larger than any model. */
tp_box tp_bezier_patch_hull(const tp_bezier_patch *net);

/* Returns TP_U or TP_V to have the piece halved that way and both halves visited. */
enum { TP_SUBDIVISION_DONE = -1 };
typedef int (*tp_bezier_patch_visitor)(const tp_bezier_patch *piece, int depth, void *context);

/* Pieces this deep are visited, but not halved again. */
enum { TP_MAX_SUBDIVISION_DEPTH = 80 };

/* Visits the net and its pieces, depth first. It overwrites the net. */
void tp_bezier_patch_subdivide(tp_bezier_patch *net, tp_bezier_patch_visitor visit, void *context);

/* The direction in which a polynomial with these coefficients, one per point, bends more. */
int tp_bezier_patch_rougher_direction(const tp_bezier_patch *net, const double *values);

/* Steeper weights crowd a shape into less of its parameters than doubles can divide. */
#define TP_MAX_WEIGHT_RATIO 1e12

/* Whether the denominator keeps its sign, and stays within that ratio of the largest weight. It
 * overwrites the net. */
bool tp_bezier_patch_denominator_is_safe(tp_bezier_patch *net);

#endif
