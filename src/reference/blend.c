#include "reference/blend.h"

/* Fills the values and slopes, and returns the index of the first point that they apply to. */
typedef size_t blend_function(const tp_axis *axis, size_t span, double t, tp_ref_blend *blend);

/* De Casteljau's recursion, applied to the shares rather than to the points. */
static size_t blend_bezier(const tp_axis *axis, size_t span, double t, tp_ref_blend *blend)
{
    const int degree = axis->degree;
    blend->value[0] = 1;
    for (int level = 1; level <= degree; level++) {
        double before = 0;
        for (int i = 0; i <= level; i++) {
            const double here = i < level ? blend->value[i] : 0;
            blend->value[i] = t * before + (1 - t) * here;
            blend->slope[i] = level * (before - here);
            before = here;
        }
    }
    return span * (size_t)degree;
}

/* Cox-de Boor at x between knots[0] and knots[1], with degree - 1 more knots on either side. The
 * slopes are per `width` of x. */
static void cox_de_boor(const double *knots, int degree, double x, double width,
                        tp_ref_blend *blend)
{
    blend->value[0] = 1;
    for (int level = 1; level <= degree; level++) {
        double rising = 0;
        double before = 0;
        for (int i = 0; i < level; i++) {
            const double low = knots[i + 1 - level];
            const double high = knots[i + 1];
            const double here = blend->value[i] / (high - low);
            blend->value[i] = rising + (high - x) * here;
            blend->slope[i] = level * width * (before - here);
            rising = (x - low) * here;
            before = here;
        }
        blend->value[level] = rising;
        blend->slope[level] = level * width * before;
    }
}

static size_t blend_bspline(const tp_axis *axis, size_t span, double t, tp_ref_blend *blend)
{
    double knots[2 * TP_MAX_ORDER];
    for (int i = 0; i < 2 * TP_MAX_ORDER; i++) {
        knots[i] = i - TP_MAX_DEGREE;
    }
    cox_de_boor(&knots[TP_MAX_DEGREE], axis->degree, t, 1, blend);
    return span;
}

/* Counts from the start of the span, so that large knots close together lose no digits. */
static size_t blend_knots(const tp_ref_axis *axis, size_t span, double t, tp_ref_blend *blend)
{
    const size_t degree = (size_t)axis->given->degree;
    const size_t first = axis->first_knot[span] - degree;
    double ends[2];
    tp_ref_knot_interval(axis, span, ends);
    double knots[2 * TP_MAX_ORDER] = {0};
    for (size_t i = 0; i <= 2 * degree; i++) {
        knots[i] = axis->given->knots[first + i] - ends[0];
    }
    const double width = ends[1] - ends[0];
    cox_de_boor(&knots[degree], (int)degree, t * width, width, blend);
    return first;
}

/* The cubics that give 1 for one of start, start tangent, end, end tangent, and 0 for the rest. */
static size_t blend_hermite(const tp_axis *axis, size_t span, double t, tp_ref_blend *blend)
{
    (void)axis;
    const double s = 1 - t;
    blend->value[0] = s * s * (1 + 2 * t);
    blend->value[1] = s * s * t;
    blend->value[2] = t * t * (1 + 2 * s);
    blend->value[3] = -t * t * s;
    blend->slope[0] = -6 * s * t;
    blend->slope[1] = s * (s - 2 * t);
    blend->slope[2] = 6 * s * t;
    blend->slope[3] = t * (t - 2 * s);
    return 2 * span;
}

/* Each tangent is a mixture of the chords on either side of its point, so its share goes to their
 * ends. */
static void share_tangents(const double shape[3], double shares[4])
{
    const double slack = (1 - shape[0]) / 2;
    const double continuity = shape[1];
    const double behind = slack * (1 + shape[2]);
    const double ahead = slack * (1 - shape[2]);
    const double leaving = shares[1];
    const double arriving = shares[3];
    const double chords[3] = {
        leaving * behind * (1 + continuity),
        (leaving * ahead + arriving * behind) * (1 - continuity),
        arriving * ahead * (1 + continuity),
    };
    shares[1] = shares[0] + chords[0] - chords[1];
    shares[0] = -chords[0];
    shares[2] += chords[1] - chords[2];
    shares[3] = chords[2];
}

/* Catmull-Rom is Kochanek-Bartels with no tension, continuity or bias. */
static size_t blend_chords(const tp_axis *axis, size_t span, double t, tp_ref_blend *blend)
{
    static const double neutral[3] = {0};
    const double *shape = axis->basis == TP_BASIS_CATMULL_ROM ? neutral : axis->shape;
    blend_hermite(axis, span, t, blend);
    share_tangents(shape, blend->value);
    share_tangents(shape, blend->slope);
    return span;
}

/* Barry and Goldman's pyramid: the parabolas through the first three points and through the last
 * three, mixed linearly over the span. The span's knots are 0 and 1. */
static size_t blend_spaced(const tp_ref_axis *axis, size_t span, double t, tp_ref_blend *blend)
{
    const size_t count = axis->given->count;
    const double own = axis->intervals[(span + 1) % count];
    double beside[2];
    for (size_t side = 0; side < 2; side++) {
        const double interval = axis->intervals[(span + 2 * side) % count];
        beside[side] = interval > TP_LEAST_SPACING_RATIO * own ? fmin(interval / own, 1e100) : 1;
    }
    const double knots[4] = {-beside[0], 0, 1, 1 + beside[1]};
    for (int i = 0; i < 4; i++) {
        blend->value[i] = blend->slope[i] = 0;
    }
    for (int side = 0; side < 2; side++) {
        const double share = side == 0 ? 1 - t : t;
        for (int k = 0; k < 3; k++) {
            const double here = knots[side + k];
            const double a = knots[side + (k + 1) % 3];
            const double b = knots[side + (k + 2) % 3];
            const double value = (t - a) / (here - a) * (t - b) / (here - b);
            const double slope = (2 * t - a - b) / (here - a) / (here - b);
            blend->value[side + k] += share * value;
            blend->slope[side + k] += share * slope + (2 * side - 1) * value;
        }
    }
    return span;
}

/* Barsky's four basis functions, by powers of the bias. */
static size_t blend_beta(const tp_axis *axis, size_t span, double t, tp_ref_blend *blend)
{
    const double tension = axis->shape[1];
    const double b1 = 2 * axis->shape[0];
    const double b2 = b1 * axis->shape[0];
    const double b3 = b2 * axis->shape[0];
    const double sum = b3 + 2 * b2 + 2 * b1 + tension + 2;
    const double s = 1 - t;
    const double rise = b2 * t * t * (3 - t) + b1 * t * (3 - t * t) + tension * t * t * (3 - 2 * t);
    const double rise_slope = 3 * b2 * t * (2 - t) + 3 * b1 * (1 - t * t) + 6 * tension * t * s;
    blend->value[0] = b3 * s * s * s / sum;
    blend->value[1] = (b3 * (1 - s * s * s) + 2 * b2 + 2 * b1 + tension - rise) / sum;
    blend->value[2] = (rise + 2 * (1 - t * t * t)) / sum;
    blend->value[3] = 2 * t * t * t / sum;
    blend->slope[0] = -3 * b3 * s * s / sum;
    blend->slope[1] = (3 * b3 * s * s - rise_slope) / sum;
    blend->slope[2] = (rise_slope - 6 * t * t) / sum;
    blend->slope[3] = 6 * t * t / sum;
    return span;
}

/* The cubic with given ends and given second derivatives there. */
static void blend_natural(const tp_axis *axis, size_t span, double t, tp_ref_blend *blend)
{
    const double s = 1 - t;
    const size_t next = (span + 1) % axis->count;
    *blend = (tp_ref_blend){
        .count = 4,
        .point = {span, next, axis->count + span, axis->count + next},
        .value = {s, t, s * (s * s - 1) / 6, t * (t * t - 1) / 6},
        .slope = {-1, 1, (1 - 3 * s * s) / 6, (3 * t * t - 1) / 6},
    };
}

static size_t blend_matrix(const tp_axis *axis, size_t span, double t, tp_ref_blend *blend)
{
    const size_t order = blend->count;
    for (size_t column = 0; column < order; column++) {
        double value = 0;
        double slope = 0;
        for (size_t row = 0; row < order; row++) {
            slope = slope * t + value;
            value = value * t + axis->matrix[row * order + column];
        }
        blend->value[column] = value;
        blend->slope[column] = slope;
    }
    return span * (size_t)axis->step;
}

static blend_function *const blend_functions[TP_BASIS_COUNT] = {
    [TP_BASIS_BEZIER] = blend_bezier,      [TP_BASIS_BSPLINE] = blend_bspline,
    [TP_BASIS_CATMULL_ROM] = blend_chords, [TP_BASIS_HERMITE] = blend_hermite,
    [TP_BASIS_MATRIX] = blend_matrix,      [TP_BASIS_KOCHANEK_BARTELS] = blend_chords,
    [TP_BASIS_BETA] = blend_beta,
};

void tp_ref_blend_at(const tp_ref_axis *axis, size_t span, double t, tp_ref_blend *blend)
{
    const tp_axis *given = axis->given;
    if (given->basis == TP_BASIS_NATURAL) {
        blend_natural(given, span, t, blend);
        return;
    }
    blend->count = (size_t)given->degree + 1;
    const size_t first = given->knots      ? blend_knots(axis, span, t, blend)
                         : axis->intervals ? blend_spaced(axis, span, t, blend)
                                           : blend_functions[given->basis](given, span, t, blend);
    for (size_t i = 0; i < blend->count; i++) {
        const size_t point = first + i;
        blend->point[i] = point < given->count ? point : point % given->count;
    }
}
