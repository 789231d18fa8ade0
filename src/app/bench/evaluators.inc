/* The evaluators, for a file that has defined the type `real` and the name METHODS. */
#include "app/bench/evaluators.h"
#include "ops/powers.h"

typedef struct {
    real x, y, z, w;
} point;

static void narrow(const tp_vec4 *from, int degree, point *to)
{
    for (int i = 0; i <= degree; i++) {
        to[i] = (point){(real)from[i].x, (real)from[i].y, (real)from[i].z, (real)from[i].w};
    }
}

static tp_vec4 widen(point p)
{
    return (tp_vec4){p.x, p.y, p.z, p.w};
}

static point mix(real s, point a, real t, point b)
{
    return (point){s * a.x + t * b.x, s * a.y + t * b.y, s * a.z + t * b.z, s * a.w + t * b.w};
}

static void de_casteljau(const tp_bezier_curve *arc, int steps, tp_vec4 *points)
{
    const int degree = arc->degree;
    point given[TP_MAX_ORDER] = {0};
    point work[TP_MAX_ORDER] = {0};
    narrow(arc->points, degree, given);
    for (int step = 0; step <= steps; step++) {
        const real t = (real)step / (real)steps;
        const point *from = given;
        for (int left = degree; left > 0; left--, from = work) {
            for (int i = 0; i < left; i++) {
                work[i] = mix(1 - t, from[i], t, from[i + 1]);
            }
        }
        points[step] = widen(work[0]);
    }
}

static void horner(const tp_bezier_curve *arc, int steps, tp_vec4 *points)
{
    const int degree = arc->degree;
    tp_vec4 exact[TP_MAX_ORDER];
    point powers[TP_MAX_ORDER] = {0};
    tp_bezier_curve_powers(arc, exact);
    narrow(exact, degree, powers);
    for (int step = 0; step <= steps; step++) {
        const real t = (real)step / (real)steps;
        point sum = powers[degree];
        for (int k = degree - 1; k >= 0; k--) {
            sum = mix(t, sum, 1, powers[k]);
        }
        points[step] = widen(sum);
    }
}

/* matrix[k][i] is the coefficient of t^k in Bernstein polynomial i. */
static void fill_matrix(int degree, real matrix[TP_MAX_ORDER][TP_MAX_ORDER])
{
    double first = 1;
    for (int k = 0; k <= degree; k++) {
        double entry = first;
        for (int i = 0; i <= k; i++) {
            matrix[k][i] = (real)entry;
            entry = -entry * (k - i) / (i + 1);
        }
        first = -first * (degree - k) / (k + 1);
    }
}

/* (T M) G, as a shader does it. The other grouping is the power form. */
static void matrix_form(const tp_bezier_curve *arc, int steps, tp_vec4 *points)
{
    const int degree = arc->degree;
    point given[TP_MAX_ORDER] = {0};
    real matrix[TP_MAX_ORDER][TP_MAX_ORDER] = {0};
    real powers[TP_MAX_ORDER] = {1};
    narrow(arc->points, degree, given);
    fill_matrix(degree, matrix);
    for (int step = 0; step <= steps; step++) {
        const real t = (real)step / (real)steps;
        for (int k = 1; k <= degree; k++) {
            powers[k] = powers[k - 1] * t;
        }
        point sum = {0};
        for (int i = 0; i <= degree; i++) {
            real weight = 0;
            for (int k = i; k <= degree; k++) {
                weight += powers[k] * matrix[k][i];
            }
            sum = mix(1, sum, weight, given[i]);
        }
        points[step] = widen(sum);
    }
}

static void forward_differences(const tp_bezier_curve *arc, int steps, tp_vec4 *points)
{
    const int degree = arc->degree;
    tp_vec4 exact[TP_MAX_ORDER];
    point differences[TP_MAX_ORDER] = {0};
    tp_bezier_curve_differences(arc, 1.0 / steps, exact);
    narrow(exact, degree, differences);
    for (int step = 0; step <= steps; step++) {
        points[step] = widen(differences[0]);
        for (int k = 0; k < degree; k++) {
            differences[k] = mix(1, differences[k], 1, differences[k + 1]);
        }
    }
}

const evaluation_method METHODS[METHOD_COUNT] = {
    {"de-casteljau", de_casteljau},
    {"horner", horner},
    {"matrix", matrix_form},
    {"forward-differences", forward_differences},
};
