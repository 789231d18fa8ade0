/* Looking at one shape of a scene through its Bézier nets. */
#ifndef TESTS_SUPPORT_NETS_H
#define TESTS_SUPPORT_NETS_H

#include "scene/form.h"
#include "scene/span.h"
#include "support/check.h"
#include "support/shapes.h"

#include <string.h>

#define assert_same_place(a, b, tolerance) assert_at_most(tp_length(tp_sub(a, b)), tolerance)

static inline tp_vec3 place_at(const tp_object *surface, double u, double v)
{
    double at[2] = {u, v};
    size_t spans[2];
    for (int direction = TP_U; direction <= TP_V; direction++) {
        const tp_axis *axis = &surface->axis[direction];
        spans[direction] = tp_axis_span_at(axis, at[direction]);
        const double from = tp_axis_joint(axis, spans[direction]);
        at[direction] = (at[direction] - from) / (tp_axis_joint(axis, spans[direction] + 1) - from);
    }
    tp_bezier_patch net;
    tp_object_net(surface, spans[TP_V] * tp_axis_span_count(surface->axis) + spans[TP_U], &net);
    return tp_affine(tp_bezier_patch_at(&net, at[TP_U], at[TP_V]));
}

/* Ready to be looked at, without a scene. */
static inline tp_object checked(tp_object surface)
{
    tp_error error;
    assert_ok(tp_object_refresh(&surface, &error), error);
    return surface;
}

/* Within the cube from -1 to 1. Weights, if any, run from 0.9 to 1.1. */
static inline tp_object scattered(tp_object surface, bool rational, uint64_t seed)
{
    surface.rational = rational;
    for (size_t i = 0; i < tp_object_point_count(&surface); i++) {
        tp_vec4 *point = &surface.points[i];
        point->x = random_between(&seed, -1, 1);
        point->y = random_between(&seed, -1, 1);
        point->z = random_between(&seed, -1, 1);
        point->w = rational ? random_between(&seed, 0.9, 1.1) : 1;
    }
    return checked(surface);
}

static inline tp_object scattered_curve(tp_axis axis, uint64_t seed)
{
    tp_object curve = shape_surface(axis, (tp_axis){.count = 1});
    curve.form = TP_FORM_CURVE;
    return scattered(curve, false, seed);
}

static inline void assert_refused(tp_object surface, const char *words)
{
    tp_scene scene = {0};
    tp_error error;
    require(!tp_scene_add(&scene, &surface, &error), "accepted, expected '%s'", words);
    require(strstr(error.message, words) != NULL, "'%s' lacks '%s'", error.message, words);
    assert_int_equal(error.kind, TP_ERROR_INPUT);
}

#endif
