/*
 * A control mesh seen along one direction: a bundle of curves that share an axis. An exact
 * operation treats them all alike, so the other direction keeps its basis.
 */
#ifndef TP_OPS_CURVE_ROWS_H
#define TP_OPS_CURVE_ROWS_H

#include "ops/operations.h"

typedef struct {
    const tp_surface *source; /* a mesh or a curve, which outlives the bundle */
    int direction;
    tp_axis axis;
    size_t width;    /* curves */
    tp_vec4 *points; /* the first point of every curve, then the second, and so on */
} tp_bundle;

static inline tp_vec4 *tp_bundle_row(const tp_bundle *bundle, size_t index)
{
    return bundle->points + index * bundle->width;
}

/* Adds what becomes of the bundle to the scene. It may change the bundle, but does not free it. */
typedef bool tp_bundle_operation(tp_bundle *bundle, const void *context, tp_scene *result,
                                 tp_error *error);

/* Runs the operation along each direction asked. A triangle or a Coons patch becomes a mesh first,
 * and a natural spline its B-spline. */
bool tp_bundle_apply(const tp_surface *shape, tp_along along, tp_bundle_operation *operation,
                     const void *context, tp_scene *result, tp_error *error);

/* Adds the shape, with the name and the colour of the source. */
bool tp_bundle_add(const tp_bundle *bundle, tp_scene *result, tp_error *error);

/* The same for any shape, which is taken over as by tp_scene_add. */
bool tp_scene_add_like(tp_scene *result, tp_surface *shape, const tp_surface *like,
                       tp_error *error);

/* A bundle like `like` but on this axis, with zeroed points. It gets its own knots, zeroed, if the
 * axis has a knot_count. On failure there is nothing to free. */
bool tp_bundle_make(tp_bundle *bundle, const tp_bundle *like, tp_axis axis, tp_error *error);
void tp_bundle_free(tp_bundle *bundle);

/* Frees the bundle and moves `made` into its place. */
void tp_bundle_replace(tp_bundle *bundle, const tp_bundle *made);

/* Fills `pieces` with one Bézier piece of this degree, which is no lower, for each span: a B-spline
 * whose every knot is a break. On failure there is nothing to free. */
bool tp_bundle_pieces(const tp_bundle *bundle, int degree, tp_bundle *pieces, tp_error *error);

/* Lets pieces that meet share their points. */
void tp_bundle_join(tp_bundle *pieces);

/* Drops the knots if they only describe Bézier pieces of equal length, and then closes the axis if
 * that is asked and its ends meet. */
void tp_bundle_simplify(tp_bundle *bundle, bool close);

/* How far rounding may move each coordinate of its points. */
tp_vec4 tp_bundle_rounding(const tp_bundle *bundle);

bool tp_points_agree(const tp_vec4 *a, const tp_vec4 *b, size_t count, tp_vec4 rounding);

#endif
