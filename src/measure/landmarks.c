/*
 * The curve is sampled closely wherever its direction or speed changes, and at each zero of the
 * curvature's slope. Landmarks are then read from the samples, allowing each its rounding error.
 */
#include "measure/landmarks.h"

#include "measure/joint.h"

#include <stdlib.h>

enum { SAMPLES_PER_DEGREE = 6, MOST_HALVINGS = 40, MOST_SPLITS = 4000, BISECTIONS = 52 };

static const double least_ripple = 1e-4;

typedef struct {
    double u;
    tp_vec3 tangent, bend; /* bend is curvature × binormal */
    double curvature, noise;
    bool after_corner, after_jump; /* since the last sample: less than G1, less than G2 */
    bool after_joint, after_inflection;
} sample;

typedef struct {
    const tp_curve *curve;
    tp_landmarks *found;
    TP_ARRAY(sample) samples;
    sample pending; /* the flags of the next one */
    tp_curve_span span;
    int splits_left;
    bool ok;
} landmark_search;

typedef struct {
    double t;
    tp_frenet at;
} station;

static tp_vec3 bend_of(const tp_frenet *at)
{
    return tp_scale(at->binormal, at->curvature);
}

static void add_landmark(landmark_search *job, tp_landmark_kind kind, double u, double curvature)
{
    const tp_landmark mark = {kind, u, tp_curve_frenet(job->curve, u).point, curvature};
    job->ok = job->ok && TP_PUSH(*job->found, mark);
}

static station station_at(const landmark_search *job, double t)
{
    return (station){t, tp_span_frenet(&job->span, t)};
}

static void add_sample(landmark_search *job, const station *here)
{
    const tp_frenet *at = &here->at;
    if (tp_frenet_moves(at)) {
        sample made = job->pending;
        made.u = tp_span_parameter(&job->span, here->t);
        made.tangent = at->tangent;
        made.bend = bend_of(at);
        made.curvature = at->curvature;
        made.noise = at->curvature_noise;
        job->ok = job->ok && TP_PUSH(job->samples, made);
        job->pending = (sample){0};
    }
}

/* Whether the curvature grows, counted positive for a bend toward this side. */
static bool tightens(const tp_frenet *at, tp_vec3 side)
{
    const tp_vec3 *d = at->derivative;
    const double slope = tp_dot(d[3], at->normal) - 3 * at->curvature * tp_dot(d[1], d[2]);
    return (slope > 0) == (tp_dot(at->binormal, side) > 0);
}

static void add_turning_point(landmark_search *job, const station *from, const station *to)
{
    const tp_vec3 side = from->at.binormal;
    const bool rising = tightens(&from->at, side);
    if (rising == tightens(&to->at, side) ||
        (from->at.kind != TP_POINT_REGULAR && to->at.kind != TP_POINT_REGULAR)) {
        return;
    }
    double range[2] = {from->t, to->t};
    station middle;
    for (int i = 0; i < BISECTIONS; i++) {
        middle = station_at(job, (range[0] + range[1]) / 2);
        range[tightens(&middle.at, side) != rising] = middle.t;
    }
    add_sample(job, &middle);
}

static bool are_alike(const tp_frenet *a, const tp_frenet *b)
{
    if (!tp_frenet_moves(a) || !tp_frenet_moves(b)) {
        return !tp_frenet_moves(a) && !tp_frenet_moves(b);
    }
    const double change = tp_length(tp_sub(a->derivative[1], b->derivative[1]));
    return change <= 0.15 * tp_length(a->derivative[1]);
}

/* Adds the samples after `from`, up to `to`. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MOST_HALVINGS */
static void sample_between(landmark_search *job, const station *from, const station *to,
                           int halvings)
{
    if (halvings < MOST_HALVINGS && !are_alike(&from->at, &to->at) && job->splits_left-- > 0) {
        const station middle = station_at(job, (from->t + to->t) / 2);
        sample_between(job, from, &middle, halvings + 1);
        sample_between(job, &middle, to, halvings + 1);
    } else {
        add_turning_point(job, from, to);
        add_sample(job, to);
    }
}

static void sample_span(landmark_search *job, size_t number)
{
    const tp_joint joint = tp_curve_joint(job->curve, number);
    job->pending.after_joint = true;
    job->pending.after_corner = job->pending.after_corner || joint.geometric < 1;
    job->pending.after_jump = job->pending.after_jump || joint.geometric < 2;
    tp_curve_get_span(job->curve, number, &job->span);
    job->splits_left = MOST_SPLITS;
    station from = station_at(job, 0);
    const bool stops = !tp_frenet_moves(&from.at) && joint.continuity != TP_JOINT_BREAK;
    if (stops && joint.angle_degrees > 179.99) {
        add_landmark(job, TP_LANDMARK_CUSP, joint.u, 0);
    }
    add_sample(job, &from);
    const int steps = SAMPLES_PER_DEGREE *
                      (job->span.net.degree[TP_U] + 2 * tp_lattice_exists(job->curve->lattice));
    for (int i = 1; i <= steps; i++) {
        const station to = station_at(job, (double)i / steps);
        sample_between(job, &from, &to, 0);
        from = to;
    }
}

static void find_cusps(landmark_search *job)
{
    for (size_t i = 1; i < job->samples.count; i++) {
        sample *here = &job->samples.items[i];
        if (!here->after_joint && tp_dot(here[-1].tangent, here->tangent) < 0) {
            here->after_corner = here->after_jump = true;
            add_landmark(job, TP_LANDMARK_CUSP, (here[-1].u + here->u) / 2, 0);
        }
    }
}

/* Where the curve stops bending as it does at `inside`. A parameter above 1 counts round the end.
 */
static double edge_of_bend(const tp_curve *curve, double inside, double outside, tp_vec3 bend)
{
    for (int i = 0; i < BISECTIONS; i++) {
        const double u = (inside + outside) / 2;
        const tp_frenet at = tp_curve_frenet(curve, u > 1 ? u - 1 : u);
        *(tp_dot(bend_of(&at), bend) > 0 ? &inside : &outside) = u;
    }
    return (inside + outside) / 2;
}

/* Parameters that are the same place on a closed curve get one name. */
static double wrapped(double u)
{
    return u > 1 - 1e-12 ? (u < 1 + 1e-12 ? 0 : u - 1) : u;
}

static void try_inflection(landmark_search *job, const sample *before, sample *after,
                           bool round_the_end)
{
    const double end = after->u + round_the_end;
    const double u = wrapped((edge_of_bend(job->curve, before->u, end, before->bend) +
                              edge_of_bend(job->curve, end, before->u, after->bend)) /
                             2);
    /* In space the binormal can also swing round quickly, with no zero of the curvature. */
    const tp_frenet at = tp_curve_frenet(job->curve, u);
    const bool vanishes = fabs(at.curvature) <= tp_curve_least_curvature(job->curve);
    const bool reverses = tp_dot(tp_normalise(before->bend), tp_normalise(after->bend)) < -1 + 1e-8;
    if (vanishes || reverses) {
        after->after_inflection = true;
        add_landmark(job, TP_LANDMARK_INFLECTION, u, 0);
    }
}

/* The first lap only finds how a closed curve bends as it reaches its start. */
static void find_inflections(landmark_search *job)
{
    const size_t count = job->samples.count;
    const sample *last = NULL;
    for (size_t i = 0; count > 0 && i < 2 * count; i++) {
        sample *here = &job->samples.items[i % count];
        last = here->after_corner ? NULL : last;
        if (fabs(here->curvature) > here->noise + tp_curve_least_curvature(job->curve)) {
            if (i >= count && last != NULL && tp_dot(last->bend, here->bend) < 0) {
                try_inflection(job, last, here, last > here);
            }
            last = here;
        }
    }
}

/* The search for the next peak (sense 1) or trough (-1) of the size of the curvature. */
typedef struct {
    double sense;
    bool climbed; /* the best so far lies clearly beyond what came before */
    size_t best;
    double best_height, least_height;
} peak_search;

/* True once the curvature has clearly fallen from the best sample, which is then a peak. */
static bool passes_peak(peak_search *search, const landmark_search *job, size_t index)
{
    const sample *here = &job->samples.items[index % job->samples.count];
    const double size = fabs(here->curvature);
    const double height = search->sense * size;
    const double doubt =
        here->noise + (least_ripple * size + tp_curve_least_curvature(job->curve)) / 2;
    const double margin = doubt + least_ripple * fabs(search->best_height) / 2;
    if (search->climbed && height + margin < search->best_height) {
        return true;
    }
    search->least_height = fmin(search->least_height, height + doubt);
    const bool climbs = !search->climbed && height - doubt > search->least_height;
    if (climbs || (search->climbed && height - here->noise > search->best_height)) {
        search->climbed = true;
        search->best = index;
        search->best_height = height - here->noise;
    }
    return false;
}

/* Of three laps the middle one counts, so that a closed curve has no ends. */
static void find_extrema(landmark_search *job, tp_landmark_kind kind)
{
    const size_t count = job->samples.count;
    const peak_search fresh = {.sense = kind == TP_LANDMARK_MAXIMUM ? 1 : -1,
                               .least_height = INFINITY};
    peak_search search = fresh;
    for (size_t i = 0; count > 0 && i < 3 * count; i++) {
        const sample *here = &job->samples.items[i % count];
        if (here->after_jump || (here->after_inflection && kind == TP_LANDMARK_MINIMUM)) {
            search = fresh;
        }
        if (passes_peak(&search, job, i)) {
            const sample *peak = &job->samples.items[search.best % count];
            if (search.best / count == 1) {
                add_landmark(job, kind, wrapped(peak->u), peak->curvature);
            }
            search = fresh;
            (void)passes_peak(&search, job, i);
        }
    }
}

static int by_parameter(const void *a, const void *b)
{
    const double u[2] = {((const tp_landmark *)a)->u, ((const tp_landmark *)b)->u};
    return (u[0] > u[1]) - (u[0] < u[1]);
}

bool tp_curve_landmarks(const tp_curve *curve, tp_landmarks *found, tp_error *error)
{
    landmark_search job = {.curve = curve, .found = found, .ok = true};
    for (size_t number = 0; job.ok && number < curve->span_count; number++) {
        sample_span(&job, number);
    }
    find_cusps(&job);
    find_inflections(&job);
    find_extrema(&job, TP_LANDMARK_MAXIMUM);
    find_extrema(&job, TP_LANDMARK_MINIMUM);
    TP_FREE(job.samples);
    if (found->count > 1) {
        qsort(found->items, found->count, sizeof *found->items, by_parameter);
    }
    return job.ok || TP_FAIL_MEMORY(error);
}
