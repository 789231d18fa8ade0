#include "bezier/curve.h"

void tp_bezier_curve_raise(tp_bezier_curve *arc, int degree)
{
    while (arc->degree < degree) {
        const int raised = ++arc->degree;
        arc->points[raised] = arc->points[raised - 1];
        for (int i = raised - 1; i > 0; i--) {
            arc->points[i] = tp_lerp4(arc->points[i], arc->points[i - 1], (double)i / raised);
        }
    }
}

/* De Casteljau's algorithm, once from each end. An end that is not moved keeps its bits. */
void tp_bezier_curve_cut(tp_bezier_curve *arc, double from, double to)
{
    for (int level = 1; level <= arc->degree; level++) {
        for (int i = arc->degree; i >= level; i--) {
            arc->points[i] = tp_lerp4(arc->points[i], arc->points[i - 1], 1 - to);
        }
    }
    for (int level = 1; level <= arc->degree; level++) {
        for (int i = 0; i <= arc->degree - level; i++) {
            arc->points[i] = tp_lerp4(arc->points[i], arc->points[i + 1], from / to);
        }
    }
}

static double binomial(int n, int k)
{
    double ways = 1;
    for (int i = 1; i <= k; i++) {
        ways = ways * (n - k + i) / i;
    }
    return ways;
}

tp_bezier_curve tp_bezier_curve_multiply(const tp_bezier_curve *arc, const tp_bezier_curve *factor)
{
    tp_bezier_curve product = {.degree = arc->degree + factor->degree};
    for (int i = 0; i <= arc->degree; i++) {
        for (int k = 0; k <= factor->degree; k++) {
            const double share = binomial(arc->degree, i) * binomial(factor->degree, k) /
                                 binomial(product.degree, i + k);
            product.points[i + k] =
                tp_add_scaled(product.points[i + k], share * factor->points[k].w, arc->points[i]);
        }
    }
    return product;
}
