#include "scene/span.h"

#include "bezier/lattice_fit.h"
#include "scene/form.h"
#include "scene/trim.h"

const tp_vec4 *tp_object_blended_points(const tp_object *surface)
{
    return surface->solved != NULL ? surface->solved : surface->points;
}

size_t tp_object_patch_count(const tp_object *surface)
{
    return tp_axis_span_count(&surface->axis[TP_U]) * tp_axis_span_count(&surface->axis[TP_V]);
}

void tp_object_spans(const tp_object *surface, size_t number, tp_span spans[2])
{
    const size_t columns = tp_axis_span_count(&surface->axis[TP_U]);
    tp_axis_span(&surface->axis[TP_U], number % columns, &spans[TP_U]);
    tp_axis_span(&surface->axis[TP_V], number / columns, &spans[TP_V]);
}

void tp_object_net(const tp_object *surface, size_t number, tp_bezier_patch *net)
{
    tp_form_of(surface)->net(surface, number, net);
}

tp_vec3 tp_object_place(const tp_object *object, tp_uv parameters)
{
    size_t spans[2];
    double inside[2];
    for (int k = TP_U; k <= TP_V; k++) {
        spans[k] = tp_axis_span_at(&object->axis[k], parameters.at[k]);
        const double start = tp_axis_joint(&object->axis[k], spans[k]);
        const double width = tp_axis_joint(&object->axis[k], spans[k] + 1) - start;
        inside[k] = width > 0 ? (parameters.at[k] - start) / width : 1;
    }
    tp_bezier_patch net;
    tp_object_net(object, spans[TP_V] * tp_axis_span_count(&object->axis[TP_U]) + spans[TP_U],
                  &net);
    return tp_affine(tp_bezier_patch_at(&net, inside[TP_U], inside[TP_V]));
}

bool tp_walk_next(tp_walk *walk, tp_bezier_patch *net)
{
    const tp_scene *scene = walk->scene;
    const size_t surfaces = scene->surfaces.count;
    if (walk->surface == surfaces + (walk->with_curves ? scene->curves.count : 0)) {
        return false;
    }
    const tp_object *surface = tp_scene_object(scene, walk->surface);
    tp_object_net(surface, walk->patch, net);
    walk->outline = tp_trim_outline(surface->trim, walk->patch);
    tp_bezier_patch_make_positive(net);
    if (!walk->undeformed) {
        (void)tp_bezier_patch_deform_closely(net, &scene->lattice);
    }
    if (++walk->patch == tp_object_patch_count(surface)) {
        walk->surface++;
        walk->patch = 0;
    }
    return true;
}

tp_box tp_walk_rough_box(tp_walk walk)
{
    tp_box box = tp_box_empty();
    tp_bezier_patch net;
    while (tp_walk_next(&walk, &net)) {
        box = tp_bezier_patch_rough_box(&net, box);
    }
    return box;
}

tp_box tp_scene_rough_box(const tp_scene *scene)
{
    return tp_walk_rough_box((tp_walk){.scene = scene});
}

/* Six digits leave a coordinate off by up to 5e-6 of itself, on each side of a seam. Far from the
 * origin a file needs more digits to say anything, so the model's size sets a limit too. */
double tp_model_tolerance(tp_box box)
{
    const tp_box both = tp_box_with(tp_box_with(box, tp_scale(box.min, -1)), tp_scale(box.max, -1));
    const double largest = fmax(both.max.x, fmax(both.max.y, both.max.z));
    const double wanted = fmin(1e-5 * largest, 1e-4 * tp_box_diagonal(box));
    return fmax(wanted, fmax(1e-14 * largest, 1e-150));
}

bool tp_object_is_closed_along(const tp_object *surface, int direction)
{
    double gap = 0;
    double girth = 0;
    for (int i = 0; i < 3; i++) {
        tp_vec3 places[3];
        for (int j = 0; j < 3; j++) {
            tp_uv at;
            at.at[direction] = j / 2.0;
            at.at[1 - direction] = 0.13 + 0.35 * i;
            places[j] = tp_object_place(surface, at);
        }
        gap = fmax(gap, tp_length(tp_sub(places[2], places[0])));
        girth = fmax(girth, tp_length(tp_sub(places[1], places[0])));
    }
    return gap < 1e-5 * girth;
}
