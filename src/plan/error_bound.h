/*
 * How far the triangles of a grid on a net can lie from the surface, in pixels. The bound is
 * derived in docs/accuracy.md.
 */
#ifndef TP_PLAN_ERROR_BOUND_H
#define TP_PLAN_ERROR_BOUND_H

#include "plan/eye_space.h"

enum { TP_MAX_BOXES_ALONG = 8, TP_MAX_BOXES = TP_MAX_BOXES_ALONG * TP_MAX_BOXES_ALONG };

/*
 * With A, B and C the second derivatives uu, uv and vv as they look on screen, the largest values
 * in one box of the coefficients of |A p² + 2 B p q + C q²|², a quartic in the steps p and q.
 * The odd ones come once for each diagonal of a cell, since the driver may choose either.
 */
typedef struct {
    float p4, p2q2, q4;
    float p3q[2], pq3[2];
} tp_error_box;

typedef struct {
    float along[2];   /* the largest |A| and |C| */
    float twist;      /* the largest |B| */
    float divisor[3]; /* second derivatives uu, uv and vv of the divisor, over the divisor */
    float radius;     /* pixels from a box's centre to its furthest visible point */
    /* A cell may straddle boxes. Per unit of u and of v: the pixels that a point can move, and the
     * share by which the divisor can change. Zero when there is one box. */
    float travel[2], swell[2];
    float slack; /* pixels to add, for a net that only stands in for the surface */
    uint32_t box_count;
} tp_error_bound;

/* Where a net lies. */
typedef struct {
    double centre[2], radius; /* of its visible part, as x / divisor and y / divisor */
    double least_divisor;     /* of any visible point */
    double depth, least_depth;
    double weight_ratio; /* the largest over the least */
    bool in_front;       /* its hull keeps away from the eye */
} tp_footprint;

/* False when the hull is too loose to bound anything; the parts of the net will do better. */
bool tp_footprint_measure(tp_footprint *footprint, const tp_bezier_patch *net,
                          const tp_eye_space *space);

/*
 * Measures the net in counts[U] × counts[V] boxes, which gives a tighter bound than one. Each count
 * is at most TP_MAX_BOXES_ALONG, and 1 unless the net is in front.
 */
void tp_error_bound_measure(tp_error_bound *bound, tp_error_box *boxes, const int counts[2],
                            const tp_bezier_patch *net, const tp_footprint *footprint,
                            const tp_eye_space *space);

/* The bound for a grid of these many cells each way; they need not be whole numbers. */
float tp_error_bound_pixels(const tp_error_bound *bound, const tp_error_box *boxes, float cells_u,
                            float cells_v);

/* The bound for a tile with uneven edges, of which the coarser have these many cells. */
float tp_error_bound_transition(const tp_error_bound *bound, float cells_u, float cells_v);

/* A finer grid is not always closer, since the bends of a saddle cancel along some diagonals. After
 * the first of these, the second holds for every even grid whose cells are no larger either way,
 * and which is one cell wide only where this one is. */
void tp_error_bound_make_monotonic(const tp_error_bound *bound, tp_error_box *boxes);
float tp_error_bound_or_finer(const tp_error_bound *bound, const tp_error_box *boxes, float cells_u,
                              float cells_v);

#endif
