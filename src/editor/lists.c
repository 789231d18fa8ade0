#include "editor/lists.h"

#include "scene/form.h"
#include "scene/span.h"

const char *object_kind_name(object_kind kind)
{
    static const char *const names[OBJECT_KIND_COUNT] = {"surface", "curve", "lattice"};
    return names[kind];
}

static size_t object_count(const tp_scene *scene, object_kind kind)
{
    return kind == OBJECT_CURVE ? scene->curves.count : scene->surfaces.count;
}

tp_object *object_at(const tp_scene *scene, object_id id)
{
    return &(id.kind == OBJECT_CURVE ? scene->curves.items : scene->surfaces.items)[id.index];
}

bool same_object(object_id a, object_id b)
{
    return a.kind == b.kind && a.index == b.index;
}

tp_object *list_at(const tp_scene *scene, list_id id)
{
    tp_object *object = object_at(scene, id.object);
    return TP_OBJECT_PART(object, id.part);
}

bool is_in_lattice(point_ref point)
{
    return point.list.object.kind == OBJECT_LATTICE;
}

tp_vec4 point_get(const tp_scene *scene, point_ref point)
{
    if (is_in_lattice(point)) {
        const tp_vec3 place = scene->lattice.points[point.index];
        return (tp_vec4){place.x, place.y, place.z, 1};
    }
    return list_at(scene, point.list)->points[point.index];
}

void point_set(tp_scene *scene, point_ref point, tp_vec4 value)
{
    if (is_in_lattice(point)) {
        scene->lattice.points[point.index] = tp_xyz(value);
    } else {
        list_at(scene, point.list)->points[point.index] = value;
    }
}

static bool has_tangents(const tp_object *list, int direction)
{
    return list->axis[direction].basis == TP_BASIS_HERMITE;
}

static size_t stride(const tp_object *list, int direction)
{
    return direction == TP_U ? 1 : list->axis[TP_U].count;
}

size_t list_block(const tp_object *list, size_t place, size_t indices[MAX_BLOCK])
{
    size_t count = 0;
    for (size_t v = 0; v <= has_tangents(list, TP_V); v++) {
        for (size_t u = 0; u <= has_tangents(list, TP_U); u++) {
            indices[count++] = place + u + v * stride(list, TP_V);
        }
    }
    return count;
}

/* Which points of a list are places. */
typedef struct {
    bool sums_to_one; /* if not, all count as places */
    bool all_places;
    size_t columns, period[2];
    double weights[2][TP_MAX_ORDER];
} pattern;

static pattern find_pattern(const tp_object *list)
{
    pattern found = {.sums_to_one = true, .all_places = true, .columns = stride(list, TP_V)};
    for (int direction = TP_U; direction <= TP_V; direction++) {
        const tp_axis *axis = &list->axis[direction];
        const bool plain = axis->basis != TP_BASIS_MATRIX && !has_tangents(list, direction);
        if (!plain && tp_axis_place_weights(axis, found.weights[direction])) {
            found.period[direction] = (size_t)tp_axis_step(axis);
            found.all_places = false;
        } else {
            found.period[direction] = 1;
            found.weights[direction][0] = 1;
            found.sums_to_one = found.sums_to_one && plain;
        }
    }
    return found;
}

static double place_weight(const pattern *places, size_t index)
{
    return places->all_places
               ? 1
               : places->weights[TP_U][index % places->columns % places->period[TP_U]] *
                     places->weights[TP_V][index / places->columns % places->period[TP_V]];
}

bool list_make_rational(tp_object *list)
{
    const pattern places = find_pattern(list);
    if (!places.sums_to_one) {
        return false;
    }
    const size_t count = tp_object_point_count(list);
    for (size_t i = 0; i < count; i++) {
        list->points[i].w = place_weight(&places, i);
    }
    list->rational = true;
    return true;
}

bool handle_is_tangent(handle grip)
{
    return grip.anchor != grip.point.index;
}

tp_vec3 handle_anchor_position(const tp_scene *scene, handle grip)
{
    return tp_affine(point_get(scene, (point_ref){grip.point.list, grip.anchor}));
}

/* A tip is where the control net shows it: a third of the derivative from its anchor. */
tp_vec3 handle_position(const tp_scene *scene, handle grip)
{
    const tp_vec3 place = handle_anchor_position(scene, grip);
    if (!handle_is_tangent(grip)) {
        return place;
    }
    const tp_object *list = list_at(scene, grip.point.list);
    const tp_vec4 tangent = list->points[grip.point.index];
    const tp_vec3 slope = tp_sub(tp_xyz(tangent), tp_scale(place, list->rational ? tangent.w : 0));
    return tp_add(place, tp_scale(slope, 1 / (3 * list->points[grip.anchor].w)));
}

void visit_list_handles(const tp_scene *scene, list_id id, handle_visitor *visit, void *context)
{
    const tp_object *list = list_at(scene, id);
    const pattern places = find_pattern(list);
    const size_t count = tp_object_point_count(list);
    for (size_t i = 0; i < count; i++) {
        if (list->points[i].w == 0 || place_weight(&places, i) == 0) {
            continue;
        }
        visit(context, (handle){{id, i}, i}, tp_affine(list->points[i]));
        for (int direction = TP_U; direction <= TP_V; direction++) {
            if (has_tangents(list, direction)) {
                const handle tip = {{id, i + stride(list, direction)}, i};
                visit(context, tip, handle_position(scene, tip));
            }
        }
    }
}

void visit_handles(const tp_scene *scene, handle_visitor *visit, void *context)
{
    if (tp_lattice_exists(&scene->lattice)) {
        for (size_t i = 0; i < tp_lattice_size(&scene->lattice); i++) {
            visit(context, (handle){{{{OBJECT_LATTICE, 0}, 0}, i}, i}, scene->lattice.points[i]);
        }
        return;
    }
    for (object_kind kind = 0; kind < OBJECT_LATTICE; kind++) {
        for (object_id id = {kind, 0}; id.index < object_count(scene, kind); id.index++) {
            const size_t parts = tp_object_part_count(object_at(scene, id));
            for (size_t part = 0; part < parts; part++) {
                visit_list_handles(scene, (list_id){id, part}, visit, context);
            }
        }
    }
}
