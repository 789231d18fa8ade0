#include "patchset/update.h"

#include "scene/form.h"
#include "scene/span.h"

#include <stdlib.h>

static bool span_uses(const tp_axis *axis, size_t number, size_t index)
{
    tp_span span;
    tp_axis_span(axis, number, &span);
    bool uses = false;
    for (int k = 0; k <= span.degree; k++) {
        uses = uses || span.index[k] == index;
    }
    return uses;
}

/* The spans along one direction that depend on the point. */
static bool list_spans(const tp_object *surface, int direction, size_t point, tp_patch_list *spans)
{
    const tp_axis *axis = &surface->axis[direction];
    const bool all = !tp_object_is_grid(surface) || axis->basis == TP_BASIS_NATURAL ||
                     tp_axis_is_spaced(&surface->axis[1 - direction]);
    const size_t row = surface->axis[TP_U].count;
    const size_t index = direction == TP_U ? point % row : point / row;
    const size_t count = tp_axis_span_count(axis);
    for (size_t number = 0; number < count; number++) {
        if ((all || span_uses(axis, number, index)) && !TP_PUSH(*spans, (uint32_t)number)) {
            return false;
        }
    }
    return true;
}

static void renew(tp_patch_set *set, const tp_patch *patch, const tp_object *surface, size_t place)
{
    tp_bezier_patch net;
    tp_object_net(surface, place, &net);
    /* The weights stand still, so they tell what the patch was scaled by. */
    const double factor = tp_patch_bezier_point(set, patch, 0).w / net.points[0].w;
    const uint32_t *indices = &set->indices.items[patch->first_index];
    if (patch->basis[TP_U] == TP_CUBIC_BEZIER && patch->basis[TP_V] == TP_CUBIC_BEZIER) {
        tp_bezier_patch_raise(&net, TP_U, patch->degree[TP_U]);
        tp_bezier_patch_raise(&net, TP_V, patch->degree[TP_V]);
    } else {
        tp_span spans[2];
        tp_object_spans(surface, place, spans);
        const size_t row = tp_axis_blended_count(&surface->axis[TP_U]);
        for (int k = 0; k < 16; k++) {
            const size_t at = spans[TP_V].index[k / 4] * row + spans[TP_U].index[k % 4];
            net.points[k] = tp_object_blended_points(surface)[at];
        }
    }
    for (int k = 0; k < tp_bezier_patch_point_count(&net); k++) {
        tp_vec4 *point = &set->points.items[indices[k]];
        net.points[k].w = point->w / factor;
        *point = tp_patch_set_point(set, net.points[k], factor);
    }
}

bool tp_patch_set_update(tp_patch_set *set, const tp_scene *scene, tp_point_id moved,
                         tp_patch_list *touched)
{
    const tp_object *surface = &scene->surfaces.items[moved.surface];
    const size_t first = tp_patch_set_first_of(set, moved.surface);
    const size_t columns = tp_axis_span_count(&surface->axis[TP_U]);
    tp_patch_list along_u = {0};
    tp_patch_list along_v = {0};
    bool ok = list_spans(surface, TP_U, moved.point, &along_u) &&
              list_spans(surface, TP_V, moved.point, &along_v);
    for (size_t j = 0; ok && j < along_v.count; j++) {
        for (size_t i = 0; ok && i < along_u.count; i++) {
            const size_t place = along_v.items[j] * columns + along_u.items[i];
            renew(set, &set->patches.items[first + place], surface, place);
            ok = TP_PUSH(*touched, (uint32_t)(first + place));
        }
    }
    TP_FREE(along_u);
    TP_FREE(along_v);
    return ok;
}
