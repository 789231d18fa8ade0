#include "patchset/validate.h"

static const char *direction_fault(const tp_patch_set *set, const tp_patch *patch, int direction)
{
    const bool is_cubic =
        patch->degree[TP_U] == 3 && (patch->degree[TP_V] == 3 || tp_patch_is_curve(patch));
    const double *domain = patch->domain[direction];
    if (patch->degree[direction] > TP_MAX_DEGREE || patch->degree[TP_U] == 0) {
        return "a degree is out of range";
    }
    if (patch->basis[direction] >= set->bases.count ||
        (patch->basis[direction] != TP_CUBIC_BEZIER && !is_cubic)) {
        return "a patch has a basis that it cannot use";
    }
    if (patch->strip[direction].strip >= set->strips.count) {
        return "a patch lies on no strip";
    }
    const tp_strip_link *link = &patch->strip[direction];
    const uint16_t lanes = set->strips.items[link->strip].lane_count;
    if (link->lane[0] >= lanes || link->lane[1] >= lanes) {
        return "a patch lies on no lane";
    }
    return domain[0] >= 0 && domain[0] <= domain[1] && domain[1] <= 1
               ? NULL
               : "a patch lies outside its surface";
}

static const char *points_fault(const tp_patch_set *set, const tp_patch *patch)
{
    const size_t count = tp_patch_point_count(patch);
    if (patch->first_index + count > set->indices.count) {
        return "a patch runs past the indices";
    }
    for (size_t i = 0; i < count; i++) {
        if (set->indices.items[patch->first_index + i] >= set->points.count) {
            return "an index has no point";
        }
    }
    tp_bezier_patch net;
    tp_patch_net(set, patch, &net);
    for (size_t i = 0; i < count; i++) {
        const tp_vec4 point = net.points[i];
        if (!isfinite(point.x + point.y + point.z + point.w)) {
            return "a point is not finite";
        }
    }
    for (unsigned corner = 0; corner < 4; corner++) {
        if (!(tp_bezier_patch_corner(&net, corner).w > 0)) {
            return "a denominator is not positive";
        }
    }
    return NULL;
}

const char *tp_patch_set_fault(const tp_patch_set *set)
{
    int exponent = 0;
    const char *fault = frexp(set->unit, &exponent) == 0.5 ? NULL : "the unit is no power of two";
    for (size_t i = 0; fault == NULL && i < set->patches.count; i++) {
        const tp_patch *patch = &set->patches.items[i];
        fault =
            i > 0 && patch->surface < patch[-1].surface ? "the surfaces are out of order" : NULL;
        fault = fault ? fault : direction_fault(set, patch, TP_U);
        fault = fault ? fault : direction_fault(set, patch, TP_V);
        fault = fault ? fault : points_fault(set, patch);
    }
    return fault;
}
