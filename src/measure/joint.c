#include "measure/joint.h"

/* Both suit files printed to 6 digits. The first is a share of the curve's size. */
static const double closed_share = 1e-6;
static const double equal_share = 1e-4;

const char *tp_joint_class_name(tp_joint_class continuity)
{
    static const char *const names[TP_JOINT_CLASS_COUNT] = {"break", "C0", "G1", "C1", "G2", "C2"};
    return names[continuity];
}

static bool agree(tp_vec3 a, tp_vec3 b, double slack)
{
    return tp_length(tp_sub(a, b)) <= equal_share * fmax(tp_length(a), tp_length(b)) + slack;
}

static int parametric_order(const tp_frenet *a, const tp_frenet *b, double least_curvature)
{
    if (!agree(a->derivative[1], b->derivative[1], a->noise[1] + b->noise[1])) {
        return 0;
    }
    const double least = least_curvature * tp_dot(a->derivative[1], a->derivative[1]);
    return agree(a->derivative[2], b->derivative[2], a->noise[2] + b->noise[2] + least) ? 2 : 1;
}

static int geometric_order(const tp_frenet *a, const tp_frenet *b, double least_curvature)
{
    if (!agree(a->tangent, b->tangent, 0)) {
        return 0;
    }
    const bool bounded = a->kind != TP_POINT_SINGULAR && b->kind != TP_POINT_SINGULAR;
    const double slack = a->curvature_noise + b->curvature_noise + least_curvature;
    return bounded && agree(tp_scale(a->normal, a->curvature), tp_scale(b->normal, b->curvature),
                            slack)
               ? 2
               : 1;
}

tp_joint tp_curve_joint(const tp_curve *curve, size_t span)
{
    /* By geometric and parametric order. */
    static const tp_joint_class classes[3][3] = {
        {TP_JOINT_C0, TP_JOINT_C0, TP_JOINT_C0},
        {TP_JOINT_G1, TP_JOINT_C1, TP_JOINT_C2},
        {TP_JOINT_G2, TP_JOINT_G2, TP_JOINT_C2},
    };
    tp_curve_span side;
    tp_curve_get_span(curve, (span > 0 ? span : curve->span_count) - 1, &side);
    const tp_frenet before = tp_span_frenet(&side, 1);
    tp_curve_get_span(curve, span, &side);
    const tp_frenet after = tp_span_frenet(&side, 0);
    const double sine = tp_length(tp_cross(before.tangent, after.tangent));
    tp_joint joint = {
        .u = side.from,
        .point = after.point,
        .continuity = TP_JOINT_BREAK,
        .parametric = -1,
        .geometric = -1,
        .gap = tp_length(tp_sub(after.point, before.point)),
        .angle_degrees = atan2(sine, tp_dot(before.tangent, after.tangent) + 0.0) * 180 / TP_PI,
    };
    if (joint.gap <= closed_share * curve->size + 4 * curve->noise) {
        joint.parametric = parametric_order(&before, &after, tp_curve_least_curvature(curve));
        joint.geometric = geometric_order(&before, &after, tp_curve_least_curvature(curve));
        joint.continuity = classes[joint.geometric][joint.parametric];
    }
    return joint;
}
