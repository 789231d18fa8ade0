#include "formula/parametric/sheet.h"

enum { EASE_START = 1U, EASE_END = 2U, MOST_SEEDS = 1000 };

/* From the parameters of the fit to those of the formula. */
typedef struct {
    tp_sheet sheet;
    tp_fit_task task;
    unsigned ease_u;
    unsigned char *ease_runs;
} mapping;

/* A shape that leaves its border as sqrt does is smooth in a parameter that starts as a square. */
static double ease(double share, unsigned ends)
{
    const double start = (ends & EASE_START) != 0 ? 0 : TP_PI / 2;
    const double end = (ends & EASE_END) != 0 ? TP_PI : TP_PI / 2;
    return ends == 0 ? share
                     : (cos(start) - cos(start + share * (end - start))) / (cos(start) - cos(end));
}

/* Exact at both ends. */
static double between(double from, double to, double share)
{
    return share >= 1 ? to : from + share * (to - from);
}

static void sow(tp_columns *columns, int direction, double parameter)
{
    if (columns->seeds[direction].count < MOST_SEEDS &&
        !TP_PUSH(columns->seeds[direction], parameter)) {
        columns->failed = true;
    }
}

/* NULL if the slab is not the same there. Next to its ends that is rounding, and they stand in. */
static const tp_column *column_at(const tp_sheet *sheet, double *u)
{
    const double near = 1e-11 * tp_sampler_width(sheet->columns->sampler, TP_U);
    const double tries[2] = {*u, *u - sheet->from < sheet->to - *u ? sheet->from : sheet->to};
    for (int i = 0; i < 2 && fabs(tries[i] - *u) < near; i++) {
        const size_t index = tp_columns_at(sheet->columns, tries[i]);
        if (tp_columns_are_alike(&sheet->columns->all.items[index], &sheet->like)) {
            *u = tries[i];
            return &sheet->columns->all.items[index];
        }
    }
    sow(sheet->columns, TP_U, *u);
    return NULL;
}

static bool to_formula(const mapping *map, tp_uv *at)
{
    const tp_sheet *sheet = &map->sheet;
    if (sheet->is_rectangle) {
        return true;
    }
    const double along = (at->at[TP_U] - sheet->from) / (sheet->to - sheet->from);
    at->at[TP_U] = between(sheet->from, sheet->to, ease(along, map->ease_u));
    const tp_column *column = column_at(sheet, &at->at[TP_U]);
    if (column == NULL) {
        return false;
    }
    const double *breaks = map->task.breaks[TP_V].items;
    size_t run = 0;
    while (run + 1 < sheet->count && at->at[TP_V] >= breaks[run + 1]) {
        run++;
    }
    const double across = (at->at[TP_V] - breaks[run]) / (breaks[run + 1] - breaks[run]);
    const tp_run ends = column->runs.items[sheet->first + run];
    at->at[TP_V] = between(ends.from, ends.to, ease(across, map->ease_runs[run]));
    return true;
}

static bool point_at(void *context, tp_uv at, tp_vec3 *point)
{
    const mapping *map = context;
    tp_columns *columns = map->sheet.columns;
    if (!to_formula(map, &at)) {
        return false;
    }
    /* Rounding frays the edge of a region, so a place next to this one will do. */
    const int along = columns->sampler->directions - 1;
    const double step = 1e-16 * tp_sampler_width(columns->sampler, along);
    for (int i = 0; i < 23; i++) {
        tp_uv beside = at;
        beside.at[along] += i == 0 ? 0 : ldexp(i % 2 == 0 ? step : -step, (i - 1) / 2);
        const tp_sample sample = tp_sample_at(columns->sampler, beside);
        if (tp_branch_has_points(sample.branch)) {
            *point = sample.point;
            return true;
        }
    }
    for (int d = TP_U; d <= along; d++) {
        sow(columns, d, at.at[d]);
    }
    return false;
}

static bool is_new_jump(void *context, tp_uv from, tp_uv to, int direction)
{
    const mapping *map = context;
    tp_columns *columns = map->sheet.columns;
    tp_sampler *sampler = columns->sampler;
    const tp_numbers *breaks = &map->task.breaks[direction];
    const double near = 1e-11 * tp_sampler_width(sampler, direction);
    if (!to_formula(map, &from) || !to_formula(map, &to)) {
        return true;
    }
    tp_sampler_narrow(sampler, &from, &to, direction);
    const double place = to.at[direction];
    if (place - breaks->items[0] < near || breaks->items[breaks->count - 1] - place < near ||
        !tp_sampler_jumps(sampler, from, to, direction, map->task.tolerance)) {
        return false;
    }
    bool is_known = false;
    for (size_t i = 0; i < sampler->jumps[direction].count; i++) {
        is_known = is_known || fabs(sampler->jumps[direction].items[i] - place) < near;
    }
    if (!is_known && sampler->jumps[direction].count < MOST_SEEDS &&
        !TP_PUSH(sampler->jumps[direction], place)) {
        columns->failed = true;
    }
    return !is_known;
}

/* Whether the points leave `at` faster than any straight line, on the way to `toward`. */
static bool is_steep(mapping *map, tp_uv at, int direction, double toward)
{
    tp_vec3 points[3];
    for (int i = 0; i < 3; i++) {
        tp_uv place = at;
        place.at[direction] += 1e-7 * i * i * (toward - at.at[direction]);
        if (!point_at(map, place, &points[i])) {
            return false;
        }
    }
    return tp_length(tp_sub(points[2], points[0])) < 3.5 * tp_length(tp_sub(points[1], points[0]));
}

static unsigned steep_ends(mapping *map, int direction, double from, double to, double across)
{
    tp_uv ends[2];
    ends[0].at[direction] = from;
    ends[1].at[direction] = to;
    ends[0].at[1 - direction] = ends[1].at[1 - direction] = across;
    return (is_steep(map, ends[0], direction, to) ? EASE_START : 0) |
           (is_steep(map, ends[1], direction, from) ? EASE_END : 0);
}

static void choose_easing(mapping *map)
{
    const tp_sheet *sheet = &map->sheet;
    const double *breaks = map->task.breaks[TP_V].items;
    unsigned ease_u = 0;
    for (size_t run = 0; run < sheet->count; run++) {
        ease_u |= steep_ends(map, TP_U, sheet->from, sheet->to,
                             between(breaks[run], breaks[run + 1], 0.382));
        map->ease_runs[run] = (unsigned char)steep_ends(map, TP_V, breaks[run], breaks[run + 1],
                                                        between(sheet->from, sheet->to, 0.382));
    }
    map->ease_u = ease_u;
}

static bool fit(mapping *map, tp_fitted *fitted, bool *spoilt, tp_error *error)
{
    const tp_sampler *sampler = map->sheet.columns->sampler;
    tp_fit_task *task = &map->task;
    task->is_surface = sampler->directions == 2;
    task->tolerance = map->sheet.tolerance;
    task->context = map;
    task->point = point_at;
    task->is_new_jump = is_new_jump;
    for (int d = TP_U; d < sampler->directions; d++) {
        task->spacing[d] = tp_sampler_width(sampler, d) / sampler->steps;
        /* A graph that is this narrow is within the tolerance of any line between its ends. */
        task->narrowest[d] =
            fmax(fmin(task->tolerance / fitted->size, 1e-7) * tp_sampler_width(sampler, d),
                 1e-13 * fmax(fabs(sampler->from.at[d]), fabs(sampler->to.at[d])));
    }
    return tp_fit(task, fitted, spoilt, error) &&
           (!map->sheet.columns->failed || TP_FAIL_MEMORY(error));
}

bool tp_rectangle_fit(tp_columns *columns, tp_numbers breaks[2], double tolerance,
                      tp_fitted *fitted, bool *spoilt, tp_error *error)
{
    mapping map = {.sheet = {.columns = columns, .is_rectangle = true, .tolerance = tolerance},
                   .task.breaks = {breaks[TP_U], breaks[TP_V]}};
    const bool ok = fit(&map, fitted, spoilt, error);
    tp_fit_task_free(&map.task);
    return ok;
}

bool tp_sheet_fit(const tp_sheet *sheet, tp_fitted *fitted, bool *spoilt, tp_error *error)
{
    mapping map = {.sheet = *sheet, .ease_runs = calloc(sheet->count, 1)};
    const int along = sheet->columns->sampler->directions - 1;
    const tp_run *runs = sheet->like.runs.items + sheet->first;
    tp_numbers *breaks = map.task.breaks;
    bool ok =
        map.ease_runs != NULL &&
        (along == TP_U || (TP_PUSH(breaks[TP_U], sheet->from) && TP_PUSH(breaks[TP_U], sheet->to)));
    for (size_t i = 0; ok && i <= sheet->count; i++) {
        ok = TP_PUSH(breaks[along], i < sheet->count ? runs[i].from : runs[i - 1].to);
    }
    if (ok && !sheet->is_rectangle) {
        choose_easing(&map);
    }
    ok = (ok || TP_FAIL_MEMORY(error)) && fit(&map, fitted, spoilt, error);
    free(map.ease_runs);
    tp_fit_task_free(&map.task);
    return ok;
}
