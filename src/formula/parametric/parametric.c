#include "formula/parametric/parametric.h"

#include "formula/parametric/slabs.h"

#include <stdio.h>
#include <string.h>

/* A fit may come upon a hole or a jump that the search stepped over, and then all starts again. */
enum { MOST_ATTEMPTS = 8, MOST_LISTED = 4 };

static const char *name_of(const tp_sampler *sampler, int direction)
{
    return sampler->formula->variables[sampler->letters[direction]].name;
}

/* Without the trace that halving leaves beside 0. */
static double tidy(const tp_sampler *sampler, int direction, double parameter)
{
    return fabs(parameter) < 1e-12 * tp_sampler_width(sampler, direction) ? 0 : parameter;
}

static bool is_hole(const tp_sampler *sampler, tp_run run)
{
    return run.branch == TP_NO_VALUE &&
           run.to - run.from > 1e-12 * tp_sampler_width(sampler, sampler->directions - 1);
}

static bool warn_of_intervals(const tp_columns *columns, tp_fitted *fitted)
{
    const tp_sampler *sampler = columns->sampler;
    const tp_column *column = columns->all.items;
    char list[400] = "";
    size_t count = 0;
    for (size_t i = 0; i < column->runs.count; i++) {
        const tp_run run = column->runs.items[i];
        const size_t used = strlen(list);
        if (is_hole(sampler, run) && count++ < MOST_LISTED) {
            (void)snprintf(list + used, sizeof list - used, "%sfrom %g to %g", used ? ", " : "",
                           tidy(sampler, TP_U, run.from), tidy(sampler, TP_U, run.to));
        }
    }
    if (count > MOST_LISTED) {
        const size_t used = strlen(list);
        (void)snprintf(list + used, sizeof list - used, " and in %zu more places",
                       count - MOST_LISTED);
    }
    return count == 0 || tp_fitted_warn(fitted, "the formula has no value for %s %s",
                                        name_of(sampler, TP_U), list);
}

static bool warn_of_region(const tp_columns *columns, tp_fitted *fitted)
{
    const tp_sampler *sampler = columns->sampler;
    tp_box box = tp_box_empty();
    for (size_t i = 0; i < columns->all.count; i++) {
        const tp_column *column = &columns->all.items[i];
        for (size_t k = 0; k < column->runs.count; k++) {
            const tp_run run = column->runs.items[k];
            if (is_hole(sampler, run)) {
                box = tp_box_with(tp_box_with(box, (tp_vec3){column->u, run.from, 0}),
                                  (tp_vec3){column->u, run.to, 0});
            }
        }
    }
    return !(box.max.x - box.min.x > 1e-12 * tp_sampler_width(sampler, TP_U)) ||
           tp_fitted_warn(
               fitted,
               "the formula has no value in places with %s from %g to %g and %s from %g to %g",
               name_of(sampler, TP_U), tidy(sampler, TP_U, box.min.x),
               tidy(sampler, TP_U, box.max.x), name_of(sampler, TP_V),
               tidy(sampler, TP_V, box.min.y), tidy(sampler, TP_V, box.max.y));
}

static bool warn_of_pole(const tp_sampler *sampler, tp_fitted *fitted)
{
    const double low[3] = {sampler->window.min.x, sampler->window.min.y, sampler->window.min.z};
    const double high[3] = {sampler->window.max.x, sampler->window.max.y, sampler->window.max.z};
    const tp_formula *formula = sampler->formula;
    char list[300] = "";
    for (size_t i = 0; i < formula->equation_count; i++) {
        const tp_letter letter = formula->equations[i].gives;
        const size_t used = strlen(list);
        (void)snprintf(list + used, sizeof list - used, "%srange %s %.3g %.3g", used ? "; " : "",
                       formula->variables[letter].name, low[letter], high[letter]);
    }
    return !sampler->has_pole || tp_fitted_warn(fitted,
                                                "the formula has a pole, so it is cut off as by "
                                                "'%s'; give such a range to choose where",
                                                list);
}

static bool attempt(tp_columns *columns, tp_fitted *fitted, bool *again, tp_error *error)
{
    tp_sampler *sampler = columns->sampler;
    tp_fitted_free(fitted);
    if (!tp_columns_find(columns)) {
        return TP_FAIL_MEMORY(error);
    }
    *again = tp_sampler_cuts_pole(sampler);
    if (*again || sampler->seen.min.x > sampler->seen.max.x) {
        return true;
    }
    fitted->size = tp_box_diagonal(sampler->seen);
    const double rounding =
        1e-14 * fmax(tp_length(sampler->seen.min), tp_length(sampler->seen.max));
    if (!(fitted->size > rounding)) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "the formula gives a single point, expected a curve or a surface");
    }
    /* The margin is for what lies between the places that are checked, and for closing seams. */
    const double tolerance = fmax(sampler->formula->accuracy * fitted->size / 2.5, rounding);
    const bool ok = tp_slabs_fit(columns, tolerance, fitted, again, error);
    if (tp_sampler_cuts_pole(sampler)) {
        *again = true;
        return true;
    }
    return ok;
}

static bool refuse_irregular(const tp_columns *columns, tp_error *error)
{
    const tp_sampler *sampler = columns->sampler;
    const tp_numbers *places =
        columns->seeds[TP_U].count > 0 ? &columns->seeds[TP_U] : &sampler->jumps[TP_U];
    return TP_FAIL(
        error, TP_ERROR_INPUT,
        "the formula has ever more holes or jumps near %s = %g; leave that place out of its range",
        name_of(sampler, TP_U),
        places->count > 0 ? places->items[places->count - 1] : sampler->from.at[TP_U]);
}

bool tp_fit_parametric(tp_formula *formula, tp_fitted *fitted, tp_error *error)
{
    tp_sampler sampler;
    tp_columns columns = {.sampler = &sampler};
    bool ok = tp_sampler_start(&sampler, formula) || TP_FAIL_MEMORY(error);
    bool again = true;
    for (int i = 0; ok && again; i++) {
        ok = i < MOST_ATTEMPTS ? attempt(&columns, fitted, &again, error)
                               : refuse_irregular(&columns, error);
    }
    ok = ok && (((sampler.directions == 1 ? warn_of_intervals : warn_of_region)(&columns, fitted) &&
                 warn_of_pole(&sampler, fitted)) ||
                TP_FAIL_MEMORY(error));
    tp_columns_free(&columns);
    tp_sampler_free(&sampler);
    return ok;
}
