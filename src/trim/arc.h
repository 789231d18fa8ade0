/* A piece of a trim curve that runs one way in u and one way in v. The box of its ends holds it. */
#ifndef TP_TRIM_ARC_H
#define TP_TRIM_ARC_H

#include "bezier/curve.h"
#include "bezier/net.h"

#include <stdint.h>

typedef struct {
    double at[2];
} tp_uv;

typedef struct {
    tp_uv low, high;
} tp_rectangle;

#define TP_UNIT_SQUARE ((tp_rectangle){{{0, 0}}, {{1, 1}}})

static inline bool tp_uv_equal(tp_uv a, tp_uv b)
{
    return a.at[TP_U] == b.at[TP_U] && a.at[TP_V] == b.at[TP_V];
}

static inline tp_uv tp_uv_between(tp_uv a, tp_uv b, double share)
{
    return (tp_uv){{a.at[0] + share * (b.at[0] - a.at[0]), a.at[1] + share * (b.at[1] - a.at[1])}};
}

/* The point that is `share` of the way across the rectangle each way. */
static inline tp_uv tp_rectangle_at(tp_rectangle box, tp_uv share)
{
    return (tp_uv){{tp_uv_between(box.low, box.high, share.at[TP_U]).at[TP_U],
                    tp_uv_between(box.low, box.high, share.at[TP_V]).at[TP_V]}};
}

static inline tp_rectangle tp_rectangle_half(tp_rectangle box, int direction, int half)
{
    (half == 0 ? &box.high : &box.low)->at[direction] =
        (box.low.at[direction] + box.high.at[direction]) / 2;
    return box;
}

enum { TP_INSIDE_PATCH = TP_EDGE_COUNT };

typedef struct {
    tp_uv ends[2];   /* arcs that meet have the same bits here */
    tp_vec4 *points; /* homogeneous, with u in x and v in y; NULL for a straight line */
    int degree;
    /* The rest is for the arcs of an outline. */
    uint8_t edge;    /* the tp_edge that it lies on, or TP_INSIDE_PATCH */
    bool keeps_left; /* with u to the right and v up */
    bool is_cut;     /* a trim ends the surface here */
} tp_arc;

/* The part of the curve between two parameters, with its ends moved to these. False when memory
 * runs out. The caller frees its points. */
bool tp_arc_make(tp_arc *arc, const tp_bezier_curve *curve, const double range[2],
                 const tp_uv ends[2]);

tp_bezier_curve tp_arc_curve(const tp_arc *arc);

static inline double tp_arc_low(const tp_arc *arc, int k)
{
    return arc->ends[0].at[k] < arc->ends[1].at[k] ? arc->ends[0].at[k] : arc->ends[1].at[k];
}

static inline double tp_arc_high(const tp_arc *arc, int k)
{
    return arc->ends[0].at[k] < arc->ends[1].at[k] ? arc->ends[1].at[k] : arc->ends[0].at[k];
}

tp_uv tp_arc_at(const tp_arc *arc, double t);

/* The same, with the derivative. */
tp_uv tp_arc_slope(const tp_arc *arc, double t, tp_uv *slope);

/* The parameter at which coordinate `k` has this value, or else that of the nearer end. */
double tp_arc_solve(const tp_arc *arc, int k, double value);

/* The parameters between which it is in the rectangle, borders included. False if there are none.
 */
bool tp_arc_clip(const tp_arc *arc, tp_rectangle box, double range[2]);

/* Whether the line through `point` along `k` meets the arc, which owns its lower end only. If so,
 * `place` is where; or, with the point outside the arc's box, somewhere on the same side of it. */
bool tp_arc_meets_line(const tp_arc *arc, tp_uv point, int k, double *place);

#endif
