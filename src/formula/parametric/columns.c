#include "formula/parametric/columns.h"

#include <string.h>

/* As a share of the range. A thinner run is a single point, such as that of sign(0), or rounding.
 */
static const double thinnest = 1e-13;

static uint64_t branch_at(tp_sampler *sampler, double u, double along)
{
    return tp_sample_at(sampler, tp_column_place(sampler, u, along)).branch;
}

static bool add_run(const tp_sampler *sampler, tp_column *column, tp_run run)
{
    const int along = sampler->directions - 1;
    /* Where a region touches the end of the range, this keeps its slab whole for longest. */
    const bool is_margin = !tp_branch_has_points(run.branch) &&
                           (run.from == sampler->from.at[along] || run.to == sampler->to.at[along]);
    if (!is_margin && run.to - run.from < thinnest * tp_sampler_width(sampler, along)) {
        return true;
    }
    tp_run *last = column->runs.count > 0 ? &column->runs.items[column->runs.count - 1] : NULL;
    if (last != NULL && last->branch == run.branch) {
        last->to = run.to;
        return true;
    }
    return TP_PUSH(column->runs, run);
}

/* Moves the end of the run up to where its branch ends, before `beyond`. Returns the next run. */
static tp_run end_run(tp_sampler *sampler, double u, tp_run *run, tp_run beyond)
{
    for (;;) {
        const double middle =
            tp_sampler_between(sampler, sampler->directions - 1, run->to, beyond.from);
        if (middle <= run->to || middle >= beyond.from) {
            return beyond;
        }
        const uint64_t branch = branch_at(sampler, u, middle);
        if (branch == run->branch) {
            run->to = middle;
        } else {
            beyond = (tp_run){middle, middle, branch};
        }
    }
}

static bool scan_places(tp_sampler *sampler, tp_column *column, const tp_numbers *places)
{
    const double start = places->items[0];
    tp_run run = {start, start, branch_at(sampler, column->u, start)};
    bool ok = true;
    for (size_t i = 1; ok && i < places->count; i++) {
        const double place = places->items[i];
        const tp_run here = {place, place, branch_at(sampler, column->u, place)};
        while (ok && run.branch != here.branch && run.to < place) {
            const tp_run next = end_run(sampler, column->u, &run, here);
            ok = add_run(sampler, column, run);
            run = next;
        }
        run.to = place;
    }
    return ok && add_run(sampler, column, run);
}

/* Places in and beside the runs of a neighbour, so that a run is followed as it thins out. */
static bool add_hints(tp_numbers *places, const tp_column *neighbour, const tp_sampler *sampler)
{
    const int along = sampler->directions - 1;
    bool ok = true;
    for (size_t i = 0; neighbour != NULL && i < neighbour->runs.count; i++) {
        const tp_run run = neighbour->runs.items[i];
        const double width = run.to - run.from;
        for (int k = -6; k <= 6 && width < 2 * tp_sampler_width(sampler, along) / sampler->steps;
             k++) {
            const double place = run.from + width * (0.5 + k / 4.0);
            ok = ok && (place <= sampler->from.at[along] || place >= sampler->to.at[along] ||
                        TP_PUSH(*places, place));
        }
    }
    return ok;
}

/* Between two columns that are alike, each run most likely lies between its own two places. */
static bool add_middles(tp_numbers *places, const tp_column *before, const tp_column *after,
                        double u)
{
    bool ok = true;
    for (size_t i = 0;
         before && after && tp_columns_are_alike(before, after) && i < before->runs.count; i++) {
        const double early = (before->runs.items[i].from + before->runs.items[i].to) / 2;
        const double late = (after->runs.items[i].from + after->runs.items[i].to) / 2;
        ok = ok &&
             TP_PUSH(*places, early + (late - early) * (u - before->u) / (after->u - before->u));
    }
    return ok;
}

/* Either neighbour may be NULL. */
static tp_column scan(tp_columns *columns, double u, const tp_column *before,
                      const tp_column *after)
{
    tp_sampler *sampler = columns->sampler;
    const int along = sampler->directions - 1;
    tp_numbers places = {0};
    bool ok = add_hints(&places, before, sampler) && add_hints(&places, after, sampler) &&
              add_middles(&places, before, after, u);
    for (int i = 0; ok && i <= sampler->steps; i++) {
        ok = TP_PUSH(places, tp_sampler_step(sampler, along, i));
    }
    for (size_t i = 0; ok && i < columns->seeds[along].count; i++) {
        ok = TP_PUSH(places, columns->seeds[along].items[i]);
    }
    tp_column column = {.u = u};
    if (ok && places.items != NULL) {
        qsort(places.items, places.count, sizeof *places.items, tp_compare_doubles);
        ok = scan_places(sampler, &column, &places);
    }
    columns->failed = columns->failed || !ok;
    TP_FREE(places);
    return column;
}

bool tp_columns_are_alike(const tp_column *a, const tp_column *b)
{
    bool alike = a->runs.count == b->runs.count;
    for (size_t i = 0; alike && i < a->runs.count; i++) {
        alike = a->runs.items[i].branch == b->runs.items[i].branch;
    }
    return alike;
}

static const tp_column *column_or_null(const tp_columns *columns, size_t index)
{
    return index < columns->all.count ? &columns->all.items[index] : NULL;
}

size_t tp_columns_at(tp_columns *columns, double u)
{
    size_t low = 0;
    for (size_t high = columns->all.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (columns->all.items[middle].u < u) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    if (low < columns->all.count && columns->all.items[low].u == u) {
        return low;
    }
    if (!TP_RESERVE(columns->all, columns->all.count + 1)) {
        columns->failed = true;
        return 0;
    }
    const tp_column column =
        scan(columns, u, column_or_null(columns, low - 1), column_or_null(columns, low));
    memmove(&columns->all.items[low + 1], &columns->all.items[low],
            (columns->all.count++ - low) * sizeof column);
    columns->all.items[low] = column;
    return low;
}

/* Scans it again with what its neighbours know now. True if that finds more. */
static bool improve(tp_columns *columns, size_t index)
{
    tp_column *column = &columns->all.items[index];
    tp_column again = scan(columns, column->u, column_or_null(columns, index - 1),
                           column_or_null(columns, index + 1));
    const bool is_better = again.runs.count > column->runs.count;
    TP_FREE((is_better ? column : &again)->runs);
    *column = is_better ? again : *column;
    return is_better;
}

/* Halves every step between two columns that differ. */
static void find_slab_ends(tp_columns *columns)
{
    for (size_t i = 0; i + 1 < columns->all.count && !columns->failed;) {
        const tp_column *pair = &columns->all.items[i];
        const double middle = tp_sampler_between(columns->sampler, TP_U, pair[0].u, pair[1].u);
        const bool differ = !tp_columns_are_alike(&pair[0], &pair[1]);
        if (differ && improve(columns, pair[0].runs.count < pair[1].runs.count ? i : i + 1)) {
            i -= i > 0;
        } else if (differ && middle > pair[0].u && middle < pair[1].u &&
                   !tp_formula_is_exhausted(columns->sampler->formula)) {
            (void)tp_columns_at(columns, middle);
        } else {
            i++;
        }
    }
}

static void clear(tp_columns *columns)
{
    for (size_t i = 0; i < columns->all.count; i++) {
        TP_FREE(columns->all.items[i].runs);
    }
    TP_FREE(columns->all);
}

bool tp_columns_find(tp_columns *columns)
{
    const tp_sampler *sampler = columns->sampler;
    clear(columns);
    if (sampler->directions == 1) {
        (void)tp_columns_at(columns, 0);
        return !columns->failed;
    }
    for (int i = 0; i <= sampler->steps; i++) {
        (void)tp_columns_at(columns, tp_sampler_step(sampler, TP_U, i));
    }
    for (size_t i = 0; i < columns->seeds[TP_U].count; i++) {
        (void)tp_columns_at(columns, columns->seeds[TP_U].items[i]);
    }
    find_slab_ends(columns);
    return !columns->failed;
}

void tp_columns_free(tp_columns *columns)
{
    clear(columns);
    TP_FREE(columns->seeds[TP_U]);
    TP_FREE(columns->seeds[TP_V]);
}
