#include "formula/parametric/sampler.h"

#include "base/hash_grid.h"

enum { CURVE_STEPS = 4096, SURFACE_STEPS = 128 };

static bool is_inside(tp_box box, tp_vec3 point)
{
    return tp_boxes_overlap(box, (tp_box){point, point});
}

static bool is_finite(tp_vec3 point)
{
    return tp_length(point) < 1e-10 * TP_LARGEST_NUMBER;
}

static tp_sample evaluate(const tp_sampler *sampler, tp_uv at)
{
    tp_formula *formula = sampler->formula;
    double xyz[3] = {0};
    for (int d = TP_U; d < sampler->directions; d++) {
        formula->variables[sampler->letters[d]].value = at.at[d];
        if (sampler->letters[d] <= TP_Z) {
            xyz[sampler->letters[d]] = at.at[d];
        }
    }
    double values[TP_MAX_EQUATIONS];
    uint64_t branch = tp_formula_evaluate(formula, false, values);
    for (size_t i = 0; i < formula->equation_count; i++) {
        xyz[formula->equations[i].gives] = values[i];
    }
    for (int d = TP_U; d < sampler->directions; d++) {
        for (size_t i = 0; i < sampler->jumps[d].count; i++) {
            branch = tp_hash_add(branch, at.at[d] < sampler->jumps[d].items[i]);
        }
    }
    return (tp_sample){{xyz[0], xyz[1], xyz[2]}, branch | 2U};
}

/* A share of the ranges away, toward their middle. The slant keeps it off axes and diagonals. */
static tp_uv beside(const tp_sampler *sampler, tp_uv at, double share)
{
    for (int d = TP_U; d < sampler->directions; d++) {
        const double width = tp_sampler_width(sampler, d);
        const double step = share * width * (d == TP_U ? 1 : 0.618);
        at.at[d] += at.at[d] - sampler->from.at[d] <= width / 2 ? step : -step;
    }
    return at;
}

static bool is_in_range(const tp_sampler *sampler, tp_uv at)
{
    bool inside = true;
    for (int d = TP_U; d < sampler->directions; d++) {
        inside = inside && at.at[d] >= sampler->from.at[d] && at.at[d] <= sampler->to.at[d];
    }
    return inside;
}

/* Extrapolates from ever nearer points until that stops settling, as cancellation takes over. */
static bool find_limit(const tp_sampler *sampler, tp_uv at, tp_sample *limit)
{
    const tp_uv behind = beside(sampler, at, -1e-13);
    if (!is_finite(evaluate(sampler, beside(sampler, at, 1e-13)).point) ||
        (is_in_range(sampler, behind) && !is_finite(evaluate(sampler, behind).point))) {
        return false;
    }
    tp_vec3 farther = evaluate(sampler, beside(sampler, at, 1e-3)).point;
    tp_sample last = {farther, TP_NO_VALUE};
    double least = INFINITY;
    for (int i = 1; i <= 20; i++) {
        const tp_sample nearer = evaluate(sampler, beside(sampler, at, ldexp(1e-3, -2 * i)));
        const tp_vec3 guess =
            tp_add(nearer.point, tp_scale(tp_sub(nearer.point, farther), 1.0 / 3));
        const double change = tp_length(tp_sub(guess, last.point));
        if (!(change < least)) {
            break;
        }
        least = i > 1 ? change : least;
        last = (tp_sample){guess, nearer.branch};
        farther = nearer.point;
    }
    const double size = tp_box_diagonal(sampler->pole_window);
    *limit = least < 1e-9 * size ? last : *limit;
    return least < 1e-9 * size;
}

tp_sample tp_sample_at(tp_sampler *sampler, tp_uv at)
{
    tp_sample sample = evaluate(sampler, at);
    if (!is_finite(sample.point) && !find_limit(sampler, at, &sample)) {
        const bool is_nan = isnan(tp_length(sample.point));
        sampler->met_infinity =
            sampler->met_infinity || (!is_nan && is_inside(sampler->window, sample.point));
        sample.branch = is_nan ? TP_NO_VALUE : TP_OUTSIDE_WINDOW;
    } else if (!is_inside(sampler->window, sample.point)) {
        sample.branch = TP_OUTSIDE_WINDOW;
    } else {
        sampler->seen = tp_box_with(sampler->seen, sample.point);
        const double distance =
            tp_length(tp_sub(sample.point, tp_box_centre(sampler->pole_window)));
        if (distance > sampler->farthest) {
            sampler->farthest = distance;
            sampler->farthest_at = at;
        }
    }
    return sample;
}

double tp_sampler_step(const tp_sampler *sampler, int direction, int step)
{
    return step == sampler->steps
               ? sampler->to.at[direction]
               : sampler->from.at[direction] +
                     tp_sampler_width(sampler, direction) * step / sampler->steps;
}

double tp_sampler_between(const tp_sampler *sampler, int direction, double low, double high)
{
    if (low < 0 && high > 0) {
        return 0; /* where most kinks and poles lie, and which halving would never reach */
    }
    return high - low > 1e-18 * tp_sampler_width(sampler, direction) ? (low + high) / 2 : low;
}

static double distance_between(tp_sampler *sampler, tp_uv a, tp_uv b)
{
    return tp_length(tp_sub(tp_sample_at(sampler, a).point, tp_sample_at(sampler, b).point));
}

bool tp_sampler_jumps(tp_sampler *sampler, tp_uv before, tp_uv after, int direction,
                      double tolerance)
{
    const double gap = distance_between(sampler, before, after);
    /* Where they are only steep, as in cbrt(x), the gap grows with the step. */
    const double step = 1e-10 * tp_sampler_width(sampler, direction);
    before.at[direction] -= step;
    after.at[direction] += step;
    return !(gap <= tolerance) && !(gap < 0.9 * distance_between(sampler, before, after));
}

void tp_sampler_narrow(tp_sampler *sampler, tp_uv *before, tp_uv *after, int direction)
{
    for (tp_uv middle = *before;;) {
        middle.at[direction] =
            tp_sampler_between(sampler, direction, before->at[direction], after->at[direction]);
        if (middle.at[direction] <= before->at[direction] ||
            middle.at[direction] >= after->at[direction]) {
            return;
        }
        const bool is_early =
            distance_between(sampler, *before, middle) > distance_between(sampler, middle, *after);
        *(is_early ? after : before) = middle;
    }
}

/* Samples a share of the ranges away from the farthest point, each way. Returns how near the middle
 * those on its branch come. */
static double look_around(tp_sampler *sampler, double share)
{
    const tp_uv centre = sampler->farthest_at;
    const uint64_t branch = tp_sample_at(sampler, centre).branch;
    double nearest = sampler->farthest;
    for (int i = 0; i < 2 * sampler->directions; i++) {
        tp_uv at = centre;
        at.at[i / 2] += (i % 2 == 0 ? share : -share) * tp_sampler_width(sampler, i / 2);
        const tp_sample sample =
            is_in_range(sampler, at) ? tp_sample_at(sampler, at) : (tp_sample){0};
        if (sample.branch == branch) {
            nearest =
                fmin(nearest, tp_length(tp_sub(sample.point, tp_box_centre(sampler->pole_window))));
        }
    }
    return nearest;
}

/* Climbs from the farthest point. A pole falls away steeply even very near its top. */
static bool farthest_is_pole(tp_sampler *sampler)
{
    if (sampler->farthest == 0 ||
        is_inside(sampler->pole_window, tp_sample_at(sampler, sampler->farthest_at).point)) {
        return false;
    }
    for (int i = 0; i < 120; i++) {
        (void)look_around(sampler, exp2(-i / 3.0) / sampler->steps);
    }
    return look_around(sampler, 1e-8) < 0.99 * sampler->farthest;
}

static double *coordinate(tp_vec3 *point, size_t index)
{
    double *const all[3] = {&point->x, &point->y, &point->z};
    return all[index];
}

bool tp_sampler_cuts_pole(tp_sampler *sampler)
{
    if (sampler->has_pole || !(sampler->met_infinity || farthest_is_pole(sampler))) {
        return false;
    }
    for (tp_letter i = TP_X; i <= TP_Z; i++) {
        if (!tp_formula_has_range(sampler->formula, i)) {
            *coordinate(&sampler->window.min, i) = *coordinate(&sampler->pole_window.min, i);
            *coordinate(&sampler->window.max, i) = *coordinate(&sampler->pole_window.max, i);
        }
    }
    sampler->seen = tp_box_empty();
    sampler->has_pole = true;
    return true;
}

/* The box between the quartiles of the points, which no pole can stretch, with a wide margin. */
static bool survey(tp_sampler *sampler)
{
    const int rows = sampler->directions == 2 ? sampler->steps + 1 : 1;
    tp_numbers values[3] = {0};
    bool ok = true;
    for (int i = 0; ok && i < (sampler->steps + 1) * rows; i++) {
        const tp_uv at = {
            {tp_sampler_step(sampler, TP_U, i / rows), tp_sampler_step(sampler, TP_V, i % rows)}};
        tp_vec3 point = evaluate(sampler, at).point;
        for (size_t k = 0; ok && k < 3 && is_finite(point); k++) {
            ok = TP_PUSH(values[k], *coordinate(&point, k));
        }
    }
    tp_box box = {0};
    double longest = 0;
    for (size_t k = 0; k < 3; k++) {
        if (ok && values[k].count > 0) {
            qsort(values[k].items, values[k].count, sizeof(double), tp_compare_doubles);
            const double low = *coordinate(&box.min, k) = values[k].items[values[k].count / 4];
            const double high = *coordinate(&box.max, k) = values[k].items[3 * values[k].count / 4];
            longest = fmax(longest, high - low);
        }
        TP_FREE(values[k]);
    }
    sampler->pole_window = tp_box_grown(box, 4 * longest);
    return ok;
}

bool tp_sampler_start(tp_sampler *sampler, tp_formula *formula)
{
    static const tp_sampler kinds[] = {
        [TP_PARAMETRIC_CURVE] = {.directions = 1, .letters = {TP_T}},
        [TP_PARAMETRIC_SURFACE] = {.directions = 2, .letters = {TP_PARAMETER_U, TP_PARAMETER_V}},
        [TP_GRAPH] = {.directions = 1, .letters = {TP_X}},
        [TP_MONGE_PATCH] = {.directions = 2, .letters = {TP_X, TP_Y}},
    };
    *sampler = kinds[formula->kind];
    sampler->formula = formula;
    sampler->steps = sampler->directions == 1 ? CURVE_STEPS : SURFACE_STEPS;
    sampler->seen = tp_box_empty();
    sampler->window = (tp_box){sampler->seen.max, sampler->seen.min};
    for (int d = TP_U; d < sampler->directions; d++) {
        sampler->from.at[d] = formula->ranges[sampler->letters[d]][0];
        sampler->to.at[d] = formula->ranges[sampler->letters[d]][1];
    }
    for (size_t i = 0; i < formula->equation_count; i++) {
        const tp_letter letter = formula->equations[i].gives;
        if (tp_formula_has_range(formula, letter)) {
            *coordinate(&sampler->window.min, letter) = formula->ranges[letter][0];
            *coordinate(&sampler->window.max, letter) = formula->ranges[letter][1];
        }
    }
    return survey(sampler);
}

void tp_sampler_free(tp_sampler *sampler)
{
    TP_FREE(sampler->jumps[TP_U]);
    TP_FREE(sampler->jumps[TP_V]);
}
