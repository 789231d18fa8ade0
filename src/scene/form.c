#include "scene/form.h"

#include "scene/coons.h"
#include "scene/mesh.h"
#include "scene/triangle.h"

static const tp_form_traits forms[] = {
    [TP_FORM_MESH] = {2, TP_POINTS_IN_GRID, tp_mesh_prepare, tp_mesh_net, NULL},
    [TP_FORM_TRIANGLE] = {2, TP_POINTS_IN_TRIANGLE, tp_triangle_prepare, tp_triangle_net,
                          tp_triangle_raise},
    [TP_FORM_COONS] = {2, TP_POINTS_IN_BORDERS, tp_coons_prepare, tp_coons_net, NULL},
    [TP_FORM_CURVE] = {1, TP_POINTS_IN_GRID, tp_curve_prepare, tp_mesh_net, NULL},
};
_Static_assert(TP_COUNT(forms) == TP_FORM_COUNT, "every form needs a row");

static bool refuse(tp_object *object, size_t taken, tp_error *error)
{
    (void)object;
    (void)taken;
    return TP_FAIL(error, TP_ERROR_INPUT, "the form of the surface is unknown");
}

const tp_form_traits *tp_form_of(const tp_object *object)
{
    static const tp_form_traits unknown = {.layout = TP_POINTS_UNKNOWN, .prepare = refuse};
    return (size_t)object->form < TP_COUNT(forms) ? &forms[object->form] : &unknown;
}

size_t tp_object_part_count(const tp_object *object)
{
    const tp_point_layout layout = tp_form_of(object)->layout;
    return layout == TP_POINTS_IN_BORDERS ? TP_BORDER_COUNT : layout != TP_POINTS_UNKNOWN;
}

size_t tp_object_point_count(const tp_object *object)
{
    const size_t row = object->axis[TP_U].count;
    switch (tp_form_of(object)->layout) {
    case TP_POINTS_IN_GRID:
        return tp_object_is_curve(object) ? row : row * object->axis[TP_V].count;
    case TP_POINTS_IN_TRIANGLE:
        return row * (row + 1) / 2;
    case TP_POINTS_IN_BORDERS:
    case TP_POINTS_UNKNOWN:
        break;
    }
    return 0;
}
