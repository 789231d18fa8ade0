/* The table of bases, and all that follows from it for one axis. */
#include "scene/basis.h"

#include "scene/knots.h"
#include "scene/span.h"

typedef double change_matrix[TP_MAX_ORDER][TP_MAX_ORDER];

static void bezier_change(const tp_axis *axis, change_matrix change)
{
    for (int i = 0; i <= axis->degree; i++) {
        for (int k = 0; k <= axis->degree; k++) {
            change[i][k] = i == k;
        }
    }
}

/* Row i is the blossom at i ones and degree - i zeros. On uniform knots it can be summed in whole
 * numbers and divided once by degree!, so entries that should be equal are. */
static void bspline_change(const tp_axis *axis, change_matrix change)
{
    for (int i = 0; i <= axis->degree; i++) {
        double row[TP_MAX_ORDER] = {1};
        double factorial = 1;
        for (int n = 1; n <= axis->degree; n++) {
            const int t = n <= i;
            for (int k = n; k >= 0; k--) {
                row[k] = (k + 1 - t) * row[k] + (k > 0 ? (t + n - k) * row[k - 1] : 0);
            }
            factorial *= n;
        }
        for (int k = 0; k <= axis->degree; k++) {
            change[i][k] = row[k] / factorial;
        }
    }
}

static void copy_cubic(const double rows[4][4], change_matrix change)
{
    for (int i = 0; i < 4; i++) {
        for (int k = 0; k < 4; k++) {
            change[i][k] = rows[i][k];
        }
    }
}

static void catmull_rom_change(const tp_axis *axis, change_matrix change)
{
    (void)axis;
    static const double rows[4][4] = {
        {0, 1, 0, 0}, {-1.0 / 6, 1, 1.0 / 6, 0}, {0, 1.0 / 6, 1, -1.0 / 6}, {0, 0, 1, 0}};
    copy_cubic(rows, change);
}

static void hermite_change(const tp_axis *axis, change_matrix change)
{
    (void)axis;
    static const double rows[4][4] = {
        {1, 0, 0, 0}, {1, 1.0 / 3, 0, 0}, {0, 0, 1, -1.0 / 3}, {0, 0, 1, 0}};
    copy_cubic(rows, change);
}

/* A third of the tangent at one end of a span, in shares of the chord outside and of its own. */
static void share_chords(double outside, double own, double shares[2])
{
    const double ratio = outside > TP_LEAST_SPACING_RATIO * own ? own / outside : 1;
    shares[0] = ratio * ratio / (3 * (1 + ratio));
    shares[1] = 1 / (3 * (1 + ratio));
}

/* Replaces the two inner Bézier points of a span of the uniform Catmull-Rom spline. */
static void space_tangents(const tp_axis *axis, tp_span *span)
{
    const double own = axis->spacing[span->index[1]];
    for (int end = 0; end < 2; end++) {
        double shares[2];
        share_chords(axis->spacing[span->index[end == 0 ? 0 : 2]], own, shares);
        const double row[4] = {-shares[0], 1 + (shares[0] - shares[1]), shares[1], 0};
        for (int k = 0; k < 4; k++) {
            span->to_bezier[1 + end][end == 0 ? k : 3 - k] = row[k];
        }
    }
}

static void kochanek_bartels_change(const tp_axis *axis, change_matrix change)
{
    const double slack = (1 - axis->shape[0]) / 6;
    const double continuity = axis->shape[1];
    const double bias = axis->shape[2];
    /* A third of each tangent, in shares of the chords before and after its point. */
    const double out[2] = {slack * (1 + bias) * (1 + continuity),
                           slack * (1 - bias) * (1 - continuity)};
    const double in[2] = {slack * (1 + bias) * (1 - continuity),
                          slack * (1 - bias) * (1 + continuity)};
    const double rows[4][4] = {{0, 1, 0, 0},
                               {-out[0], 1 + (out[0] - out[1]), out[1], 0},
                               {0, in[0], 1 + (in[1] - in[0]), -in[1]},
                               {0, 0, 1, 0}};
    copy_cubic(rows, change);
}

/* The tension at which the blend of a beta-spline with this bias sums to 0. */
static double least_beta_tension(double bias)
{
    return -2 * (bias + 1) * (bias * bias + bias + 1);
}

static void beta_change(const tp_axis *axis, change_matrix change)
{
    const double bias = axis->shape[0];
    const double sum = axis->shape[1] - least_beta_tension(bias);
    const double before = 2 * bias * bias * bias / sum;
    const double after = 2 / sum;
    const double middle = (axis->shape[1] + 4 * bias * (bias + 1)) / sum;
    const double ahead = 2 * (bias + 1) / sum;
    const double behind = bias * bias * ahead;
    const double rows[4][4] = {{before, middle, after, 0},
                               {0, 1 - ahead, ahead, 0},
                               {0, behind, 1 - behind, 0},
                               {0, before, middle, after}};
    copy_cubic(rows, change);
}

/* Bézier coefficient i of t^p is C(i, p) / C(degree, p). */
static void matrix_change(const tp_axis *axis, change_matrix change)
{
    const int degree = axis->degree;
    for (int i = 0; i <= degree; i++) {
        for (int k = 0; k <= degree; k++) {
            double share = 1;
            change[i][k] = axis->matrix[degree * (degree + 1) + k];
            for (int power = 1; power <= i; power++) {
                share = share * (i - power + 1) / (degree - power + 1);
                change[i][k] += share * axis->matrix[(degree - power) * (degree + 1) + k];
            }
        }
    }
}

enum { ANY_DEGREE = 0, STEP_IS_DEGREE = -1, STEP_IS_GIVEN = -2 };

enum {
    CONVEX = 1U << 0U,
    SYMMETRIC = 1U << 1U,
    ALL_PLACES = 1U << 2U, /* no control point is a direction */
    USER_BLEND = 1U << 3U,
};

typedef bool axis_check(const tp_axis *axis, const char *label, tp_error *error);
static axis_check check_matrix, check_shape, check_beta;

static const struct {
    const char *name;
    int degree;
    int step;
    unsigned traits;
    void (*change)(const tp_axis *axis, change_matrix change);
    axis_check *check; /* of what only this basis has; may be NULL */
    double spacing_power;
} bases[TP_BASIS_COUNT] = {
    [TP_BASIS_BEZIER] = {"bezier", ANY_DEGREE, STEP_IS_DEGREE, CONVEX | SYMMETRIC | ALL_PLACES,
                         bezier_change, NULL, 0},
    [TP_BASIS_BSPLINE] = {"bspline", ANY_DEGREE, 1, CONVEX | SYMMETRIC | ALL_PLACES, bspline_change,
                          NULL, 0},
    [TP_BASIS_CATMULL_ROM] = {"catmull-rom", 3, 1, SYMMETRIC | ALL_PLACES, catmull_rom_change, NULL,
                              0},
    [TP_BASIS_HERMITE] = {"hermite", 3, 2, 0, hermite_change, NULL, 0},
    [TP_BASIS_MATRIX] = {"matrix", ANY_DEGREE, STEP_IS_GIVEN, USER_BLEND, matrix_change,
                         check_matrix, 0},
    [TP_BASIS_KOCHANEK_BARTELS] = {"kochanek-bartels", 3, 1, ALL_PLACES | USER_BLEND,
                                   kochanek_bartels_change, check_shape, 0},
    [TP_BASIS_BETA] = {"beta", 3, 1, ALL_PLACES | USER_BLEND, beta_change, check_beta, 0},
    [TP_BASIS_NATURAL] = {"natural", 3, 1, SYMMETRIC | ALL_PLACES, bspline_change, NULL, 0},
    [TP_BASIS_CENTRIPETAL] = {"centripetal", 3, 1, SYMMETRIC | ALL_PLACES, catmull_rom_change, NULL,
                              0.5},
    [TP_BASIS_CHORDAL] = {"chordal", 3, 1, SYMMETRIC | ALL_PLACES, catmull_rom_change, NULL, 1},
};

const char *tp_basis_name(tp_basis basis)
{
    return bases[basis].name;
}

bool tp_axis_is_convex(const tp_axis *axis)
{
    return (bases[axis->basis].traits & CONVEX) != 0;
}

bool tp_axis_is_symmetric(const tp_axis *axis)
{
    return (bases[axis->basis].traits & SYMMETRIC) != 0;
}

double tp_axis_spacing_power(const tp_axis *axis)
{
    return bases[axis->basis].spacing_power;
}

bool tp_axis_has_user_blend(const tp_axis *axis)
{
    return (bases[axis->basis].traits & USER_BLEND) != 0;
}

int tp_axis_step(const tp_axis *axis)
{
    const int step = bases[axis->basis].step;
    if (step == STEP_IS_DEGREE) {
        return axis->degree > 0 ? axis->degree : 1;
    }
    return step == STEP_IS_GIVEN ? axis->step : step;
}

size_t tp_axis_blended_count(const tp_axis *axis)
{
    return axis->count + (axis->basis == TP_BASIS_NATURAL && !axis->closed ? 2 : 0);
}

size_t tp_axis_span_count(const tp_axis *axis)
{
    if (axis->knots != NULL) {
        return tp_knots_span_count(axis);
    }
    const size_t step = (size_t)tp_axis_step(axis);
    const size_t count = tp_axis_blended_count(axis);
    return axis->closed ? count / step : (count - (size_t)axis->degree - 1) / step + 1;
}

double tp_axis_joint(const tp_axis *axis, size_t number)
{
    const size_t count = tp_axis_span_count(axis);
    return axis->knots != NULL && number < count ? tp_knots_span_start(axis, number)
                                                 : (double)number / (double)count;
}

size_t tp_axis_span_at(const tp_axis *axis, double parameter)
{
    size_t low = 0;
    size_t high = tp_axis_span_count(axis);
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        *(tp_axis_joint(axis, middle) <= parameter ? &low : &high) = middle;
    }
    return low;
}

void tp_axis_span(const tp_axis *axis, size_t number, tp_span *span)
{
    span->degree = axis->degree;
    span->is_bezier = axis->basis == TP_BASIS_BEZIER;
    if (axis->knots != NULL) {
        tp_knots_span(axis, number, span);
        return;
    }
    const size_t count = tp_axis_blended_count(axis);
    size_t index = number * (size_t)tp_axis_step(axis);
    if (axis->basis == TP_BASIS_NATURAL && axis->closed) {
        index = (index + count - 1) % count; /* a B-spline span starts near its second point */
    }
    for (int k = 0; k <= axis->degree; k++) {
        span->index[k] = index;
        index = index + 1 < count ? index + 1 : 0;
    }
    bases[axis->basis].change(axis, span->to_bezier);
    if (axis->spacing != NULL) {
        space_tangents(axis, span);
    }
}

static bool sums_to_one(const tp_span *span, const double *weights, int step)
{
    for (int i = 0; i <= span->degree; i++) {
        double sum = 0;
        for (int k = 0; k <= span->degree; k++) {
            sum += span->to_bezier[i][k] * weights[k % step];
        }
        if (fabs(sum - 1) > 1e-14) {
            return false;
        }
    }
    return true;
}

bool tp_axis_place_weights(const tp_axis *axis, double weights[TP_MAX_ORDER])
{
    const int step = tp_axis_step(axis);
    if ((bases[axis->basis].traits & ALL_PLACES) != 0) {
        for (int k = 0; k < step; k++) {
            weights[k] = 1;
        }
        return true;
    }
    tp_span span;
    tp_axis_span(axis, 0, &span);
    for (unsigned pattern = (1U << (unsigned)step) - 1; pattern > 0; pattern--) {
        for (int k = 0; k < step; k++) {
            weights[k] = (pattern >> (unsigned)k) & 1U;
        }
        if (sums_to_one(&span, weights, step)) {
            return true;
        }
    }
    return false;
}

static bool check_matrix(const tp_axis *axis, const char *label, tp_error *error)
{
    const int order = axis->degree + 1;
    if (axis->step < 1 || axis->step > order) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the matrix step along %s is %d, expected 1 to %d",
                       label, axis->step, order);
    }
    for (int i = 0; i < order * order; i++) {
        if (axis->matrix == NULL || !isfinite(axis->matrix[i])) {
            return TP_FAIL(error, TP_ERROR_INPUT, "the matrix along %s needs %d finite numbers",
                           label, order * order);
        }
    }
    return true;
}

static bool check_shape(const tp_axis *axis, const char *label, tp_error *error)
{
    static const double largest = 1e9;
    for (size_t i = 0; i < TP_COUNT(axis->shape); i++) {
        if (!(fabs(axis->shape[i]) <= largest)) {
            return TP_FAIL(error, TP_ERROR_INPUT,
                           "parameter %zu of %s along %s is out of range, expected %g to %g", i + 1,
                           tp_basis_name(axis->basis), label, -largest, largest);
        }
    }
    return true;
}

static bool check_beta(const tp_axis *axis, const char *label, tp_error *error)
{
    if (!check_shape(axis, label, error)) {
        return false;
    }
    if (axis->shape[0] <= 0) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the beta bias along %s is %g, expected more than 0",
                       label, axis->shape[0]);
    }
    const double least = least_beta_tension(axis->shape[0]);
    return axis->shape[1] > least ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "the beta tension along %s is %g, expected more than %g at this bias", label,
                   axis->shape[1], least);
}

static bool check_count(const tp_axis *axis, const char *label, tp_error *error)
{
    const size_t step = (size_t)tp_axis_step(axis);
    const size_t least_closed = step > 1 ? step : 2;
    const size_t least_open = axis->basis == TP_BASIS_NATURAL ? 2 : (size_t)axis->degree + 1;
    const size_t least = axis->closed ? least_closed : least_open;
    if (axis->count >= least && (axis->count - least) % step == 0) {
        return true;
    }
    const size_t below = axis->count < least ? least : axis->count - (axis->count - least) % step;
    return TP_FAIL(error, TP_ERROR_INPUT,
                   "%zu points along %s do not fit %s %s basis of degree %d, expected %zu, %zu, "
                   "%zu, ...",
                   axis->count, label, axis->closed ? "a closed" : "an open",
                   tp_basis_name(axis->basis), axis->degree, below, below + step, below + 2 * step);
}

bool tp_axis_check(const tp_axis *axis, const char *label, tp_error *error)
{
    if ((unsigned)axis->basis >= TP_BASIS_COUNT) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the basis along %s is unknown", label);
    }
    const int only = bases[axis->basis].degree;
    if (only != ANY_DEGREE && axis->degree != only) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the degree along %s is %d, expected %d for %s",
                       label, axis->degree, only, tp_basis_name(axis->basis));
    }
    if (axis->degree < 1 || axis->degree > TP_MAX_DEGREE) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the degree along %s is %d, expected 1 to %d", label,
                       axis->degree, TP_MAX_DEGREE);
    }
    axis_check *const check_own = bases[axis->basis].check;
    return (check_own == NULL || check_own(axis, label, error)) &&
           check_count(axis, label, error) &&
           (axis->knots == NULL || tp_knots_check(axis, label, error));
}
