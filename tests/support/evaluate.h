/* The reference at one point of a surface. */
#ifndef TESTS_SUPPORT_EVALUATE_H
#define TESTS_SUPPORT_EVALUATE_H

#include "reference/patch.h"

typedef struct {
    tp_vec3 position, du, dv;
    tp_vec3 normal; /* unit du × dv, or its limit from inside; zero where the patch has no area */
    size_t patch;   /* counted over the scene: by surface, then u fastest */
} tp_ref_point;

/* Evaluates at `uv` the polynomial piece that holds `inside`, which may be `uv` itself. */
static inline tp_ref_point tp_reference_evaluate(const tp_reference *reference, size_t surface,
                                                 const double uv[2], const double inside[2])
{
    const tp_ref_axis *axis = tp_reference_surface(reference, surface)->axis;
    const size_t column = tp_ref_span_holding(&axis[0], inside[0]).index;
    const size_t row = tp_ref_span_holding(&axis[1], inside[1]).index;
    const tp_ref_patch patch =
        tp_ref_patch_at(reference, tp_reference_first_patch(reference, surface) +
                                       row * axis[0].span_count + column);
    double st[2];
    for (int d = 0; d < 2; d++) {
        st[d] = (uv[d] - patch.span[d].start) / (patch.span[d].end - patch.span[d].start);
    }
    const tp_ref_local local = tp_ref_patch_evaluate(&patch, st);
    return (tp_ref_point){
        .position = local.position,
        .du = tp_scale(local.ds, 1 / (patch.span[TP_U].end - patch.span[TP_U].start)),
        .dv = tp_scale(local.dt, 1 / (patch.span[TP_V].end - patch.span[TP_V].start)),
        .normal = tp_ref_patch_normal(&patch, st, &local),
        .patch = patch.index,
    };
}

#endif
