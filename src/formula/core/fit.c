#include "formula/core/fit.h"

#include "formula/core/piece.h"
#include "scene/span.h"

/* At 1e-7 a piece of this degree spans about a quarter of a circle. */
enum { USUAL_DEGREE = 7 };

/* A singular point leaves a few; an endless oscillation, ever more. */
enum { MOST_MISFITS = 100 };

typedef struct {
    double from, to;
    bool is_new, must_halve;
} interval;

typedef TP_ARRAY(interval) intervals;

typedef struct {
    const tp_fit_task *task;
    intervals spans[2];
    int degree[2];
    size_t misfits; /* pieces that do not fit and cannot be halved */
    bool spoilt;
} grid;

static int directions_of(const grid *work)
{
    return work->task->is_surface ? 2 : 1;
}

static tp_fit_cell cell_at(const grid *work, size_t column, size_t row)
{
    const interval spans[2] = {work->spans[TP_U].items[column], work->spans[TP_V].items[row]};
    tp_fit_cell cell;
    for (int d = TP_U; d <= TP_V; d++) {
        cell.from.at[d] = spans[d].from;
        cell.to.at[d] = spans[d].to;
        cell.degree[d] = work->degree[d];
        cell.is_narrowest[d] =
            work->degree[d] > 0 && spans[d].to - spans[d].from <= work->task->narrowest[d];
    }
    return cell;
}

static bool start(grid *work)
{
    const tp_fit_task *task = work->task;
    bool ok = task->is_surface || TP_PUSH(work->spans[TP_V], (interval){0});
    for (int d = TP_U; d < directions_of(work); d++) {
        const double *breaks = task->breaks[d].items;
        const size_t last = task->breaks[d].count - 1;
        work->degree[d] = USUAL_DEGREE;
        for (size_t i = 0; ok && i < last; i++) {
            ok = TP_PUSH(work->spans[d], ((interval){breaks[i], breaks[i + 1], .is_new = true}));
        }
    }
    return ok;
}

static void examine(grid *work, size_t column, size_t row)
{
    const tp_fit_cell cell = cell_at(work, column, row);
    tp_fit_piece piece;
    tp_fit_piece_make(&piece, work->task, &cell);
    work->spoilt = work->spoilt || piece.spoilt;
    if (piece.error <= work->task->tolerance) {
        return;
    }
    interval *spans[2] = {&work->spans[TP_U].items[column], &work->spans[TP_V].items[row]};
    const double worst = fmax(piece.error_along[TP_U], piece.error_along[TP_V]);
    for (int d = TP_U; d < directions_of(work); d++) {
        if (!cell.is_narrowest[d] &&
            piece.error_along[d] >= fmax(worst / 16, fmin(worst, work->task->tolerance))) {
            spans[d]->must_halve = true;
        }
    }
    work->misfits += !spans[TP_U]->must_halve && !spans[TP_V]->must_halve &&
                     piece.error > 100 * work->task->tolerance;
}

static bool halve_marked(intervals *spans, bool *changed)
{
    intervals halved = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < spans->count; i++) {
        const interval span = spans->items[i];
        const double middle = (span.from + span.to) / 2;
        *changed = *changed || span.must_halve;
        ok = span.must_halve ? TP_PUSH(halved, ((interval){span.from, middle, .is_new = true})) &&
                                   TP_PUSH(halved, ((interval){middle, span.to, .is_new = true}))
                             : TP_PUSH(halved, ((interval){span.from, span.to, .is_new = false}));
    }
    TP_FREE(*spans);
    *spans = halved;
    return ok;
}

static bool refine(grid *work, size_t room, tp_error *error)
{
    const intervals *spans = work->spans;
    for (bool changed = true; changed;) {
        if (spans[TP_U].count * spans[TP_V].count > room) {
            return tp_fail_too_many(TP_MAX_FORMULA_PIECES, error);
        }
        for (size_t column = 0; column < spans[TP_U].count; column++) {
            for (size_t row = 0; row < spans[TP_V].count; row++) {
                const interval *u = &spans[TP_U].items[column], *v = &spans[TP_V].items[row];
                /* The halves of a cell that is to be halved get their turn in the next round. */
                if ((u->is_new || v->is_new) && !u->must_halve && !v->must_halve) {
                    examine(work, column, row);
                }
            }
        }
        changed = false;
        if (!halve_marked(&work->spans[TP_U], &changed) ||
            !halve_marked(&work->spans[TP_V], &changed)) {
            return TP_FAIL_MEMORY(error);
        }
    }
    return work->misfits <= MOST_MISFITS || tp_fail_too_many(TP_MAX_FORMULA_PIECES, error);
}

/* Puts every piece into `points`, and returns the largest error. Stops at one that is spoilt. */
static double make_pieces(grid *work, tp_vec4 *points)
{
    const size_t degree[2] = {(size_t)work->degree[TP_U], (size_t)work->degree[TP_V]};
    const size_t columns = work->spans[TP_U].count, rows = work->spans[TP_V].count;
    double worst = 0;
    for (size_t i = 0; i < columns * rows; i++) {
        const tp_fit_cell cell = cell_at(work, i / rows, i % rows);
        tp_fit_piece piece;
        tp_fit_piece_make(&piece, work->task, &cell);
        if (piece.spoilt) {
            work->spoilt = true;
            break;
        }
        worst = fmax(worst, piece.error);
        for (size_t k = 0; k < (degree[TP_U] + 1) * (degree[TP_V] + 1); k++) {
            const size_t row = i % rows * degree[TP_V] + k / (degree[TP_U] + 1);
            const size_t column = i / rows * degree[TP_U] + k % (degree[TP_U] + 1);
            points[row * (columns * degree[TP_U] + 1) + column] = piece.net.points[k];
            points[row * (columns * degree[TP_U] + 1) + column].w = 1;
        }
    }
    return worst;
}

/* A line, a parabola or a ruled surface keeps its own low degree. */
static void lower_degree(grid *work, int direction, double rounding)
{
    const size_t spans[2] = {work->spans[TP_U].count, work->spans[TP_V].count};
    for (work->degree[direction] = 1; work->degree[direction] < USUAL_DEGREE;
         work->degree[direction]++) {
        bool exact = true;
        for (size_t i = 0; exact && i < spans[TP_U] * spans[TP_V]; i++) {
            const tp_fit_cell cell = cell_at(work, i / spans[TP_V], i % spans[TP_V]);
            tp_fit_piece piece;
            tp_fit_piece_make(&piece, work->task, &cell);
            exact = !piece.spoilt && piece.error_along[direction] <= rounding &&
                    piece.error <= work->task->tolerance;
        }
        if (exact) {
            return;
        }
    }
}

static bool make_axis(tp_axis *axis, const intervals *spans, int degree)
{
    *axis = (tp_axis){
        .basis = TP_BASIS_BSPLINE, .degree = degree, .count = spans->count * (size_t)degree + 1};
    axis->knot_count = axis->count + (size_t)degree + 1;
    axis->knots = calloc(axis->knot_count, sizeof *axis->knots);
    for (size_t i = 0; axis->knots != NULL && i < spans->count; i++) {
        double *knots = axis->knots + i * (size_t)degree;
        for (int k = i > 0; k < 2 * (degree + 1); k++) {
            knots[k] = k <= degree ? spans->items[i].from : spans->items[i].to;
        }
    }
    return axis->knots != NULL;
}

/* Makes one line of control points the same as another, if it nearly is. Returns the largest move.
 */
static double snap(tp_vec4 *line, size_t stride, const tp_vec4 *to, size_t to_stride, size_t count,
                   double tolerance)
{
    double gap = 0;
    for (size_t i = 0; i < count; i++) {
        gap = fmax(gap, tp_length(tp_sub(tp_xyz(line[i * stride]), tp_xyz(to[i * to_stride]))));
    }
    for (size_t i = 0; gap <= tolerance && i < count; i++) {
        line[i * stride] = to[i * to_stride];
    }
    return gap <= tolerance ? gap : 0;
}

/* Shuts what only rounding keeps open: a border that is one point, and ends that meet. */
static double close_borders(tp_object *shape, int directions, double tolerance)
{
    const size_t counts[2] = {shape->axis[TP_U].count, shape->axis[TP_V].count};
    const size_t strides[2] = {1, counts[TP_U]};
    double moved = 0;
    for (int d = TP_U; d < directions; d++) {
        tp_vec4 *first = shape->points, *last = first + (counts[d] - 1) * strides[d];
        const size_t stride = strides[1 - d], count = counts[1 - d];
        moved = fmax(moved, snap(first, stride, first, 0, count, tolerance));
        moved = fmax(moved, snap(last, stride, last, 0, count, tolerance));
        moved = fmax(moved, snap(last, stride, first, stride, count, tolerance));
    }
    return moved;
}

static bool add_shape(grid *work, tp_fitted *fitted, tp_error *error)
{
    const int directions = directions_of(work);
    tp_object shape = {.form = directions == 1 ? TP_FORM_CURVE : TP_FORM_MESH,
                       .axis[TP_V].count = 1};
    bool ok = true;
    for (int d = TP_U; d < directions; d++) {
        lower_degree(work, d, 1e-3 * work->task->tolerance);
        ok = ok && make_axis(&shape.axis[d], &work->spans[d], work->degree[d]);
    }
    const size_t count = ok ? shape.axis[TP_U].count * shape.axis[TP_V].count : 0;
    shape.points = count > 0 ? calloc(count, sizeof *shape.points) : NULL;
    if (shape.points == NULL) {
        tp_object_free(&shape);
        return TP_FAIL_MEMORY(error);
    }
    const double measured = make_pieces(work, shape.points);
    if (work->spoilt) {
        tp_object_free(&shape);
        return true;
    }
    fitted->error =
        fmax(fitted->error, measured + close_borders(&shape, directions, work->task->tolerance));
    return tp_scene_add(&fitted->shapes, &shape, error);
}

static size_t pieces_in(const tp_scene *scene)
{
    size_t count = scene->patch_count;
    for (size_t i = 0; i < scene->curves.count; i++) {
        count += tp_object_patch_count(&scene->curves.items[i]);
    }
    return count;
}

bool tp_fit(const tp_fit_task *task, tp_fitted *fitted, bool *spoilt, tp_error *error)
{
    grid work = {.task = task};
    const bool ok = (start(&work) || TP_FAIL_MEMORY(error)) &&
                    refine(&work, TP_MAX_FORMULA_PIECES - pieces_in(&fitted->shapes), error) &&
                    (work.spoilt || add_shape(&work, fitted, error));
    *spoilt = *spoilt || work.spoilt;
    TP_FREE(work.spans[TP_U]);
    TP_FREE(work.spans[TP_V]);
    return ok;
}

void tp_fit_task_free(tp_fit_task *task)
{
    TP_FREE(task->breaks[TP_U]);
    TP_FREE(task->breaks[TP_V]);
}
