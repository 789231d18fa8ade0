#include "reference/dice.h"

#include "bezier/degree.h"
#include "view/detail.h"

enum {
    SAMPLES = TP_REF_MAX_GRID, /* each way over a cell */
    LAST = SAMPLES - 1,
    MIDDLE = LAST / 2,
    MAX_HALVINGS = 46,
    MAX_CELLS = 1 << 24,
};

/* The error between samples can exceed that at them. */
static const double sampled_share_of_tolerance = 0.85;

typedef struct {
    double parameter[2][SAMPLES];
    tp_vec3 point[SAMPLES][SAMPLES]; /* eye space, [t][s] */
    int halvings[2];
    /* For the first and last edge along each direction: whether a neighbour may have kept this
     * edge, or a longer one that holds it, whole. */
    bool may_be_whole[2][2];
} dice_cell;

typedef struct {
    const tp_ref_dicer *dicer;
    const tp_ref_patch *patch;
    double low[2], high[2]; /* the picture and its margin, in eye space at depth 1 */
    size_t cells;
} dice_job;

tp_ref_vertex tp_ref_vertex_between(const tp_ref_vertex *a, const tp_ref_vertex *b, double share)
{
    return (tp_ref_vertex){
        {a->st[0] + share * (b->st[0] - a->st[0]), a->st[1] + share * (b->st[1] - a->st[1])},
        tp_add(a->position, tp_scale(tp_sub(b->position, a->position), share)),
    };
}

/* fmax and fmin are calls into libm, too slow for the loops over samples. */
static double larger(double a, double b)
{
    return a > b ? a : b;
}

static double smaller(double a, double b)
{
    return a < b ? a : b;
}

/* Sample `along` of line `across` of those that run in `direction`. */
static tp_vec3 point_on(const dice_cell *cell, int direction, int across, int along)
{
    return direction == TP_U ? cell->point[across][along] : cell->point[along][across];
}

static tp_ref_vertex vertex_on(const dice_cell *cell, int direction, int across, int along)
{
    tp_ref_vertex vertex = {.position = point_on(cell, direction, across, along)};
    vertex.st[direction] = cell->parameter[direction][along];
    vertex.st[1 - direction] = cell->parameter[1 - direction][across];
    return vertex;
}

static void emit_quad(const dice_job *job, const tp_ref_vertex low[2], const tp_ref_vertex high[2])
{
    job->dicer->emit(job->dicer->user, job->patch, (tp_ref_vertex[]){low[0], low[1], high[1]});
    job->dicer->emit(job->dicer->user, job->patch, (tp_ref_vertex[]){low[0], high[1], high[0]});
}

static void sample_cell(const dice_job *job, dice_cell *cell)
{
    tp_vec3 positions[SAMPLES * SAMPLES];
    tp_ref_patch_grid(job->patch, cell->parameter[TP_U], SAMPLES, cell->parameter[TP_V], SAMPLES,
                      positions);
    for (int j = 0; j < SAMPLES; j++) {
        for (int i = 0; i < SAMPLES; i++) {
            cell->point[j][i] = tp_view_to_eye(job->dicer->view, positions[j * SAMPLES + i]);
        }
    }
}

/* The square of how far an offset from `exact` shows, across the line of sight or along it. */
static double visible_offset_squared(const dice_job *job, tp_vec3 exact, tp_vec3 offset)
{
    const tp_view *view = job->dicer->view;
    if (!view->ortho) {
        const double lean = 1 / larger(exact.z, view->near);
        offset.x -= offset.z * smaller(larger(exact.x * lean, job->low[0]), job->high[0]);
        offset.y -= offset.z * smaller(larger(exact.y * lean, job->low[1]), job->high[1]);
    }
    const double depth = offset.z / TP_DEPTH_ALLOWANCE;
    return larger(offset.x * offset.x + offset.y * offset.y, depth * depth);
}

/* The tolerance in model units for points no nearer than `depth`, but never below rounding. */
static double allowance_at(const dice_job *job, double depth)
{
    const tp_view *view = job->dicer->view;
    const double pixels = sampled_share_of_tolerance * job->dicer->tolerance;
    return larger(pixels * tp_view_pixel_size(view, larger(depth, view->near)),
                  16 * job->patch->rounding);
}

/* How far one line of samples strays from its chord. */
static double line_error(const dice_job *job, const dice_cell *cell, int direction, int across)
{
    const tp_vec3 start = point_on(cell, direction, across, 0);
    const tp_vec3 chord = tp_sub(point_on(cell, direction, across, LAST), start);
    double worst = 0;
    for (int k = 1; k < LAST; k++) {
        const tp_vec3 exact = point_on(cell, direction, across, k);
        const tp_vec3 flat = tp_add(start, tp_scale(chord, (double)k / LAST));
        worst = larger(worst, visible_offset_squared(job, exact, tp_sub(flat, exact)));
    }
    return sqrt(worst);
}

/* True for any edge of a finished cell, with room for a neighbour that rounds otherwise. */
static bool edge_is_flat(const dice_job *job, const dice_cell *cell, int direction, int across)
{
    double nearest = INFINITY;
    for (int k = 0; k < SAMPLES; k++) {
        nearest = smaller(nearest, point_on(cell, direction, across, k).z);
    }
    return line_error(job, cell, direction, across) <=
           1.01 * allowance_at(job, nearest) + 16 * job->patch->rounding;
}

typedef struct {
    double error;     /* of the two triangles, as it shows */
    double deviation; /* of the two triangles, in space */
    double nearest, furthest;
} cell_measure;

static cell_measure measure_cell(const dice_job *job, const dice_cell *cell)
{
    const tp_vec3 origin = cell->point[0][0];
    const tp_vec3 diagonal = tp_sub(cell->point[LAST][LAST], origin);
    const tp_vec3 below = tp_sub(cell->point[0][LAST], origin);
    const tp_vec3 above = tp_sub(cell->point[LAST][0], origin);
    cell_measure measure = {.nearest = INFINITY, .furthest = -INFINITY};
    for (int j = 0; j < SAMPLES; j++) {
        for (int i = 0; i < SAMPLES; i++) {
            const tp_vec3 exact = cell->point[j][i];
            const tp_vec3 flat = i > j ? tp_add(tp_scale(diagonal, j), tp_scale(below, i - j))
                                       : tp_add(tp_scale(diagonal, i), tp_scale(above, j - i));
            const tp_vec3 offset = tp_sub(tp_scale(flat, 1.0 / LAST), tp_sub(exact, origin));
            measure.error = larger(measure.error, visible_offset_squared(job, exact, offset));
            measure.deviation = larger(measure.deviation, tp_dot(offset, offset));
            measure.nearest = smaller(measure.nearest, exact.z);
            measure.furthest = larger(measure.furthest, exact.z);
        }
    }
    measure.error = sqrt(measure.error);
    measure.deviation = sqrt(measure.deviation);
    return measure;
}

/* A bit for each side of the view beyond which a ball lies. */
static unsigned sides_passed(const dice_job *job, tp_vec3 centre, double radius)
{
    const double across[2] = {centre.x, centre.y};
    const bool ortho = job->dicer->view->ortho;
    const double depth = ortho ? 1 : centre.z;
    const double depth_radius = ortho ? 0 : radius;
    unsigned sides = 0;
    for (int d = 0; d < 2; d++) {
        const bool low =
            across[d] + radius < job->low[d] * depth - fabs(job->low[d]) * depth_radius;
        const bool high =
            across[d] - radius > job->high[d] * depth + fabs(job->high[d]) * depth_radius;
        sides = sides << 2U | (low ? 1U : 0U) | (high ? 2U : 0U);
    }
    return sides;
}

/* Between its samples the surface strays far less than the samples do from the triangles. */
static bool is_out_of_view(const dice_job *job, const dice_cell *cell, const cell_measure *measure)
{
    const double near = job->dicer->view->near;
    const double depth_slack = 2 * TP_DEPTH_ALLOWANCE * allowance_at(job, near);
    if (measure->furthest + measure->deviation + depth_slack < near) {
        return true;
    }
    unsigned sides = ~0U;
    for (int k = 0; k < SAMPLES * SAMPLES && sides; k++) {
        sides &= sides_passed(job, cell->point[k / SAMPLES][k % SAMPLES], measure->deviation);
    }
    return sides != 0;
}

static tp_vec3 middle_chord(const dice_cell *cell, int direction)
{
    return tp_sub(point_on(cell, direction, MIDDLE, LAST), point_on(cell, direction, MIDDLE, 0));
}

static int direction_to_halve(const dice_job *job, const dice_cell *cell,
                              const cell_measure *measure)
{
    const tp_view *view = job->dicer->view;
    const tp_vec3 u = middle_chord(cell, TP_U);
    const tp_vec3 v = middle_chord(cell, TP_V);
    /* The whole cell is held to the tolerance of its nearest point, so part near from far. */
    const double depth_run = larger(fabs(u.z), fabs(v.z));
    if (!view->ortho && depth_run > 2 * larger(measure->nearest, view->near) &&
        2 * depth_run > measure->furthest - measure->nearest) {
        return fabs(u.z) > fabs(v.z) ? TP_U : TP_V;
    }
    double bend[2] = {0, 0};
    for (int d = 0; d < 2; d++) {
        for (int across = 0; across < SAMPLES; across += MIDDLE) {
            bend[d] = larger(bend[d], line_error(job, cell, d, across));
        }
    }
    if (larger(bend[TP_U], bend[TP_V]) > measure->error / 4) {
        return bend[TP_U] > bend[TP_V] ? TP_U : TP_V;
    }
    /* Either halving halves a twist. */
    if (cell->halvings[TP_U] == cell->halvings[TP_V]) {
        return tp_dot(u, u) > tp_dot(v, v) ? TP_U : TP_V;
    }
    return cell->halvings[TP_U] < cell->halvings[TP_V] ? TP_U : TP_V;
}

/* Fills the gap between an edge and its halves. The middle corner claims a parameter a hair inside
 * the cell, so that the sliver's centroid tells its patch. */
static void emit_sliver(const dice_job *job, const dice_cell *cell, int direction, int across)
{
    const bool forward = (direction == TP_U) == (across == LAST);
    tp_ref_vertex corners[3] = {
        vertex_on(cell, direction, across, forward ? LAST : 0),
        vertex_on(cell, direction, across, MIDDLE),
        vertex_on(cell, direction, across, forward ? 0 : LAST),
    };
    double *sideways = &corners[1].st[1 - direction];
    *sideways += 1e-6 * (cell->parameter[1 - direction][MIDDLE] - *sideways);
    job->dicer->emit(job->dicer->user, job->patch, corners);
}

static void spread_parameters(double parameter[SAMPLES], double start, double end)
{
    for (int k = 0; k < SAMPLES; k++) {
        parameter[k] = start + (end - start) * k / LAST;
    }
}

/* Pushes both halves, yet to be sampled, in the place of the cell on top of the stack. */
static void halve(const dice_job *job, dice_cell *top, int direction)
{
    for (int side = 0; side < 2; side++) {
        bool *may_be_whole = &top->may_be_whole[direction][side];
        *may_be_whole = *may_be_whole || edge_is_flat(job, top, direction, side * LAST);
        if (*may_be_whole) {
            emit_sliver(job, top, direction, side * LAST);
        }
    }
    top->halvings[direction]++;
    top[1] = top[0];
    const double *whole = top->parameter[direction];
    const double cuts[3] = {whole[0], whole[MIDDLE], whole[LAST]};
    for (int half = 0; half < 2; half++) {
        spread_parameters(top[half].parameter[direction], cuts[half], cuts[half + 1]);
        top[half].may_be_whole[1 - direction][1 - half] = false;
    }
}

/* A measure of how often the patch can turn: its degree, and more under a lattice. */
static int degree_of(const tp_ref_patch *patch, int direction)
{
    const int *count = patch->lattice->count;
    return patch->exact->degree[direction] + (int)fmax(count[0], fmax(count[1], count[2]));
}

enum { FINISHED = -1 };

/* Emits or culls the cell, or else returns the direction in which to halve it. */
static int finish_cell(const dice_job *job, const dice_cell *cell)
{
    /* The samples can be trusted with a cubic's worth of wiggles. */
    for (int d = 0; d < 2; d++) {
        if (cell->halvings[d] < 3 && degree_of(job->patch, d) > 3 << cell->halvings[d]) {
            return d;
        }
    }
    const cell_measure measure = measure_cell(job, cell);
    if (is_out_of_view(job, cell, &measure)) {
        return FINISHED;
    }
    if (measure.error > allowance_at(job, measure.nearest)) {
        const int direction = direction_to_halve(job, cell, &measure);
        if (cell->halvings[direction] < MAX_HALVINGS) {
            return direction;
        }
    }
    emit_quad(job, (tp_ref_vertex[]){vertex_on(cell, TP_U, 0, 0), vertex_on(cell, TP_U, 0, LAST)},
              (tp_ref_vertex[]){vertex_on(cell, TP_U, LAST, 0), vertex_on(cell, TP_U, LAST, LAST)});
    return FINISHED;
}

static bool dice_adaptively(dice_job *job, tp_error *error)
{
    dice_cell stack[2 * MAX_HALVINGS + 1];
    stack[0] = (dice_cell){0};
    spread_parameters(stack[0].parameter[TP_U], 0, 1);
    spread_parameters(stack[0].parameter[TP_V], 0, 1);
    for (size_t count = 1; count > 0;) {
        if (++job->cells > MAX_CELLS) {
            return TP_FAIL(error, TP_ERROR_INPUT,
                           "patch %zu needs more than %d triangles to come within %g pixels",
                           job->patch->index, MAX_CELLS, job->dicer->tolerance);
        }
        dice_cell *top = &stack[count - 1];
        sample_cell(job, top);
        const int direction = finish_cell(job, top);
        if (direction == FINISHED) {
            count--;
        } else {
            halve(job, top, direction);
            count++;
        }
    }
    return true;
}

bool tp_ref_dice(const tp_ref_dicer *dicer, const tp_ref_patch *patch, tp_error *error)
{
    const tp_view *view = dicer->view;
    const double margin = dicer->margin + dicer->tolerance;
    dice_job job = {
        .dicer = dicer,
        .patch = patch,
        .low = {(-margin - view->centre_x) / view->focal,
                (view->centre_y - view->height - margin) / view->focal},
        .high = {(view->width + margin - view->centre_x) / view->focal,
                 (view->centre_y + margin) / view->focal},
    };
    return dice_adaptively(&job, error);
}
