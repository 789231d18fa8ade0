#include "reference/natural.h"

#include "bezier/degree.h"

#include <stdlib.h>
#include <string.h>

/* A row or column of the grid. */
typedef struct {
    tp_vec4 *first;
    size_t stride, count;
} grid_line;

static tp_vec4 *at(grid_line line, size_t i)
{
    return &line.first[i * line.stride];
}

static tp_vec4 scaled(double factor, tp_vec4 point)
{
    return tp_add_scaled((tp_vec4){0}, factor, point);
}

/* Solves x[i-1] + 4 x[i] + x[i+1] = line[i] in place, with zeros beyond the ends. */
static void solve_tridiagonal(grid_line line, const double *inverse_pivots)
{
    tp_vec4 last = {0};
    for (size_t i = 0; i < line.count; i++) {
        last = *at(line, i) = scaled(inverse_pivots[i], tp_add_scaled(*at(line, i), -1, last));
    }
    for (size_t i = line.count; i > 1; i--) {
        last = *at(line, i - 2) = tp_add_scaled(*at(line, i - 2), -inverse_pivots[i - 2], last);
    }
}

/*
 * `bends` holds the right side at point 0, and elsewhere the solution for no bend at point 0. A
 * bend there dies away in both directions round the loop by the root of r² + 4r + 1.
 */
static void close_loop(grid_line bends)
{
    const double root = sqrt(3) - 2;
    const double n = (double)bends.count;
    const double whole = 1 + pow(root, n);
    const tp_vec4 neighbours = tp_add_scaled(*at(bends, 1), 1, *at(bends, bends.count - 1));
    const tp_vec4 first = scaled(1 / (4 + 2 * (root + pow(root, n - 1)) / whole),
                                 tp_add_scaled(*at(bends, 0), -1, neighbours));
    *at(bends, 0) = first;
    for (size_t i = 1; i < bends.count; i++) {
        const double share = (pow(root, (double)i) + pow(root, n - (double)i)) / whole;
        *at(bends, i) = tp_add_scaled(*at(bends, i), share, first);
    }
}

/* The second derivatives go after the points, where the grid is still zero. */
static void solve_line(grid_line points, bool closed, const double *inverse_pivots)
{
    const size_t n = points.count;
    const grid_line bends = {at(points, n), points.stride, n};
    const size_t end = closed ? n : n - 1;
    for (size_t i = closed ? 0 : 1; i < end; i++) {
        const tp_vec4 before = tp_add_scaled(*at(points, (i + n - 1) % n), -1, *at(points, i));
        const tp_vec4 after = tp_add_scaled(*at(points, (i + 1) % n), -1, *at(points, i));
        *at(bends, i) = scaled(6, tp_add_scaled(before, 1, after));
    }
    solve_tridiagonal((grid_line){at(bends, 1), bends.stride, end - 1}, inverse_pivots);
    if (closed) {
        close_loop(bends);
    }
}

size_t tp_ref_natural_extent(const tp_axis *axis)
{
    return axis->basis == TP_BASIS_NATURAL ? 2 * axis->count : axis->count;
}

tp_vec4 *tp_ref_natural_grid(const tp_object *mesh)
{
    const tp_axis *u = &mesh->axis[TP_U];
    const tp_axis *v = &mesh->axis[TP_V];
    const size_t width = tp_ref_natural_extent(u);
    const size_t longest = u->count > v->count ? u->count : v->count;
    tp_vec4 *grid = calloc(width * tp_ref_natural_extent(v), sizeof *grid);
    double *inverse_pivots = calloc(longest, sizeof *inverse_pivots);
    if (!grid || !inverse_pivots) {
        free(grid);
        free(inverse_pivots);
        return NULL;
    }
    for (size_t i = 0; i < longest; i++) {
        inverse_pivots[i] = 1 / (4 - (i > 0 ? inverse_pivots[i - 1] : 0));
    }
    for (size_t row = 0; row < v->count; row++) {
        memcpy(&grid[row * width], &mesh->points[row * u->count], u->count * sizeof *grid);
        if (u->basis == TP_BASIS_NATURAL) {
            solve_line((grid_line){&grid[row * width], 1, u->count}, u->closed, inverse_pivots);
        }
    }
    for (size_t column = 0; column < width && v->basis == TP_BASIS_NATURAL; column++) {
        solve_line((grid_line){&grid[column], width, v->count}, v->closed, inverse_pivots);
    }
    free(inverse_pivots);
    return grid;
}
