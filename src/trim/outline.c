#include "trim/outline.h"

#include <float.h>

tp_outline tp_whole_outline(void)
{
    static const tp_arc edges[TP_EDGE_COUNT] = {
        {{{{0, 0}}, {{1, 0}}}, .degree = 1, .edge = TP_EDGE_V0, .keeps_left = true},
        {{{{0, 1}}, {{1, 1}}}, .degree = 1, .edge = TP_EDGE_V1},
        {{{{0, 0}}, {{0, 1}}}, .degree = 1, .edge = TP_EDGE_U0},
        {{{{1, 0}}, {{1, 1}}}, .degree = 1, .edge = TP_EDGE_U1, .keeps_left = true},
    };
    return (tp_outline){edges, TP_EDGE_COUNT, TP_KEPT};
}

bool tp_outline_holds(tp_outline outline, tp_uv point)
{
    if (outline.state != TP_TRIMMED) {
        return outline.state == TP_KEPT;
    }
    for (int k = TP_U; k <= TP_V; k++) {
        point.at[k] = fmin(fmax(point.at[k], DBL_EPSILON), 1 - DBL_EPSILON);
    }
    bool inside = false;
    for (size_t i = 0; i < outline.count; i++) {
        double place = 0;
        inside ^=
            tp_arc_meets_line(&outline.arcs[i], point, TP_U, &place) && place < point.at[TP_U];
    }
    return inside;
}

tp_trim_state tp_outline_classify(tp_outline outline, tp_rectangle part)
{
    if (outline.state != TP_TRIMMED) {
        return outline.state;
    }
    for (size_t i = 0; i < outline.count; i++) {
        double range[2];
        if (outline.arcs[i].edge == TP_INSIDE_PATCH && tp_arc_clip(&outline.arcs[i], part, range)) {
            return TP_TRIMMED;
        }
    }
    return tp_outline_holds(outline, tp_uv_between(part.low, part.high, 0.5)) ? TP_KEPT
                                                                              : TP_CUT_AWAY;
}

bool tp_outline_cross(tp_outline outline, int fixed, double value, tp_crossings *crossings)
{
    crossings->count = 0;
    for (const tp_arc *arc = outline.arcs; arc < outline.arcs + outline.count; arc++) {
        if ((arc->ends[0].at[fixed] <= value) != (arc->ends[1].at[fixed] <= value) &&
            !TP_PUSH(*crossings, tp_arc_at(arc, tp_arc_solve(arc, fixed, value)).at[1 - fixed])) {
            return false;
        }
    }
    if (crossings->count > 0) {
        qsort(crossings->items, crossings->count, sizeof(double), tp_compare_doubles);
    }
    return true;
}
