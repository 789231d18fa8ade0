/* The points of a parametric or explicit formula, with its holes, jumps and poles. */
#ifndef TP_FORMULA_PARAMETRIC_SAMPLER_H
#define TP_FORMULA_PARAMETRIC_SAMPLER_H

#include "formula/core/fit.h"

/* Two branches that stand for no point. */
enum { TP_NO_VALUE, TP_OUTSIDE_WINDOW };

typedef struct {
    tp_vec3 point;
    uint64_t branch; /* the formula is smooth, as a rule, while this stays the same */
} tp_sample;

static inline bool tp_branch_has_points(uint64_t branch)
{
    return branch > TP_OUTSIDE_WINDOW;
}

typedef struct {
    tp_formula *formula;
    int directions;
    tp_letter letters[2];
    int steps; /* that a search takes over a range */
    tp_uv from, to;
    tp_box window;       /* what lies outside it is left out */
    tp_box pole_window;  /* what that becomes once there is a pole */
    tp_numbers jumps[2]; /* that no function announces; each ends a branch */
    tp_box seen;         /* round every point so far */
    double farthest;     /* of them, from the middle of the pole window */
    tp_uv farthest_at;
    bool has_pole, met_infinity;
} tp_sampler;

/* False when memory runs out. Free it either way. */
bool tp_sampler_start(tp_sampler *sampler, tp_formula *formula);
void tp_sampler_free(tp_sampler *sampler);

static inline double tp_sampler_width(const tp_sampler *sampler, int direction)
{
    return sampler->to.at[direction] - sampler->from.at[direction];
}

/* The parameter at step 0 to `steps`. */
double tp_sampler_step(const tp_sampler *sampler, int direction, int step);

/* A single place without a value, as in sin(x)/x, gets its limit. */
tp_sample tp_sample_at(tp_sampler *sampler, tp_uv at);

/* Whether the points part between two parameters that only rounding tells apart. */
bool tp_sampler_jumps(tp_sampler *sampler, tp_uv before, tp_uv after, int direction,
                      double tolerance);

/* Narrows a step down to where the points move most. */
void tp_sampler_narrow(tp_sampler *sampler, tp_uv *before, tp_uv *after, int direction);

/* Narrows the window if the points so far show a pole, which happens only once. */
bool tp_sampler_cuts_pole(tp_sampler *sampler);

/* The parameter to try between two others; one of them once nothing lies between that matters. */
double tp_sampler_between(const tp_sampler *sampler, int direction, double low, double high);

#endif
