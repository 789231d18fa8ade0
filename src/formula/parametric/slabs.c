#include "formula/parametric/slabs.h"

#include "formula/parametric/sheet.h"

/* A run of a slab. */
typedef struct {
    bool is_level;  /* it starts and ends at the same v all along */
    bool continues; /* the one before it, without a jump */
} strip;

typedef struct {
    double from, to;
    tp_column like;
    strip *strips;
} slab;

typedef TP_ARRAY(slab) slabs;

static void look_at_column(slab *part, tp_sampler *sampler, const tp_column *column,
                           double tolerance)
{
    const int along = sampler->directions - 1;
    const double rounding = 1e-13 * tp_sampler_width(sampler, along);
    const tp_run *runs = column->runs.items;
    for (size_t i = 0; i < column->runs.count; i++) {
        const tp_run like = part->like.runs.items[i];
        strip *state = &part->strips[i];
        state->is_level = state->is_level &&
                          fabs(runs[i].from - like.from) + fabs(runs[i].to - like.to) <= rounding;
        state->continues =
            state->continues && i > 0 && tp_branch_has_points(runs[i - 1].branch) &&
            tp_branch_has_points(runs[i].branch) &&
            !tp_sampler_jumps(sampler, tp_column_place(sampler, column->u, runs[i - 1].to),
                              tp_column_place(sampler, column->u, runs[i].from), along, tolerance);
    }
}

static bool add_slab(slabs *all, tp_sampler *sampler, const tp_column *columns, size_t count,
                     double tolerance)
{
    slab part = {.from = columns[0].u, .to = columns[count - 1].u};
    const tp_column *middle = columns;
    while (middle->u < (part.from + part.to) / 2 && middle + 2 < columns + count) {
        middle++;
    }
    const size_t runs = middle->runs.count;
    part.strips = calloc(runs + 1, sizeof *part.strips);
    if (part.strips == NULL || !TP_RESERVE(part.like.runs, runs + 1) ||
        !TP_RESERVE(*all, all->count + 1)) {
        free(part.strips);
        TP_FREE(part.like.runs);
        return false;
    }
    for (size_t i = 0; i < runs; i++) {
        part.like.runs.items[part.like.runs.count++] = middle->runs.items[i];
        part.strips[i] = (strip){true, true};
    }
    for (size_t i = 0; i < count; i++) {
        look_at_column(&part, sampler, &columns[i], tolerance);
    }
    all->items[all->count++] = part;
    return true;
}

static bool find_slabs(slabs *all, const tp_columns *columns, double tolerance)
{
    const tp_column *list = columns->all.items;
    /* Rounding draws a point where two curves touch out to this width. */
    const double thinnest = 2e-8 * tp_sampler_width(columns->sampler, TP_U);
    bool ok = true;
    for (size_t first = 0, end = 1; ok && first < columns->all.count; first = end++) {
        while (end < columns->all.count && tp_columns_are_alike(&list[first], &list[end])) {
            end++;
        }
        if (columns->sampler->directions == 1 || list[end - 1].u - list[first].u > thinnest) {
            ok = add_slab(all, columns->sampler, list + first, end - first, tolerance);
        }
    }
    return ok;
}

/* Whether the slabs make one surface, whose kinks all follow its parameters. */
static bool is_one_rectangle(const slabs *all, tp_sampler *sampler, double tolerance)
{
    bool is_one = sampler->directions == 2;
    for (size_t i = 0; is_one && i < all->count; i++) {
        const slab *part = &all->items[i];
        for (size_t k = 0; k < part->like.runs.count; k++) {
            is_one = is_one && tp_branch_has_points(part->like.runs.items[k].branch) &&
                     part->strips[k].is_level && (k == 0 || part->strips[k].continues);
        }
        for (int k = 0; is_one && i > 0 && k <= sampler->steps; k++) {
            const double v = tp_sampler_step(sampler, TP_V, k);
            is_one = !tp_sampler_jumps(sampler, (tp_uv){{part[-1].to, v}}, (tp_uv){{part->from, v}},
                                       TP_U, tolerance);
        }
    }
    return is_one;
}

static void sort_and_thin(tp_numbers *breaks)
{
    qsort(breaks->items, breaks->count, sizeof *breaks->items, tp_compare_doubles);
    const double near = 1e-12 * (breaks->items[breaks->count - 1] - breaks->items[0]);
    size_t kept = 1;
    for (size_t i = 1; i < breaks->count; i++) {
        if (breaks->items[i] - breaks->items[kept - 1] > near) {
            breaks->items[kept++] = breaks->items[i];
        }
    }
    breaks->count = kept;
}

static bool fit_rectangle(const slabs *all, tp_columns *columns, double tolerance,
                          tp_fitted *fitted, bool *spoilt, tp_error *error)
{
    tp_numbers breaks[2] = {0};
    bool ok = TP_PUSH(breaks[TP_U], all->items[all->count - 1].to);
    for (size_t i = 0; ok && i < all->count; i++) {
        const tp_column *like = &all->items[i].like;
        ok = TP_PUSH(breaks[TP_U], all->items[i].from);
        for (size_t k = 0; ok && k < like->runs.count; k++) {
            ok = TP_PUSH(breaks[TP_V], like->runs.items[k].from) &&
                 (k + 1 < like->runs.count || TP_PUSH(breaks[TP_V], like->runs.items[k].to));
        }
    }
    if (!ok || breaks[TP_V].count == 0) {
        TP_FREE(breaks[TP_U]);
        TP_FREE(breaks[TP_V]);
        return TP_FAIL_MEMORY(error);
    }
    sort_and_thin(&breaks[TP_U]);
    sort_and_thin(&breaks[TP_V]);
    return tp_rectangle_fit(columns, breaks, tolerance, fitted, spoilt, error);
}

static bool fit_slab(const slab *part, tp_columns *columns, double tolerance, tp_fitted *fitted,
                     bool *spoilt, tp_error *error)
{
    bool ok = true;
    for (size_t first = 0; ok && first < part->like.runs.count;) {
        tp_sheet sheet = {columns, part->from, part->to, part->like, first, 0, true, tolerance};
        do {
            sheet.is_rectangle = sheet.is_rectangle && part->strips[first + sheet.count].is_level;
            sheet.count++;
        } while (part->strips[first + sheet.count].continues);
        ok = !tp_branch_has_points(part->like.runs.items[first].branch) ||
             tp_sheet_fit(&sheet, fitted, spoilt, error);
        first += sheet.count;
    }
    return ok;
}

bool tp_slabs_fit(tp_columns *columns, double tolerance, tp_fitted *fitted, bool *spoilt,
                  tp_error *error)
{
    slabs all = {0};
    bool ok = find_slabs(&all, columns, tolerance) || TP_FAIL_MEMORY(error);
    const bool is_one = ok && all.count > 0 && is_one_rectangle(&all, columns->sampler, tolerance);
    ok = ok && (!is_one || fit_rectangle(&all, columns, tolerance, fitted, spoilt, error));
    for (size_t i = 0; i < all.count; i++) {
        ok = ok && (is_one || fit_slab(&all.items[i], columns, tolerance, fitted, spoilt, error));
        TP_FREE(all.items[i].like.runs);
        free(all.items[i].strips);
    }
    TP_FREE(all);
    return ok;
}
