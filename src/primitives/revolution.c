#include "primitives/revolution.h"

/* Quarter turns are exact, so that poles are points and the parts of one shape share their edges.
 */
static tp_vec3 direction_at(double degrees)
{
    const double angle = fmod(degrees, 360) * TP_PI / 180;
    const tp_vec3 way = {cos(angle), 0, sin(angle)};
    return fmod(degrees, 90) == 0 ? (tp_vec3){round(way.x) + 0.0, 0, round(way.z) + 0.0} : way;
}

tp_profile tp_line_profile(tp_vec3 from, tp_vec3 to)
{
    return (tp_profile){1, 2, false, {{from.x, from.y, from.z, 1}, {to.x, to.y, to.z, 1}}};
}

tp_profile tp_arc_profile(double centre, double radius, double from, double to)
{
    const double sweep = fmin(fmax(to - from, -360), 360);
    const size_t arcs = (size_t)fmax(ceil(fabs(sweep) / 90), 1);
    const double half = sweep / (double)arcs / 2;
    tp_profile profile = {.degree = 2, .closed = fabs(sweep) == 360};
    profile.count = 2 * arcs + !profile.closed;
    for (size_t i = 0; i < profile.count; i++) {
        const tp_vec3 way = direction_at(from + (double)i * half);
        const double weight = i % 2 == 0 ? 1 : direction_at(half).x;
        profile.points[i] = (tp_vec4){centre * weight + radius * way.x, 0, radius * way.z, weight};
    }
    return profile;
}

static tp_axis axis_of(const tp_profile *profile)
{
    return (tp_axis){.basis = TP_BASIS_BEZIER,
                     .degree = profile->degree,
                     .closed = profile->closed,
                     .count = profile->count};
}

static bool sweeps_an_area(const tp_profile *profile)
{
    const tp_vec3 start = tp_affine(profile->points[0]);
    bool has_length = false;
    bool leaves_axis = false;
    for (size_t i = 0; i < profile->count; i++) {
        const tp_vec3 point = tp_affine(profile->points[i]);
        has_length = has_length || !(tp_length(tp_sub(point, start)) <= 1e-15 * tp_length(start));
        leaves_axis = leaves_axis || point.x != 0 || point.y != 0;
    }
    return has_length && leaves_axis;
}

bool tp_revolve(tp_object *surface, const tp_profile *profile, double sweep, tp_error *error)
{
    const tp_profile circle = tp_arc_profile(0, 1, 0, sweep);
    *surface = (tp_object){.axis = {axis_of(&circle), axis_of(profile)}, .rational = true};
    if (sweep == 0 || !sweeps_an_area(profile)) {
        return true;
    }
    surface->points = calloc(circle.count * profile->count, sizeof *surface->points);
    for (size_t i = 0; surface->points != NULL && i < circle.count * profile->count; i++) {
        const tp_vec4 turn = circle.points[i % circle.count];
        const tp_vec4 point = profile->points[i / circle.count];
        surface->points[i] =
            (tp_vec4){point.x * turn.x - point.y * turn.z, point.x * turn.z + point.y * turn.x,
                      point.z * turn.w, point.w * turn.w};
    }
    return surface->points != NULL || TP_FAIL_MEMORY(error);
}
