#include "ops/powers.h"

#include "scene/span.h"

#include <string.h>

tp_bezier_curve tp_curve_span_arc(const tp_object *curve, size_t number)
{
    tp_bezier_patch net;
    tp_object_net(curve, number, &net);
    tp_bezier_patch_make_positive(&net);
    tp_bezier_curve arc = {.degree = net.degree[TP_U]};
    memcpy(arc.points, net.points, (size_t)(arc.degree + 1) * sizeof *arc.points);
    return arc;
}

/* The coefficient of t^k is C(degree, k) times the k-th difference of the points. */
void tp_bezier_curve_powers(const tp_bezier_curve *arc, tp_vec4 powers[TP_MAX_ORDER])
{
    tp_bezier_curve rest = *arc;
    double ways = 1;
    for (int k = 0; k <= arc->degree; k++) {
        powers[k] = tp_scale4(rest.points[0], ways);
        ways = ways * (arc->degree - k) / (k + 1);
        for (int i = 0; i < arc->degree - k; i++) {
            rest.points[i] = tp_add_scaled(rest.points[i + 1], -1, rest.points[i]);
        }
    }
}

/* From the powers, because subtracting neighbouring values would cancel nearly all their digits. */
void tp_bezier_curve_differences(const tp_bezier_curve *arc, double step,
                                 tp_vec4 differences[TP_MAX_ORDER])
{
    tp_vec4 powers[TP_MAX_ORDER] = {0};
    tp_bezier_curve_powers(arc, powers);
    double of_power[TP_MAX_ORDER] = {1}; /* the differences of t^p at 0 */
    differences[0] = powers[0];
    for (int p = 1; p <= arc->degree; p++) {
        differences[p] = (tp_vec4){0};
        for (int k = p; k > 0; k--) {
            of_power[k] = k * step * (of_power[k] + of_power[k - 1]);
            differences[k] = tp_add_scaled(differences[k], of_power[k], powers[p]);
        }
        of_power[0] = 0;
    }
}
