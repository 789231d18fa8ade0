#include "patchset/curve_set.h"

#include "patchset/validate.h"
#include "scene/span.h"

#include <assert.h>
#include <stdlib.h>

/* Brings the denominator to the order of 1, and makes it positive. */
static double weight_factor(const tp_bezier_patch *net)
{
    double largest = 0;
    for (int i = 0; i < tp_bezier_patch_point_count(net); i++) {
        largest = fmax(largest, fabs(net->points[i].w));
    }
    return copysign(ldexp(1, -ilogb(largest)), net->points[0].w);
}

static void choose_coordinates(tp_patch_set *set, const tp_scene *scene)
{
    const tp_box box = tp_walk_rough_box((tp_walk){
        .scene = scene, .with_curves = true, .undeformed = true, .surface = scene->surfaces.count});
    const double extent = tp_box_diagonal(box);
    set->origin = tp_box_centre(box);
    set->unit = extent > 0 ? ldexp(1, ilogb(extent)) : 1;
}

/* Makes it the last of the set's bases, unless it is already. */
static bool use_basis(tp_patch_set *set, const tp_span *span)
{
    tp_cubic_basis basis = {0};
    const tp_cubic_basis *last = &set->bases.items[set->bases.count - 1];
    bool same = true;
    for (int i = 0; i < 4; i++) {
        for (int k = 0; k < 4; k++) {
            basis.to_bezier[i][k] = span->to_bezier[i][k];
            same = same && basis.to_bezier[i][k] == last->to_bezier[i][k];
        }
    }
    return same || TP_PUSH(set->bases, basis);
}

/* Replaces the Bézier points by the span's own, if its basis can go to the shaders. */
static bool take_control_points(tp_bezier_patch *net, const tp_object *curve, const tp_span *span)
{
    const tp_axis *axis = &curve->axis[TP_U];
    double places[TP_MAX_ORDER];
    if (span->is_bezier || span->degree != 3 || !tp_axis_is_uniform(axis) ||
        !(curve->rational || tp_axis_place_weights(axis, places))) {
        return false;
    }
    for (int k = 0; k < 4; k++) {
        net->points[k] = tp_object_blended_points(curve)[span->index[k]];
        if (!curve->rational) {
            net->points[k].w = places[span->index[k] % (size_t)tp_axis_step(axis)];
        }
    }
    return true;
}

static bool add_span(tp_patch_set *set, const tp_object *curve, size_t curve_index, size_t number)
{
    const tp_axis *axis = &curve->axis[TP_U];
    tp_span span;
    tp_bezier_patch net;
    tp_axis_span(axis, number, &span);
    tp_object_net(curve, number, &net);
    const double factor = weight_factor(&net);
    const bool has_basis = take_control_points(&net, curve, &span);
    if (has_basis && !use_basis(set, &span)) {
        return false;
    }
    const tp_patch patch = {
        .surface = (uint32_t)curve_index,
        .first_index = (uint32_t)set->indices.count,
        .basis = {has_basis ? (uint32_t)set->bases.count - 1 : TP_CUBIC_BEZIER, TP_CUBIC_BEZIER},
        .strip = {{.strip = (uint32_t)set->strips.count},
                  {.strip = (uint32_t)set->strips.count + 1}},
        .degree = {(uint8_t)span.degree, 0},
        .domain = {{tp_axis_joint(axis, number), tp_axis_joint(axis, number + 1)}, {0, 1}},
    };
    for (int k = TP_U; k <= TP_V; k++) {
        const tp_strip strip = {.first_lane = (uint32_t)set->lane_count, .lane_count = 1};
        set->lane_count++;
        if (!TP_PUSH(set->strips, strip)) {
            return false;
        }
    }
    for (int k = 0; k <= span.degree; k++) {
        if (!TP_PUSH(set->indices, (uint32_t)set->points.count) ||
            !TP_PUSH(set->points, tp_patch_set_point(set, net.points[k], factor))) {
            return false;
        }
    }
    return TP_PUSH(set->patches, patch);
}

static bool add_curves(tp_patch_set *set, const tp_scene *scene)
{
    const tp_cubic_basis bezier = {
        .to_bezier = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
    bool ok = TP_PUSH(set->bases, bezier);
    for (size_t i = 0; i < scene->curves.count; i++) {
        const tp_object *curve = &scene->curves.items[i];
        for (size_t number = 0; ok && number < tp_object_patch_count(curve); number++) {
            ok = add_span(set, curve, i, number);
        }
    }
    return ok;
}

bool tp_curve_set_build(tp_patch_set *set, const tp_scene *scene, tp_error *error)
{
    *set = (tp_patch_set){.unit = 1};
    if (scene->curves.count > 0) {
        choose_coordinates(set, scene);
    }
    const bool ok = (add_curves(set, scene) || TP_FAIL_MEMORY(error)) &&
                    (!tp_lattice_exists(&scene->lattice) ||
                     tp_patch_set_copy_lattice(set, &scene->lattice, error));
    if (!ok) {
        tp_patch_set_free(set);
    }
    assert(!ok || tp_patch_set_fault(set) == NULL);
    return ok;
}
