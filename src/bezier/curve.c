#include "bezier/curve.h"

#include <assert.h>

void tp_bezier_curve_raise(tp_bezier_curve *curve, int degree)
{
    assert(degree <= TP_MAX_DEGREE);
    while (curve->degree < degree) {
        const int raised = ++curve->degree;
        curve->points[raised] = curve->points[raised - 1];
        for (int i = raised - 1; i > 0; i--) {
            curve->points[i] = tp_lerp4(curve->points[i], curve->points[i - 1], (double)i / raised);
        }
    }
}

/* De Casteljau's algorithm, in place. */
void tp_bezier_row_shorten(tp_vec4 *points, ptrdiff_t stride, int degree, double share)
{
    for (int round = 1; round <= degree; round++) {
        for (int i = degree; i >= round; i--) {
            points[i * stride] = tp_lerp4(points[i * stride], points[(i - 1) * stride], share);
        }
    }
}

void tp_bezier_curve_cut(tp_bezier_curve *curve, double from, double to)
{
    tp_bezier_row_shorten(curve->points, 1, curve->degree, 1 - to);
    tp_bezier_row_shorten(curve->points + curve->degree, -1, curve->degree, from / to);
}

static double binomial(int n, int k)
{
    double ways = 1;
    for (int i = 1; i <= k; i++) {
        ways = ways * (n - k + i) / i;
    }
    return ways;
}

tp_bezier_curve tp_bezier_curve_multiply(const tp_bezier_curve *curve,
                                         const tp_bezier_curve *factor)
{
    assert(curve->degree + factor->degree <= TP_MAX_DEGREE);
    tp_bezier_curve product = {.degree = curve->degree + factor->degree};
    for (int i = 0; i <= curve->degree; i++) {
        for (int k = 0; k <= factor->degree; k++) {
            const double share = binomial(curve->degree, i) * binomial(factor->degree, k) /
                                 binomial(product.degree, i + k);
            product.points[i + k] =
                tp_add_scaled(product.points[i + k], share * factor->points[k].w, curve->points[i]);
        }
    }
    return product;
}

/* Newton's divided differences, then Horner's rule in the Bernstein basis. */
void tp_bezier_row_interpolate(tp_vec4 *line, ptrdiff_t stride, int degree, const double *nodes)
{
    tp_vec4 newton[TP_MAX_ORDER] = {{0}};
    for (int i = 0; i <= degree; i++) {
        newton[i] = line[i * stride];
        for (int k = 0; k < i; k++) {
            newton[i] =
                tp_scale4(tp_add_scaled(newton[i], -1, newton[k]), 1 / (nodes[i] - nodes[k]));
        }
    }
    line[0] = newton[degree];
    for (int n = 1; n <= degree; n++) {
        const double root = nodes[degree - n];
        for (int i = n; i >= 0; i--) {
            tp_vec4 sum = newton[degree - n];
            sum = i < n ? tp_add_scaled(sum, -root * (n - i) / n, line[i * stride]) : sum;
            sum = i > 0 ? tp_add_scaled(sum, (1 - root) * i / n, line[(i - 1) * stride]) : sum;
            line[i * stride] = sum;
        }
    }
}
