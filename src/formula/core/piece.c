#include "formula/core/piece.h"

#include "bezier/curve.h"

enum { MOST_SAMPLES = 2 * TP_MAX_ORDER };

/* Even places are nodes, and odd ones are checks. */
typedef struct {
    const tp_fit_task *task;
    const tp_fit_cell *cell;
    int count[2];
    double shares[2][MOST_SAMPLES];
    tp_vec3 points[MOST_SAMPLES][MOST_SAMPLES];
} samples;

static tp_uv parameters_at(const tp_fit_cell *cell, double s, double t)
{
    const double shares[2] = {s, t};
    tp_uv at;
    for (int d = TP_U; d <= TP_V; d++) {
        at.at[d] = shares[d] >= 1
                       ? cell->to.at[d]
                       : cell->from.at[d] + shares[d] * (cell->to.at[d] - cell->from.at[d]);
    }
    return at;
}

static bool take_samples(samples *grid)
{
    for (int d = TP_U; d <= TP_V; d++) {
        const int steps = 2 * grid->cell->degree[d];
        grid->count[d] = steps + 1;
        for (int i = 0; i <= steps; i++) {
            grid->shares[d][i] = i == 0 ? 0 : (1 - cos(TP_PI * i / steps)) / 2;
        }
    }
    bool ok = true;
    for (int i = 0; ok && i < grid->count[TP_U]; i++) {
        for (int j = 0; ok && j < grid->count[TP_V]; j++) {
            const tp_uv at =
                parameters_at(grid->cell, grid->shares[TP_U][i], grid->shares[TP_V][j]);
            ok = grid->task->point(grid->task->context, at, &grid->points[i][j]);
        }
    }
    return ok;
}

static void interpolate(tp_bezier_patch *net, const samples *grid)
{
    const int *degree = grid->cell->degree;
    const ptrdiff_t strides[2] = {1, degree[TP_U] + 1};
    for (ptrdiff_t j = 0; j <= degree[TP_V]; j++) {
        for (ptrdiff_t i = 0; i <= degree[TP_U]; i++) {
            const tp_vec3 point = grid->points[2 * i][2 * j];
            net->points[j * strides[TP_V] + i] = (tp_vec4){point.x, point.y, point.z, 1};
        }
    }
    for (int d = TP_U; d <= TP_V; d++) {
        net->degree[d] = degree[d];
        double nodes[TP_MAX_ORDER];
        for (ptrdiff_t i = 0; i <= degree[d]; i++) {
            nodes[i] = grid->shares[d][2 * i];
        }
        for (int line = 0; degree[d] > 1 && line <= degree[1 - d]; line++) {
            tp_vec4 *row = net->points + line * strides[1 - d];
            const tp_vec4 ends[2] = {row[0], row[degree[d] * strides[d]]};
            tp_bezier_row_interpolate(row, strides[d], degree[d], nodes);
            row[0] = ends[0];
            row[degree[d] * strides[d]] = ends[1];
        }
    }
}

static double distance_to_segment(tp_vec3 point, tp_vec3 from, tp_vec3 to)
{
    const tp_vec3 chord = tp_sub(to, from);
    const double share =
        fmin(fmax(tp_dot(tp_sub(point, from), chord) / tp_dot(chord, chord), 0), 1);
    return tp_length(tp_sub(point, tp_add(from, tp_scale(chord, share))));
}

/* To the line of the net that runs through `at`. Where the function's speed has no bound, as that
 * of sqrt(x) at 0, no polynomial keeps its parameter, but it may well keep its shape. */
static double distance_to_line(const tp_bezier_patch *net, tp_uv at, int direction, tp_vec3 point)
{
    enum { STEPS = 16 };
    double least = INFINITY;
    tp_vec3 last = {0};
    for (int i = 0; i <= STEPS; i++) {
        at.at[direction] = (double)i / STEPS;
        const tp_vec3 next = tp_xyz(tp_bezier_patch_at(net, at.at[TP_U], at.at[TP_V]));
        least = fmin(least, distance_to_segment(point, i > 0 ? last : next, next));
        last = next;
    }
    return least;
}

static double error_at(const tp_fit_piece *piece, const samples *grid, tp_uv shares, tp_vec3 point)
{
    const tp_vec4 fitted = tp_bezier_patch_at(&piece->net, shares.at[TP_U], shares.at[TP_V]);
    double error = tp_length(tp_sub(tp_xyz(fitted), point));
    for (int d = TP_U; d <= TP_V; d++) {
        if (grid->cell->is_narrowest[d] && error > grid->task->tolerance) {
            error = fmin(error, distance_to_line(&piece->net, shares, d, point));
        }
    }
    return error;
}

static void check_between_nodes(tp_fit_piece *piece, const samples *grid)
{
    for (int i = 0; i < grid->count[TP_U]; i++) {
        for (int j = 1 - i % 2; j < grid->count[TP_V]; j += 2 - i % 2) {
            const tp_uv shares = {{grid->shares[TP_U][i], grid->shares[TP_V][j]}};
            const double error = error_at(piece, grid, shares, grid->points[i][j]);
            piece->error = fmax(piece->error, error);
            if (i % 2 != j % 2) {
                piece->error_along[j % 2] = fmax(piece->error_along[j % 2], error);
            }
        }
    }
}

/* Finds the narrow features that slip between the nodes of a wide piece. */
static void check_at_spacing(tp_fit_piece *piece, const samples *grid)
{
    int count[2];
    for (int d = TP_U; d <= TP_V; d++) {
        const double width = grid->cell->to.at[d] - grid->cell->from.at[d];
        count[d] =
            grid->task->spacing[d] > 0 ? (int)fmax(ceil(width / grid->task->spacing[d]), 1) : 1;
    }
    const int wider = count[TP_V] > count[TP_U] ? TP_V : TP_U;
    for (int i = 0; count[wider] > grid->cell->degree[wider] && i < count[TP_U] * count[TP_V];
         i++) {
        const int column = i / count[TP_V];
        const tp_uv shares = {
            {(column + 0.5) / count[TP_U], (i % count[TP_V] + 0.5) / count[TP_V]}};
        tp_vec3 point;
        if (!grid->task->point(grid->task->context,
                               parameters_at(grid->cell, shares.at[TP_U], shares.at[TP_V]),
                               &point)) {
            piece->spoilt = true;
            return;
        }
        piece->error = fmax(piece->error, error_at(piece, grid, shares, point));
    }
    if (piece->error > grid->task->tolerance) {
        piece->error_along[wider] = piece->error;
    }
}

/* Asks about the longest step between two samples along the direction. */
static bool holds_jump(const samples *grid, int direction)
{
    const int di = direction == TP_U, dj = direction == TP_V;
    double longest = 0;
    tp_uv ends[2] = {0};
    for (int i = 0; i + di < grid->count[TP_U]; i++) {
        for (int j = 0; j + dj < grid->count[TP_V]; j++) {
            const double step = tp_length(tp_sub(grid->points[i + di][j + dj], grid->points[i][j]));
            if (step > longest) {
                longest = step;
                ends[0] = parameters_at(grid->cell, grid->shares[TP_U][i], grid->shares[TP_V][j]);
                ends[1] = parameters_at(grid->cell, grid->shares[TP_U][i + di],
                                        grid->shares[TP_V][j + dj]);
            }
        }
    }
    return longest > grid->task->tolerance && grid->task->is_new_jump != NULL &&
           grid->task->is_new_jump(grid->task->context, ends[0], ends[1], direction);
}

void tp_fit_piece_make(tp_fit_piece *piece, const tp_fit_task *task, const tp_fit_cell *cell)
{
    samples grid = {.task = task, .cell = cell};
    piece->error = piece->error_along[TP_U] = piece->error_along[TP_V] = 0;
    piece->spoilt = !take_samples(&grid) || (cell->is_narrowest[TP_U] && holds_jump(&grid, TP_U)) ||
                    (cell->is_narrowest[TP_V] && holds_jump(&grid, TP_V));
    if (piece->spoilt) {
        return;
    }
    interpolate(&piece->net, &grid);
    check_between_nodes(piece, &grid);
    if (piece->error <= task->tolerance) {
        check_at_spacing(piece, &grid);
    }
}
