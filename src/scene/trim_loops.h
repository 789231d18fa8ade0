/* Puts the loops of a trim together, before a scene has accepted it. */
#ifndef TP_SCENE_TRIM_LOOPS_H
#define TP_SCENE_TRIM_LOOPS_H

#include "scene/trim.h"

/* Starts a loop, and makes the trim if `*trim` is NULL. */
bool tp_trim_add_loop(tp_trim **trim, bool is_hole, tp_error *error);

/* Checks the curve, and moves it into the last loop. It is left zeroed either way. */
bool tp_trim_add_curve(tp_trim *trim, tp_object *curve, tp_error *error);

/* Adds a straight-sided curve through these corners, of which there is at least one. */
bool tp_trim_add_polygon(tp_trim *trim, const tp_uv *corners, size_t count, bool closed,
                         tp_error *error);

/* Adds a whole ellipse, whose axes run along u and v. */
bool tp_trim_add_ellipse(tp_trim *trim, tp_uv centre, tp_uv radii, tp_error *error);

/* For a file that gives its curves in other parameters, in which the surface covers `domain`. */
bool tp_trim_normalise(tp_trim *trim, tp_rectangle domain, tp_error *error);

/* For a file that does not say which loops are holes: tells them by how their boxes nest. */
bool tp_trim_assign_roles(tp_trim *trim, bool keeps_outside, tp_error *error);

/* Makes a trim with copies of the loops that matter within `part`. Release it either way. */
bool tp_trim_copy(tp_trim **copy, const tp_trim *trim, tp_rectangle part, tp_error *error);

/* Both widen a rectangle, roughly, round curves of a trim. */
void tp_trim_curve_extent(const tp_object *curve, tp_rectangle *extent);
tp_rectangle tp_trim_loop_extent(const tp_trim *trim, tp_trim_loop loop, tp_rectangle extent);

#define TP_NO_RECTANGLE ((tp_rectangle){{{INFINITY, INFINITY}}, {{-INFINITY, -INFINITY}}})

#endif
