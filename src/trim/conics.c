#include "trim/conics.h"

enum { MOST_HALVINGS = 56 };

/* Coordinates stay within this, so that floats are as fine as the rectangle needs. */
static const double reach = 1;

typedef struct {
    tp_conics *conics;
    const tp_arc *arc;
    tp_rectangle part;
} fitter;

typedef struct {
    double t;
    tp_vec3 at, slope; /* with u in x and v in y */
} sample;

static sample sample_at(const fitter *work, double t)
{
    tp_uv slope;
    tp_uv at = tp_arc_slope(work->arc, t, &slope);
    at = t == 0 || t == 1 ? work->arc->ends[t == 1] : at;
    for (int k = TP_U; k <= TP_V; k++) {
        const double width = work->part.high.at[k] - work->part.low.at[k];
        at.at[k] = (at.at[k] - work->part.low.at[k]) / width - 0.5;
        slope.at[k] /= width;
    }
    return (sample){t, {at.at[TP_U], at.at[TP_V], 0}, {slope.at[TP_U], slope.at[TP_V], 0}};
}

static double cross(tp_vec3 a, tp_vec3 b)
{
    return a.x * b.y - a.y * b.x;
}

static bool add(const fitter *work, tp_vec3 low, tp_vec3 high, double bulge,
                const tp_vec3 shares[2])
{
    const tp_conic conic = {{(float)low.x, (float)low.y},
                            (float)high.y,
                            (float)bulge,
                            {(float)shares[0].x, (float)shares[0].y},
                            {(float)shares[1].x, (float)shares[1].y}};
    return conic.start[TP_V] == conic.top || TP_PUSH(*work->conics, conic);
}

static bool add_line(const fitter *work, tp_vec3 low, tp_vec3 high)
{
    const tp_vec3 along = tp_normalise(tp_sub(high, low));
    return add(work, low, high, 0, (const tp_vec3[]){{along.y, -along.x, 0}, {0, 0, 0}});
}

static tp_vec3 within_reach(tp_vec3 point)
{
    return (tp_vec3){fmin(fmax(point.x, -reach), reach), fmin(fmax(point.y, -reach), reach), 0};
}

enum { CHECKS = 5 };

static bool is_straight(tp_vec3 low, tp_vec3 high, const tp_vec3 inner[CHECKS])
{
    const tp_vec3 along = tp_normalise(tp_sub(high, low));
    bool straight = true;
    for (size_t i = 0; i < CHECKS; i++) {
        straight = straight && fabs(cross(along, tp_sub(inner[i], low))) <= TP_CONIC_TOLERANCE;
    }
    return straight;
}

/* The conic that has the tangents at both ends, and passes through the middle point. */
static bool find_conic(const sample *low, const sample *high, const tp_vec3 inner[CHECKS],
                       double *bulge, tp_vec3 shares[2])
{
    const tp_vec3 to_b = tp_sub(high->at, low->at);
    const double turn = cross(low->slope, high->slope);
    const tp_vec3 to_c = tp_scale(low->slope, turn != 0 ? cross(to_b, high->slope) / turn : 0);
    const double area = cross(to_c, to_b);
    const double slack = TP_CONIC_TOLERANCE / 8;
    if (!(fabs(area) > 1e-9 * tp_dot(to_b, to_b)) || to_c.y < -slack || to_c.y > to_b.y + slack ||
        to_c.x < fmin(to_b.x, 0) - slack || to_c.x > fmax(to_b.x, 0) + slack) {
        return false;
    }
    shares[0] = (tp_vec3){to_b.y / area, -to_b.x / area, 0};
    shares[1] = (tp_vec3){-to_c.y / area, to_c.x / area, 0};
    double squared = 0;
    for (size_t i = 0; i < CHECKS; i++) {
        const tp_vec3 offset = tp_sub(inner[(i + CHECKS / 2) % CHECKS], low->at);
        const double c = tp_dot(shares[0], offset);
        const double b = tp_dot(shares[1], offset);
        const double a = 1 - b - c;
        if (!(a > 0 && b > 0 && c > 0)) {
            return false;
        }
        squared = i == 0 ? c * c / (a * b) : squared;
        const tp_vec3 gradient = tp_add(tp_scale(shares[0], 2 * c + squared * b),
                                        tp_scale(shares[1], squared * (b - a)));
        if (!(fabs(c * c - squared * a * b) <= 0.8 * TP_CONIC_TOLERANCE * tp_length(gradient))) {
            return false;
        }
    }
    *bulge = copysign(sqrt(squared), area);
    return true;
}

static bool is_beside(tp_vec3 low, tp_vec3 high)
{
    return high.y < -0.5 || low.y > 0.5 || fmax(low.x, high.x) < -0.5 || fmin(low.x, high.x) > 0.5;
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MOST_HALVINGS */
static bool fit(const fitter *work, const sample *low, const sample *high, int halvings)
{
    if (fmin(low->at.x, high->at.x) > 0.5 || high->at.y < -0.5 || low->at.y > 0.5) {
        return true;
    }
    if (is_beside(low->at, high->at) || halvings == MOST_HALVINGS) {
        return add_line(work, within_reach(low->at), within_reach(high->at));
    }
    if (fmax(fmax(fabs(low->at.x), fabs(high->at.x)), fmax(-low->at.y, high->at.y)) <= reach) {
        tp_vec3 inner[CHECKS];
        for (size_t i = 0; i < CHECKS; i++) {
            inner[i] =
                sample_at(work, low->t + (high->t - low->t) * (double)(i + 1) / (CHECKS + 1)).at;
        }
        double bulge = 0;
        tp_vec3 shares[2];
        if (is_straight(low->at, high->at, inner)) {
            return add_line(work, low->at, high->at);
        }
        if (find_conic(low, high, inner, &bulge, shares)) {
            return add(work, low->at, high->at, bulge, shares);
        }
    }
    const sample middle = sample_at(work, (low->t + high->t) / 2);
    return fit(work, low, &middle, halvings + 1) && fit(work, &middle, high, halvings + 1);
}

bool tp_conics_fit(tp_conics *conics, tp_outline outline, tp_rectangle part)
{
    conics->count = 0;
    bool ok = true;
    for (const tp_arc *arc = outline.arcs; ok && arc < outline.arcs + outline.count; arc++) {
        if (arc->edge == TP_EDGE_U1 || tp_arc_high(arc, TP_V) < part.low.at[TP_V] ||
            tp_arc_low(arc, TP_V) > part.high.at[TP_V] ||
            tp_arc_low(arc, TP_V) == tp_arc_high(arc, TP_V)) {
            continue;
        }
        const fitter work = {conics, arc, part};
        const bool rises = arc->ends[1].at[TP_V] > arc->ends[0].at[TP_V];
        sample ends[2] = {sample_at(&work, !rises), sample_at(&work, rises)};
        if (arc->edge == TP_EDGE_U0) {
            ends[0].at.x = ends[1].at.x = -reach; /* so that it is left of the edge's own points */
        }
        ok = fit(&work, &ends[0], &ends[1], 0);
    }
    return ok;
}

bool tp_conic_is_left_of(const tp_conic *conic, double u, double v)
{
    const double offset[2] = {u - conic->start[TP_U], v - conic->start[TP_V]};
    const double c = conic->to_c[0] * offset[0] + conic->to_c[1] * offset[1];
    const double b = conic->to_b[0] * offset[0] + conic->to_b[1] * offset[1];
    const double product = b > 0 && b + c < 1 ? b * (1 - b - c) : 0;
    return (c > 0 && c * c > (double)conic->bulge * conic->bulge * product) != (conic->bulge < 0);
}
