/* A traced curve is cut into stretches that turn little. Each is a smooth function of the distance
 * along its chord, and those chords, end to end, are the parameter of the fit. */
#include "formula/implicit/curve.h"

#include "formula/core/fit.h"
#include "formula/implicit/junctions.h"

typedef struct {
    const tp_trace_point *points;
    size_t count;
} stretch;

typedef struct {
    const tp_locus *locus;
    TP_ARRAY(stretch) stretches;
    tp_fit_task task;
} chain;

static tp_vec3 chord_of(stretch part)
{
    return tp_sub(part.points[part.count - 1].place, part.points[0].place);
}

static tp_vec3 place_on(const tp_locus *locus, stretch part, double share)
{
    if (share <= 0 || share >= 1) {
        return part.points[share <= 0 ? 0 : part.count - 1].place;
    }
    const tp_vec3 axis = tp_normalise(chord_of(part));
    const double wanted = tp_dot(part.points[0].place, axis) + share * tp_length(chord_of(part));
    size_t low = 0;
    for (size_t high = part.count - 1; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(tp_dot(part.points[middle].place, axis) <= wanted ? &low : &high) = middle;
    }
    const tp_trace_point from = part.points[low], to = part.points[low + 1];
    const double length = tp_dot(tp_sub(to.place, from.place), axis);
    tp_trace_point guess =
        tp_trace_between(from, to, length > 0 ? (wanted - tp_dot(from.place, axis)) / length : 0);
    guess.place = tp_add(guess.place, tp_scale(guess.tangent, (wanted - tp_dot(guess.place, axis)) /
                                                                  tp_dot(guess.tangent, axis)));
    /* Newton's method fails only next to a singular point, where the steps were tiny. */
    tp_trace_point found;
    return tp_trace_correct(locus, guess.place, axis, length, 0.01 * length, &found) ? found.place
                                                                                     : guess.place;
}

static bool point_at(void *context, tp_uv at, tp_vec3 *point)
{
    const chain *path = context;
    const double *breaks = path->task.breaks[TP_U].items;
    size_t low = 0;
    for (size_t high = path->stretches.count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(breaks[middle] <= at.at[TP_U] ? &low : &high) = middle;
    }
    const double share = (at.at[TP_U] - breaks[low]) / (breaks[low + 1] - breaks[low]);
    *point =
        tp_locus_to_model(path->locus, place_on(path->locus, path->stretches.items[low], share));
    return true;
}

static bool add_stretches(chain *path, const tp_branch *branch)
{
    static const double least_cosine = 0.75;
    tp_numbers *breaks = &path->task.breaks[TP_U];
    const tp_trace_point *last = branch->points.items + branch->points.count - 1;
    bool ok = breaks->count > 0 || TP_PUSH(*breaks, 0);
    for (const tp_trace_point *first = branch->points.items; ok && first < last;) {
        stretch part = {first, 2};
        while (first + part.count <= last &&
               (tp_dot(first[part.count].tangent, first->tangent) > least_cosine ||
                tp_length(tp_sub(first[part.count - 1].place, last->place)) <
                    TP_TRACE_JOIN_DISTANCE / 100)) {
            part.count++;
        }
        const double start = breaks->items[breaks->count - 1];
        const double end = start + tp_length(tp_locus_stretch(path->locus, chord_of(part)));
        ok = end <= start || (TP_PUSH(path->stretches, part) && TP_PUSH(*breaks, end));
        first += part.count - 1;
    }
    return ok;
}

/* Takes the branches in turn, from one end on, and marks them. */
static bool fit_chain(const tp_locus *locus, tp_branches *branches, const size_t *partners,
                      bool *is_used, size_t end, tp_fitted *fitted, tp_error *error)
{
    chain path = {.locus = locus, .task = {.point = point_at, .context = &path}};
    path.task.tolerance = fmax(locus->formula->accuracy * fitted->size / 2.5,
                               100 * locus->rounding * tp_length(locus->extent));
    path.task.narrowest[TP_U] = path.task.tolerance;
    bool ok = true;
    for (; ok && end != TP_NO_PARTNER && !is_used[end / 2]; end = partners[end ^ 1U]) {
        is_used[end / 2] = true;
        if (end % 2 == 1) {
            tp_branch_reverse(&branches->items[end / 2]);
        }
        ok = add_stretches(&path, &branches->items[end / 2]) || TP_FAIL_MEMORY(error);
    }
    bool spoilt = false;
    ok = ok && (path.stretches.count == 0 || tp_fit(&path.task, fitted, &spoilt, error));
    TP_FREE(path.stretches);
    tp_fit_task_free(&path.task);
    return ok;
}

static double size_of(const tp_locus *locus, const tp_branches *branches)
{
    tp_box box = tp_box_empty();
    for (size_t i = 0; i < branches->count; i++) {
        for (size_t k = 0; k < branches->items[i].points.count; k++) {
            box = tp_box_with(box,
                              tp_locus_to_model(locus, branches->items[i].points.items[k].place));
        }
    }
    return tp_box_diagonal(box);
}

static bool fit_branches(const tp_locus *locus, tp_branches *branches, tp_fitted *fitted,
                         tp_error *error)
{
    const size_t ends = 2 * branches->count;
    size_t *partners = calloc(ends + 1, sizeof *partners);
    bool *is_used = calloc(branches->count + 1, sizeof *is_used);
    bool ok = (partners && is_used && tp_join_branches(locus, branches, partners)) ||
              TP_FAIL_MEMORY(error);
    fitted->size = size_of(locus, branches);
    /* First the chains that have a free end; all the others are closed. */
    for (size_t i = 0; ok && i < 2 * ends; i++) {
        const size_t end = i < ends ? i : i - ends;
        if (!is_used[end / 2] && (i >= ends || partners[end] == TP_NO_PARTNER)) {
            ok = fit_chain(locus, branches, partners, is_used, end, fitted, error);
        }
    }
    free(partners);
    free(is_used);
    return ok;
}

bool tp_fit_implicit_curve(tp_formula *formula, tp_fitted *fitted, tp_error *error)
{
    tp_locus locus = tp_locus_of(formula);
    tp_branches branches = {0};
    const bool ok =
        ((tp_trace(&locus, &branches) && tp_locus_warn(&locus, fitted)) || TP_FAIL_MEMORY(error)) &&
        (branches.count <= TP_MAX_BRANCHES || tp_fail_too_many(TP_MAX_BRANCHES, error)) &&
        fit_branches(&locus, &branches, fitted, error);
    tp_branches_free(&branches);
    return ok;
}
