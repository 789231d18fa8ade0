/* Every cell of a grid in which the equations change sign gives a seed on the curve. A branch is
 * traced from each seed that no earlier one has passed through. */
#include "formula/implicit/trace.h"

enum { PLANE_CELLS = 512, SPACE_CELLS = 64, MOST_SEEDS_PASSED_AGAIN = 8 };

static const double least_cosine = 0.995; /* of the turn in one step */
static const double shortest_step = 1e-9;

typedef struct {
    tp_trace_point point;
    size_t cell;
    bool is_passed;
} seed;

typedef struct {
    tp_locus *locus;
    tp_locus_grid grid;
    double cell_width;
    TP_ARRAY(seed) seeds; /* by cell */
    tp_branches *branches;
} tracer;

/* One way from a seed. */
typedef struct {
    tp_branch *branch;
    double sense;
    size_t first, last_fresh; /* points: at the seed, and after the last seed that was new */
    size_t passed_again;      /* seeds since then */
} walk;

static bool is_in_cube(tp_vec3 place)
{
    return tp_boxes_overlap(tp_box_grown((tp_box){{0, 0, 0}, {1, 1, 1}}, 1e-10),
                            (tp_box){place, place});
}

static bool changes_sign(const tp_locus_grid *grid, const int cell[3])
{
    double low[2] = {INFINITY, INFINITY}, high[2] = {-INFINITY, -INFINITY};
    for (int corner = 0; corner < (grid->cells[2] > 0 ? 8 : 4); corner++) {
        const int at[3] = {cell[0] + corner % 2, cell[1] + corner / 2 % 2, cell[2] + corner / 4};
        for (int i = 0; i < 2; i++) {
            low[i] = fmin(low[i], grid->values[tp_locus_node_number(grid, at)][i]);
            high[i] = fmax(high[i], grid->values[tp_locus_node_number(grid, at)][i]);
        }
    }
    return low[0] <= 0 && high[0] >= 0 && low[1] <= 0 && high[1] >= 0;
}

static void cell_of(const tp_locus_grid *grid, tp_vec3 place, int cell[3])
{
    const double at[3] = {place.x, place.y, place.z};
    for (int k = 0; k < 3; k++) {
        cell[k] = (int)fmin(fmax(at[k] * grid->cells[k], 0), grid->cells[k]);
    }
}

static int compare_seeds(const void *first, const void *second)
{
    const seed *a = first, *b = second;
    if (a->cell != b->cell) {
        return a->cell < b->cell ? -1 : 1;
    }
    const tp_vec3 apart = tp_sub(a->point.place, b->point.place);
    const double order = apart.x + 3 * apart.y + 9 * apart.z;
    return (order > 0) - (order < 0);
}

static bool find_seeds(tracer *work)
{
    const int *cells = work->grid.cells;
    const int layers = cells[2] > 0 ? cells[2] : 1;
    bool ok = true;
    for (int i = 0; ok && i < cells[0] * cells[1] * layers; i++) {
        int cell[3] = {i % cells[0], i / cells[0] % cells[1], i / cells[0] / cells[1]};
        if (!changes_sign(&work->grid, cell)) {
            continue;
        }
        const int opposite[3] = {cell[0] + 1, cell[1] + 1, cell[2] + (cells[2] > 0)};
        const tp_vec3 middle = tp_box_centre(
            (tp_box){tp_locus_node(&work->grid, cell), tp_locus_node(&work->grid, opposite)});
        seed found = {0};
        if (tp_trace_correct(work->locus, middle, (tp_vec3){0}, work->cell_width,
                             2 * work->cell_width, &found.point) &&
            is_in_cube(found.point.place)) {
            cell_of(&work->grid, found.point.place, cell);
            found.cell = tp_locus_node_number(&work->grid, cell);
            ok = TP_PUSH(work->seeds, found);
        }
    }
    if (work->seeds.count > 0) {
        qsort(work->seeds.items, work->seeds.count, sizeof(seed), compare_seeds);
    }
    return ok;
}

static size_t first_seed_from(const tracer *work, size_t cell)
{
    size_t low = 0;
    for (size_t high = work->seeds.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (work->seeds.items[middle].cell < cell) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* How far along a step it passes through the place, or NAN if it does not. */
static double share_at(tp_trace_point from, tp_trace_point to, tp_vec3 place, tp_trace_point *foot)
{
    const tp_vec3 chord = tp_sub(to.place, from.place);
    const double share = tp_dot(tp_sub(place, from.place), chord) / tp_dot(chord, chord);
    if (!(share > -1e-3 && share < 1 + 1e-3)) {
        return NAN;
    }
    *foot = tp_trace_between(from, to, share);
    return tp_length(tp_sub(foot->place, place)) < 5e-3 * tp_length(chord) + 1e-8 ? share : NAN;
}

static void pass_seed(seed *candidate, walk *way, tp_trace_point from, tp_trace_point to)
{
    tp_trace_point foot;
    const double share = share_at(from, to, candidate->point.place, &foot);
    if (isnan(share) ||
        way->sense * tp_dot(foot.tangent, candidate->point.tangent) < least_cosine) {
        return;
    }
    if (!candidate->is_passed) {
        way->last_fresh = way->branch->points.count + 1;
        way->passed_again = 0;
    } else if (share > 0.01 && share < 0.99) {
        way->passed_again++;
    }
    candidate->is_passed = true;
}

static void pass_seeds(tracer *work, walk *way, tp_trace_point from, tp_trace_point to)
{
    const tp_box box = tp_box_grown(tp_box_with((tp_box){from.place, from.place}, to.place),
                                    0.05 * work->cell_width);
    int low[3], high[3], at[3];
    cell_of(&work->grid, box.min, low);
    cell_of(&work->grid, box.max, high);
    for (at[0] = low[0], at[2] = low[2]; at[2] <= high[2]; at[2]++) {
        for (at[1] = low[1]; at[1] <= high[1]; at[1]++) {
            const size_t row = tp_locus_node_number(&work->grid, at);
            for (size_t i = first_seed_from(work, row);
                 i < work->seeds.count &&
                 work->seeds.items[i].cell <= row + (size_t)(high[0] - low[0]);
                 i++) {
                pass_seed(&work->seeds.items[i], way, from, to);
            }
        }
    }
}

/* Shortens the step if it reaches the branch's own start, or a point where another one ends. */
static bool arrives(const tracer *work, walk *way, tp_trace_point from, tp_trace_point *to)
{
    tp_branch *branch = way->branch;
    const tp_trace_point start = branch->points.items[0];
    tp_trace_point foot;
    if (way->sense > 0 && branch->points.count > 2 &&
        !isnan(share_at(from, *to, start.place, &foot)) &&
        tp_dot(foot.tangent, start.tangent) > least_cosine) {
        *to = start;
        branch->is_closed = true;
        return true;
    }
    for (size_t i = 0; i < 2 * work->branches->count; i++) {
        const tp_branch *other = &work->branches->items[i / 2];
        const tp_vec3 end = other->points.items[i % 2 == 0 ? 0 : other->points.count - 1].place;
        if (!other->is_closed && share_at(from, *to, end, &foot) > 1e-3 &&
            tp_length(tp_sub(foot.place, end)) < 1e-6) {
            *to = foot;
            return true;
        }
    }
    return false;
}

static bool try_step(const tracer *work, double sense, tp_trace_point from, double length,
                     tp_trace_point *to)
{
    const tp_vec3 guess = tp_add(from.place, tp_scale(from.tangent, length));
    if (!tp_trace_correct(work->locus, guess, from.tangent, length, 0.07 * length, to)) {
        return false;
    }
    to->tangent = tp_scale(to->tangent, sense);
    return is_in_cube(to->place) && tp_dot(to->tangent, from.tangent) > least_cosine;
}

/* From the branch's last point. The steps shrink toward whatever ends it. */
static bool follow(tracer *work, tp_branch *branch, double sense)
{
    walk way = {branch, sense, branch->points.count, branch->points.count, 0};
    bool has_arrived = false;
    for (double length = work->cell_width / 4;
         length > shortest_step && !has_arrived && way.passed_again < MOST_SEEDS_PASSED_AGAIN;) {
        const tp_trace_point from = branch->points.items[branch->points.count - 1];
        tp_trace_point to;
        if (!try_step(work, sense, from, length, &to)) {
            length /= 2;
            continue;
        }
        has_arrived = arrives(work, &way, from, &to);
        pass_seeds(work, &way, from, to);
        if (!TP_PUSH(branch->points, to)) {
            return false;
        }
        length = fmin(1.3 * length, work->cell_width);
    }
    /* It has run onto a branch that is known. */
    if (way.passed_again >= MOST_SEEDS_PASSED_AGAIN ||
        (way.passed_again > 0 && way.last_fresh <= way.first + 1)) {
        branch->points.count = way.last_fresh > way.first + 1 ? way.last_fresh : way.first;
        branch->is_closed = false;
    }
    return true;
}

void tp_branch_reverse(tp_branch *branch)
{
    tp_trace_point *points = branch->points.items;
    const size_t count = branch->points.count;
    for (size_t i = 0; 2 * i < count; i++) {
        const tp_trace_point early = points[i], late = points[count - 1 - i];
        points[i] = (tp_trace_point){late.place, tp_scale(late.tangent, -1)};
        points[count - 1 - i] = (tp_trace_point){early.place, tp_scale(early.tangent, -1)};
    }
}

static bool is_more_than_a_point(const tp_branch *branch)
{
    tp_box box = tp_box_empty();
    for (size_t i = 0; i < branch->points.count; i++) {
        box = tp_box_with(box, branch->points.items[i].place);
    }
    return tp_box_diagonal(box) > 2 * TP_TRACE_JOIN_DISTANCE;
}

static bool trace_from(tracer *work, seed *start)
{
    tp_branch branch = {0};
    start->is_passed = true;
    bool ok = TP_PUSH(branch.points, start->point) && follow(work, &branch, 1);
    if (ok && !branch.is_closed) {
        tp_branch_reverse(&branch);
        ok = follow(work, &branch, -1);
        tp_branch_reverse(&branch);
    }
    const bool is_kept = ok && is_more_than_a_point(&branch);
    if (is_kept && TP_PUSH(*work->branches, branch)) {
        return true;
    }
    TP_FREE(branch.points);
    return ok && !is_kept;
}

bool tp_trace(tp_locus *locus, tp_branches *branches)
{
    const bool is_plane = locus->formula->kind == TP_IMPLICIT_CURVE;
    const int cells = is_plane ? PLANE_CELLS : SPACE_CELLS;
    tracer work = {.locus = locus,
                   .grid.cells = {cells, cells, is_plane ? 0 : cells},
                   .cell_width = 1.0 / cells,
                   .branches = branches};
    bool ok = tp_locus_sample(locus, &work.grid) && find_seeds(&work);
    for (size_t i = 0; ok && i < work.seeds.count && branches->count <= TP_MAX_BRANCHES; i++) {
        ok = work.seeds.items[i].is_passed || trace_from(&work, &work.seeds.items[i]);
    }
    free((void *)work.grid.values);
    TP_FREE(work.seeds);
    return ok;
}

void tp_branches_free(tp_branches *branches)
{
    for (size_t i = 0; i < branches->count; i++) {
        TP_FREE(branches->items[i].points);
    }
    TP_FREE(*branches);
}
