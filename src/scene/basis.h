/* Every basis, seen as a run of polynomial spans that each have a change to Bézier form. */
#ifndef TP_SCENE_BASIS_H
#define TP_SCENE_BASIS_H

#include "base/error.h"
#include "bezier/degree.h"

typedef enum {
    TP_BASIS_BEZIER,      /* pieces of `degree`, chained end to end */
    TP_BASIS_BSPLINE,     /* uniform and unclamped, unless it has knots */
    TP_BASIS_CATMULL_ROM, /* tangent = half the difference of the neighbours */
    TP_BASIS_HERMITE,     /* point, tangent, point, tangent */
    TP_BASIS_MATRIX,
    TP_BASIS_KOCHANEK_BARTELS, /* Catmull-Rom with a `shape`; 0, 0, 0 changes nothing */
    TP_BASIS_BETA,             /* Barsky's uniform G2 spline; the shape 1, 0 is the B-spline */
    /* C2 through all its points, with span k from point k to the next. If it is open, it needs
     * only 2 points, and its second derivative is 0 at the ends. */
    TP_BASIS_NATURAL,
    /* Catmull-Rom on knots that are spaced by the square root of the distance between its points,
     * and by the distance. Each span still has an equal share of the parameter. */
    TP_BASIS_CENTRIPETAL,
    TP_BASIS_CHORDAL,
    TP_BASIS_COUNT,
} tp_basis;

/*
 * One direction of a control mesh. Its parameter runs from 0 to 1 over the whole mesh: in equal
 * shares per span, or in proportion to the knots. Span k of a basis without knots blends the
 * degree + 1 points from k * step on, counted round the end when the mesh is closed.
 */
typedef struct {
    tp_basis basis;
    int degree; /* 3 for the bases that are only cubic */
    int step;   /* TP_BASIS_MATRIX only; the other bases imply theirs */
    bool closed;
    size_t count;   /* control points */
    double *matrix; /* TP_BASIS_MATRIX: (degree + 1)² numbers, rows for t^degree ... t, 1 */
    /* TP_BASIS_BSPLINE on an open axis: NULL, or the whole vector, count + degree + 1 long. Its
     * spans are the knot intervals that overlap `range`, cut to it. A knot may repeat any
     * number of times; from degree + 1 on it is a break. */
    double *knots;
    size_t knot_count;
    double range[2];   /* in knot values; tp_scene_add turns 0, 0 into all that the knots allow */
    double shape[3];   /* Kochanek-Bartels: tension, continuity, bias. Beta: bias, tension. */
    size_t *intervals; /* private to src/scene: the knot at which each span starts */
    size_t interval_count;
    double *spacing; /* private to src/scene: from the knot of each point to that of the next */
} tp_axis;

/* A knot interval this much shorter than the next stands for a repeated point, which gives no
 * direction. It then counts as long as that one, as it does in the uniform spline. */
#define TP_LEAST_SPACING_RATIO 1e-6

typedef struct {
    int degree;
    bool is_bezier;             /* to_bezier is the identity */
    size_t index[TP_MAX_ORDER]; /* of its degree + 1 control points along the axis */
    /* Bézier point i is the sum over k of to_bezier[i][k] times control point index[k]. */
    double to_bezier[TP_MAX_ORDER][TP_MAX_ORDER];
} tp_span;

/* One open Bézier piece. */
static inline tp_axis tp_axis_one_piece(int degree)
{
    return (tp_axis){.basis = TP_BASIS_BEZIER, .degree = degree, .count = (size_t)degree + 1};
}

/* The word that files and the command line use. */
const char *tp_basis_name(tp_basis basis);

/* Polynomial pieces along a valid axis. */
size_t tp_axis_span_count(const tp_axis *axis);

/* Whether the count, degree and the rest agree. `label` names the direction in the message. */
bool tp_axis_check(const tp_axis *axis, const char *label, tp_error *error);

/* Whether its shapes stay within the convex hull of their control points. */
bool tp_axis_is_convex(const tp_axis *axis);

/* Whether the points (and knots) in reverse order give the same shape. */
bool tp_axis_is_symmetric(const tp_axis *axis);

/* The power of the distance between two points that spaces their knots; 0 if they do not. */
double tp_axis_spacing_power(const tp_axis *axis);

static inline bool tp_axis_is_spaced(const tp_axis *axis)
{
    return tp_axis_spacing_power(axis) > 0;
}

/* Whether one matrix serves all its spans. */
static inline bool tp_axis_is_uniform(const tp_axis *axis)
{
    return axis->knots == NULL && !tp_axis_is_spaced(axis);
}

/* Whether numbers from the user enter the blend, which may then be of any size. */
bool tp_axis_has_user_blend(const tp_axis *axis);

/* How many points the spans blend. A natural spline blends those of its B-spline, which has two
 * more along an open axis. */
size_t tp_axis_blended_count(const tp_axis *axis);

/* The parameter at which span `number` starts; 1 for the number after the last. */
double tp_axis_joint(const tp_axis *axis, size_t number);

/* The last span that starts at or before the parameter, or else the first. */
size_t tp_axis_span_at(const tp_axis *axis, double parameter);

/* How many control points one span lies beyond the last. */
int tp_axis_step(const tp_axis *axis);

/* Span `number` of a valid axis. */
void tp_axis_span(const tp_axis *axis, size_t number, tp_span *span);

/*
 * Finds which control points are places (1) and which are directions (0), such as Hermite's
 * tangents: point i is weights[i % step]. To move a shape that is not rational, move only its
 * places. False when no such pattern makes the basis sum to 1.
 */
bool tp_axis_place_weights(const tp_axis *axis, double weights[TP_MAX_ORDER]);

#endif
