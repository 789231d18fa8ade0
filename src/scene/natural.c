/* Solves (d[i - 1] + 4 d[i] + d[i + 1]) / 6 = p[i] along each line of the mesh, in place. */
#include "scene/natural.h"

#include "scene/span.h"

#include <stdlib.h>
#include <string.h>

/* A point's influence falls by a factor of 2 + sqrt(3) a step: after this many it is rounding. */
enum { REACH = 40 };

typedef struct {
    tp_vec4 *first;
    ptrdiff_t stride, count;
} line;

static tp_vec4 *at(line points, ptrdiff_t index)
{
    return points.first + index * points.stride;
}

/* x[i] += ratio * x[i - 1], as if it had gone round the loop for ever. */
static void filter_loop(line points, double ratio)
{
    tp_vec4 sum = *points.first;
    double power = ratio;
    for (ptrdiff_t back = 1; back < points.count && back < REACH; back++) {
        sum = tp_add_scaled(sum, power, *at(points, points.count - back));
        power *= ratio;
    }
    *points.first = tp_scale4(sum, 1 / (1 - power));
    for (ptrdiff_t i = 1; i < points.count; i++) {
        *at(points, i) = tp_add_scaled(*at(points, i), ratio, *at(points, i - 1));
    }
}

/* The cyclic system is the product of two first-order filters, one each way. */
static void solve_closed(line points)
{
    const double ratio = sqrt(3) - 2;
    filter_loop(points, ratio);
    filter_loop((line){at(points, points.count - 1), -points.stride, points.count}, ratio);
    for (ptrdiff_t i = 0; i < points.count; i++) {
        *at(points, i) = tp_scale4(*at(points, i), -6 * ratio);
    }
}

/* Gaussian elimination. With no bend at the ends, the end points are their own control points,
 * and each has one more beyond it: the mirror image of its neighbour. */
static void solve_open(line points)
{
    double inverse_pivots[REACH + 1] = {0};
    const ptrdiff_t last = points.count - 1;
    for (ptrdiff_t i = 1; i < last; i++) {
        if (i <= REACH) {
            inverse_pivots[i] = 1 / (4 - inverse_pivots[i - 1]);
        }
        const tp_vec4 rest = tp_add_scaled(tp_scale4(*at(points, i), 6), -1, *at(points, i - 1));
        *at(points, i) = tp_scale4(rest, inverse_pivots[i < REACH ? i : REACH]);
    }
    for (ptrdiff_t i = last - 1; i > 0; i--) {
        *at(points, i) = tp_add_scaled(*at(points, i), -inverse_pivots[i < REACH ? i : REACH],
                                       *at(points, i + 1));
    }
    *at(points, -1) = tp_lerp4(*at(points, 0), *at(points, 1), -1);
    *at(points, last + 1) = tp_lerp4(*at(points, last), *at(points, last - 1), -1);
}

static void solve_line(const tp_axis *axis, tp_vec4 *first, size_t stride)
{
    if (axis->basis == TP_BASIS_NATURAL) {
        (axis->closed ? solve_closed
                      : solve_open)((line){first, (ptrdiff_t)stride, (ptrdiff_t)axis->count});
    }
}

bool tp_natural_solve(tp_object *surface)
{
    const tp_axis *u = &surface->axis[TP_U];
    const tp_axis *v = &surface->axis[TP_V];
    free(surface->solved);
    surface->solved = NULL;
    if (u->basis != TP_BASIS_NATURAL && v->basis != TP_BASIS_NATURAL) {
        return true;
    }
    const size_t columns = tp_axis_blended_count(u);
    const size_t rows = tp_axis_blended_count(v);
    surface->solved = calloc(columns * rows, sizeof *surface->solved);
    if (surface->solved == NULL) {
        return false;
    }
    tp_vec4 *first_row = surface->solved + (rows - v->count) / 2 * columns;
    for (size_t j = 0; j < v->count; j++) {
        tp_vec4 *row = first_row + j * columns + (columns - u->count) / 2;
        memcpy(row, surface->points + j * u->count, u->count * sizeof *row);
        solve_line(u, row, 1);
    }
    for (size_t i = 0; i < columns; i++) {
        solve_line(v, first_row + i, columns);
    }
    return true;
}
