/* Surfaces of revolution about the z axis, as exact rational patches. Angles are in degrees. */
#ifndef TP_PRIMITIVES_REVOLUTION_H
#define TP_PRIMITIVES_REVOLUTION_H

#include "scene/scene.h"

enum { TP_MOST_ARCS = 4 };

/* A chain of Bézier pieces. */
typedef struct {
    int degree;
    size_t count;
    bool closed;
    tp_vec4 points[2 * TP_MOST_ARCS + 1];
} tp_profile;

tp_profile tp_line_profile(tp_vec3 from, tp_vec3 to);

/* In the plane of x and z, round a centre on the x axis, and for at most one turn. */
tp_profile tp_arc_profile(double centre, double radius, double from, double to);

/* Turns the profile anticlockwise, for at most one turn. The turn is u, and the profile v. With no
 * sweep, or a profile that is a point or on the axis, there is no area and `surface` has no points.
 */
bool tp_revolve(tp_object *surface, const tp_profile *profile, double sweep, tp_error *error);

#endif
