/* Every basis, seen as a run of polynomial spans that each have a change to Bézier form. */
#ifndef TP_SCENE_SPAN_H
#define TP_SCENE_SPAN_H

#include "bezier/net.h"
#include "scene/scene.h"

typedef struct {
    int degree;
    bool is_bezier;             /* to_bezier is the identity */
    size_t index[TP_MAX_ORDER]; /* of its degree + 1 control points along the axis */
    /* Bézier point i is the sum over k of to_bezier[i][k] times control point index[k]. */
    double to_bezier[TP_MAX_ORDER][TP_MAX_ORDER];
} tp_span;

/* Whether its shapes stay within the convex hull of their control points. */
bool tp_axis_is_convex(const tp_axis *axis);

/* Whether the points (and knots) in reverse order give the same shape. */
bool tp_axis_is_symmetric(const tp_axis *axis);

/* Whether numbers from the user enter the blend, which may then be of any size. */
bool tp_axis_has_user_blend(const tp_axis *axis);

/* The points that spans blend are the control points, but for a natural spline those of its
 * B-spline, which has two more along an open axis. */
size_t tp_axis_blended_count(const tp_axis *axis);
const tp_vec4 *tp_object_blended_points(const tp_object *surface);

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

size_t tp_object_patch_count(const tp_object *surface);

/* The spans along u and v of patch `number`; u runs fastest. */
void tp_object_spans(const tp_object *surface, size_t number, tp_span spans[2]);

/* Patch `number` in Bézier form. Every w is 1 unless the surface, or a border, is rational. A
 * triangle's edge v = 1 is collapsed, and a curve has degree 0 along v. */
void tp_object_net(const tp_object *surface, size_t number, tp_bezier_patch *net);

/* The same for a mesh or a curve only. */
void tp_mesh_net(const tp_object *surface, size_t number, tp_bezier_patch *net);

/* Zero but for `scene` stands before the first patch. */
typedef struct {
    const tp_scene *scene;
    bool with_curves;      /* their spans follow the patches */
    bool undeformed;       /* otherwise the nets are close fits to what the lattice makes of them */
    size_t surface, patch; /* of the next net */
} tp_walk;

/* Gives each patch of the scene in turn, with a positive denominator, and then false. */
bool tp_walk_next(tp_walk *walk, tp_bezier_patch *net);

/* tp_bezier_patch_rough_box round every net of a walk, or every patch of a scene. */
tp_box tp_walk_rough_box(tp_walk walk);
tp_box tp_scene_rough_box(const tp_scene *scene);

#endif
