/*
 * A control mesh seen along one direction: rows of curves that share an axis. An exact
 * operation treats them all alike, so the other direction keeps its basis.
 */
#ifndef TP_OPS_CURVE_ROWS_H
#define TP_OPS_CURVE_ROWS_H

#include "ops/operations.h"

typedef struct {
    const tp_object *source; /* a mesh or a curve, which outlives the rows */
    int direction;
    tp_axis axis;
    size_t width;    /* curves */
    tp_vec4 *points; /* the first point of every curve, then the second, and so on */
} tp_curve_rows;

static inline tp_vec4 *tp_curve_rows_at(const tp_curve_rows *rows, size_t index)
{
    return rows->points + index * rows->width;
}

/* Adds what becomes of the rows to the scene. It may change them, but does not free them. */
typedef bool tp_curve_rows_operation(tp_curve_rows *rows, const void *context, tp_scene *result,
                                     tp_error *error);

/* Runs the operation along each direction asked. A triangle or a Coons patch becomes a mesh first,
 * a natural spline its B-spline, and a spaced Catmull-Rom spline its Bézier pieces. */
bool tp_curve_rows_apply(const tp_object *shape, tp_along along, tp_curve_rows_operation *operation,
                         const void *context, tp_scene *result, tp_error *error);

/* Adds the shape, with the name and the colour of the source. */
bool tp_curve_rows_add(const tp_curve_rows *rows, tp_scene *result, tp_error *error);

/* The same for any shape, which is taken over as by tp_scene_add. */
bool tp_scene_add_like(tp_scene *result, tp_object *shape, const tp_object *like, tp_error *error);

/* Rows like `like` but on this axis, with zeroed points. They get their own knots, zeroed, if the
 * axis has a knot_count. On failure there is nothing to free. */
bool tp_curve_rows_make(tp_curve_rows *rows, const tp_curve_rows *like, tp_axis axis,
                        tp_error *error);
void tp_curve_rows_free(tp_curve_rows *rows);

/* Frees the rows and moves `made` into their place. */
void tp_curve_rows_replace(tp_curve_rows *rows, const tp_curve_rows *made);

/* Fills `pieces` with one Bézier piece of this degree, which is no lower, for each span: a B-spline
 * whose every knot is a break. On failure there is nothing to free. */
bool tp_curve_rows_pieces(const tp_curve_rows *rows, int degree, tp_curve_rows *pieces,
                          tp_error *error);

/* Lets pieces that meet share their points. */
void tp_curve_rows_join(tp_curve_rows *pieces);

/* Drops the knots if they only describe Bézier pieces of equal length, and then closes the axis if
 * that is asked and its ends meet. */
void tp_curve_rows_simplify(tp_curve_rows *rows, bool close);

/* How far rounding may move each coordinate of its points. */
tp_vec4 tp_curve_rows_rounding(const tp_curve_rows *rows);

bool tp_points_agree(const tp_vec4 *a, const tp_vec4 *b, size_t count, tp_vec4 rounding);

#endif
