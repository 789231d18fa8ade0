/* The derivatives, frame, curvature and torsion of a curve at one point, after any deformation. */
#ifndef TP_MEASURE_FRENET_H
#define TP_MEASURE_FRENET_H

#include "measure/differential.h"

/* A curve of a scene, with what measuring it needs to know. It points into the scene. */
typedef struct {
    const tp_object *shape;
    const tp_lattice *lattice;
    size_t span_count;
    double size;   /* roughly the diagonal of its box */
    double noise;  /* what rounding may do to a coordinate */
    bool is_plane; /* z is constant */
} tp_curve;

/* Takes time in proportion to its spans. */
tp_curve tp_scene_curve(const tp_scene *scene, size_t index);

typedef enum {
    TP_POINT_REGULAR,
    TP_POINT_STRAIGHT,   /* no curvature, so in space the normal is only one of many */
    TP_POINT_STATIONARY, /* no speed: the frame, curvature and torsion are limits from one side */
    TP_POINT_SINGULAR,   /* the same, but the curvature has no limit; it and the torsion are 0 */
} tp_point_kind;

/*
 * No member is ever NaN. The tangent turns toward curvature × normal. On a plane curve the binormal
 * is +z, so the normal points left and the curvature has a sign. In space it has none. The frame is
 * zero only where a whole span is one point.
 */
typedef struct {
    tp_point_kind kind;
    tp_vec3 point;
    tp_vec3 derivative[TP_MAX_DERIVATIVE + 1]; /* [0] is the point again */
    tp_vec3 tangent, normal, binormal;
    double curvature, torsion;
    /* What rounding may have done to each derivative, and to the curvature. */
    double noise[TP_MAX_DERIVATIVE + 1], curvature_noise;
} tp_frenet;

typedef struct {
    const tp_curve *curve;
    double from, to;     /* in the curve's parameter */
    tp_bezier_patch net; /* undeformed, with a positive denominator */
} tp_curve_span;

void tp_curve_get_span(const tp_curve *curve, size_t number, tp_curve_span *span);

/* The span that holds u, or on a joint starts there. Returns the span's own parameter. */
double tp_curve_find_span(const tp_curve *curve, double u, tp_curve_span *span);

/* The curve's parameter, from the span's. */
static inline double tp_span_parameter(const tp_curve_span *span, double t)
{
    return (1 - t) * span->from + t * span->to;
}

tp_vec3 tp_span_place(const tp_curve_span *span, double t);

/* At t from 0 to 1 over the span, but with derivatives by the curve's parameter. Limits are taken
 * from above, except at the end. */
tp_frenet tp_span_frenet(const tp_curve_span *span, double t);

/* At u from 0 to 1 over the whole curve. */
tp_frenet tp_curve_frenet(const tp_curve *curve, double u);

static inline bool tp_frenet_moves(const tp_frenet *at)
{
    return at->kind == TP_POINT_REGULAR || at->kind == TP_POINT_STRAIGHT;
}

/* Less curvature than this is what a straight line gets from being printed to 6 digits. */
static inline double tp_curve_least_curvature(const tp_curve *curve)
{
    return curve->size > 0 ? 1e-5 / curve->size : 0;
}

/* "regular" and so on. */
const char *tp_point_kind_name(tp_point_kind kind);

#endif
