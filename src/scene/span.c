#include "scene/span.h"

#include "bezier/lattice_fit.h"
#include "scene/form.h"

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

bool tp_walk_next(tp_walk *walk, tp_bezier_patch *net)
{
    const tp_scene *scene = walk->scene;
    const size_t surfaces = scene->surfaces.count;
    if (walk->surface == surfaces + (walk->with_curves ? scene->curves.count : 0)) {
        return false;
    }
    const tp_object *surface = tp_scene_object(scene, walk->surface);
    tp_object_net(surface, walk->patch, net);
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
