#include "scene/span.h"

#include "bezier/lattice_fit.h"

#include "bezier/curve.h"
#include "scene/coons.h"

#include <string.h>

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

static void change_to_bezier(tp_bezier_patch *net, int direction, const tp_span *span)
{
    const int strides[2] = {1, net->degree[TP_U] + 1};
    for (int line = 0; line <= net->degree[1 - direction]; line++) {
        const int first = line * strides[1 - direction];
        tp_vec4 given[TP_MAX_ORDER];
        for (int k = 0; k <= span->degree; k++) {
            given[k] = net->points[first + k * strides[direction]];
        }
        for (int i = 0; i <= span->degree; i++) {
            tp_vec4 sum = {0};
            for (int k = 0; k <= span->degree; k++) {
                sum = tp_add_scaled(sum, span->to_bezier[i][k], given[k]);
            }
            net->points[first + i * strides[direction]] = sum;
        }
    }
}

static void drop_weights(const tp_object *surface, tp_bezier_patch *net)
{
    for (int i = 0; !surface->rational && i < tp_bezier_patch_point_count(net); i++) {
        net->points[i].w = 1;
    }
}

void tp_mesh_net(const tp_object *surface, size_t number, tp_bezier_patch *net)
{
    tp_span spans[2];
    tp_object_spans(surface, number, spans);
    net->degree[TP_U] = spans[TP_U].degree;
    net->degree[TP_V] = spans[TP_V].degree;
    const tp_vec4 *points = tp_object_blended_points(surface);
    const size_t columns = tp_axis_blended_count(&surface->axis[TP_U]);
    int count = 0;
    for (int j = 0; j <= spans[TP_V].degree; j++) {
        const tp_vec4 *row = &points[spans[TP_V].index[j] * columns];
        for (int i = 0; i <= spans[TP_U].degree; i++) {
            net->points[count++] = row[spans[TP_U].index[i]];
        }
    }
    for (int direction = TP_U; direction <= TP_V; direction++) {
        if (!spans[direction].is_bezier) {
            change_to_bezier(net, direction, &spans[direction]);
        }
    }
    drop_weights(surface, net);
}

/* Each row of a triangle is a Bézier curve in u, and the rows blend as a Bézier curve in v. */
static void triangle_net(const tp_object *surface, size_t number, tp_bezier_patch *net)
{
    (void)number;
    const int degree = surface->axis[TP_U].degree;
    net->degree[TP_U] = net->degree[TP_V] = degree;
    const tp_vec4 *given = surface->points;
    tp_vec4 *made = net->points;
    for (int j = 0; j <= degree; j++) {
        tp_bezier_curve row = {.degree = degree - j};
        memcpy(row.points, given, (size_t)(row.degree + 1) * sizeof *given);
        given += row.degree + 1;
        tp_bezier_curve_raise(&row, degree);
        memcpy(made, row.points, (size_t)(degree + 1) * sizeof *made);
        made += degree + 1;
    }
    drop_weights(surface, net);
}

void tp_object_net(const tp_object *surface, size_t number, tp_bezier_patch *net)
{
    static void (*const makers[])(const tp_object *, size_t, tp_bezier_patch *) = {
        [TP_FORM_MESH] = tp_mesh_net,
        [TP_FORM_TRIANGLE] = triangle_net,
        [TP_FORM_COONS] = tp_coons_net,
        [TP_FORM_CURVE] = tp_mesh_net,
    };
    makers[surface->form](surface, number, net);
}

bool tp_walk_next(tp_walk *walk, tp_bezier_patch *net)
{
    const tp_scene *scene = walk->scene;
    const size_t surfaces = scene->surfaces.count;
    if (walk->surface == surfaces + (walk->with_curves ? scene->curves.count : 0)) {
        return false;
    }
    const tp_object *surface = walk->surface < surfaces
                                   ? &scene->surfaces.items[walk->surface]
                                   : &scene->curves.items[walk->surface - surfaces];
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
