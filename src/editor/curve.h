/*
 * Changes to the structure of one curve. They leave it to be refreshed, or unfinished: with a
 * number of points that its basis cannot take. A place is a control point that is not a Hermite
 * tangent. After a failure the curve can only be put back or freed.
 */
#ifndef TP_EDITOR_CURVE_H
#define TP_EDITOR_CURVE_H

#include "scene/scene.h"

typedef enum { KNOB_TENSION, KNOB_CONTINUITY, KNOB_BIAS, KNOB_DEGREE } curve_knob;

typedef struct {
    char text[200];
} curve_words;

/* Control points to a place. */
size_t curve_stride(const tp_object *curve);
size_t curve_place_count(const tp_object *curve);

/* How many more places it needs; 0 if it is finished. */
size_t curve_shortfall(const tp_object *curve);

/* A curve of one point, in the basis of `like`, or a Bézier curve if that is NULL. */
bool curve_start(tp_object *curve, const tp_object *like, tp_vec3 point, tp_error *error);

bool curve_insert(tp_object *curve, size_t place, tp_vec3 point, tp_error *error);
bool curve_remove(tp_object *curve, size_t place, tp_error *error); /* not the only one */

/* Reads the same places in the next basis, or with -1 in the one before. */
bool curve_step_basis(tp_object *curve, int step, tp_error *error);
bool curve_toggle_closed(tp_object *curve, tp_error *error);
bool curve_turn_knob(tp_object *curve, curve_knob knob, int step, tp_error *error);

/* Whether it has knots other than the even, clamped ones that a change of structure gives it. */
bool curve_has_own_knots(const tp_object *curve);

/* Such as "closed beta, bias 1, tension 2, 5 points". */
curve_words curve_describe(const tp_object *curve);

#endif
