#include "trim/arc.h"

#include <stdlib.h>
#include <string.h>

bool tp_arc_make(tp_arc *arc, const tp_bezier_curve *curve, const double range[2],
                 const tp_uv ends[2])
{
    *arc = (tp_arc){.ends = {ends[0], ends[1]}, .degree = 1, .edge = TP_INSIDE_PATCH};
    if (curve->degree == 1 || ends[0].at[TP_U] == ends[1].at[TP_U] ||
        ends[0].at[TP_V] == ends[1].at[TP_V] || !(range[0] < range[1])) {
        return true;
    }
    tp_bezier_curve part = *curve;
    tp_bezier_curve_cut(&part, range[0], range[1]);
    for (int end = 0; end < 2; end++) {
        tp_vec4 *point = &part.points[end == 0 ? 0 : part.degree];
        *point = tp_scale4((tp_vec4){ends[end].at[TP_U], ends[end].at[TP_V], 0, 1}, point->w);
    }
    const size_t size = (size_t)(part.degree + 1) * sizeof(tp_vec4);
    arc->points = malloc(size);
    if (arc->points != NULL) {
        memcpy(arc->points, part.points, size);
        arc->degree = part.degree;
    }
    return arc->points != NULL;
}

tp_bezier_curve tp_arc_curve(const tp_arc *arc)
{
    tp_bezier_curve curve = {.degree = arc->degree};
    for (int i = 0; i <= arc->degree; i++) {
        curve.points[i] =
            arc->points ? arc->points[i]
                        : (tp_vec4){arc->ends[i > 0].at[TP_U], arc->ends[i > 0].at[TP_V], 0, 1};
    }
    return curve;
}

tp_uv tp_arc_slope(const tp_arc *arc, double t, tp_uv *slope)
{
    if (arc->points == NULL) {
        *slope = (tp_uv){
            {arc->ends[1].at[0] - arc->ends[0].at[0], arc->ends[1].at[1] - arc->ends[0].at[1]}};
        return tp_uv_between(arc->ends[0], arc->ends[1], t);
    }
    tp_vec4 points[TP_MAX_ORDER];
    memcpy(points, arc->points, (size_t)(arc->degree + 1) * sizeof *points);
    for (int count = arc->degree; count > 1; count--) {
        for (int i = 0; i < count; i++) {
            points[i] = tp_lerp4(points[i], points[i + 1], t);
        }
    }
    const tp_vec4 point = tp_lerp4(points[0], points[1], t);
    const tp_vec4 step = tp_scale4(tp_add_scaled(points[1], -1, points[0]), arc->degree / point.w);
    const tp_uv place = {{point.x / point.w, point.y / point.w}};
    *slope = (tp_uv){{step.x - place.at[TP_U] * step.w, step.y - place.at[TP_V] * step.w}};
    return place;
}

tp_uv tp_arc_at(const tp_arc *arc, double t)
{
    return t == 0 || t == 1 ? arc->ends[t == 1] : tp_arc_slope(arc, t, &(tp_uv){0});
}

/* Newton's method, within a bracket that is halved wherever a step would leave it. */
double tp_arc_solve(const tp_arc *arc, int k, double value)
{
    const double rise = arc->ends[1].at[k] - arc->ends[0].at[k];
    double t = rise != 0 ? (value - arc->ends[0].at[k]) / rise : 0;
    if (!(t > 0 && t < 1) || arc->points == NULL) {
        return t > 0 ? fmin(t, 1) : 0;
    }
    double bracket[2] = {0, 1};
    for (int i = 0; i < 100; i++) {
        tp_uv slope;
        const double miss = tp_arc_slope(arc, t, &slope).at[k] - value;
        bracket[miss * rise > 0] = t;
        const double next = t - miss / slope.at[k];
        if (miss == 0 || fabs(next - t) < 1e-15 || bracket[1] - bracket[0] < 1e-15) {
            break;
        }
        t = next > bracket[0] && next < bracket[1] ? next : (bracket[0] + bracket[1]) / 2;
    }
    return t;
}

bool tp_arc_clip(const tp_arc *arc, tp_rectangle box, double range[2])
{
    for (int k = TP_U; k <= TP_V; k++) {
        if (tp_arc_high(arc, k) < box.low.at[k] || tp_arc_low(arc, k) > box.high.at[k]) {
            return false;
        }
    }
    range[0] = 0;
    range[1] = 1;
    for (int k = TP_U; k <= TP_V; k++) {
        if (tp_arc_low(arc, k) < tp_arc_high(arc, k)) {
            const double a = tp_arc_solve(arc, k, box.low.at[k]);
            const double b = tp_arc_solve(arc, k, box.high.at[k]);
            range[0] = fmax(range[0], fmin(a, b));
            range[1] = fmin(range[1], fmax(a, b));
        }
    }
    return range[0] <= range[1];
}

bool tp_arc_meets_line(const tp_arc *arc, tp_uv point, int k, double *place)
{
    const double level = point.at[1 - k];
    if ((arc->ends[0].at[1 - k] <= level) == (arc->ends[1].at[1 - k] <= level)) {
        return false;
    }
    const bool in_box = point.at[k] >= tp_arc_low(arc, k) && point.at[k] <= tp_arc_high(arc, k);
    *place = in_box ? tp_arc_at(arc, tp_arc_solve(arc, 1 - k, level)).at[k] : arc->ends[0].at[k];
    return true;
}
