#include "editor/reshape.h"

#include "bezier/degree.h"
#include "scene/form.h"

#include <stdlib.h>

static bool add_point(group_move *move, const tp_scene *scene, point_ref where, double gain)
{
    return gain == 0 || (step_keep_point(&move->step, scene, where) && TP_PUSH(move->gains, gain));
}

static bool add_member(group_move *move, const tp_scene *scene, group_member member)
{
    const point_ref point = member.grip.point;
    if (is_in_lattice(point)) {
        return add_point(move, scene, point, 1);
    }
    const tp_object *list = list_at(scene, point.list);
    if (handle_is_tangent(member.grip)) {
        return add_point(move, scene, point, 3 * member.sense * list->points[member.grip.anchor].w);
    }
    /* A rational tangent holds its place times the slope of the weight, and so has to follow. */
    size_t block[MAX_BLOCK] = {point.index};
    const size_t count = list->rational ? list_block(list, point.index, block) : 1;
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        ok = add_point(move, scene, (point_ref){point.list, block[i]}, list->points[block[i]].w);
    }
    return ok;
}

bool move_begin(group_move *move, const tp_scene *scene, const handle_group *group)
{
    move->step.name = "move";
    bool ok = true;
    for (size_t i = 0; ok && i < group->count; i++) {
        ok = add_member(move, scene, group->items[i]);
    }
    return ok;
}

/* Adding 0 would turn -0 into 0. */
static double shifted(double value, double change)
{
    return change == 0 ? value : value + change;
}

static void place_points(const group_move *move, tp_scene *scene, tp_vec3 offset)
{
    for (size_t i = 0; i < move->step.points.count; i++) {
        const kept_point *kept = &move->step.points.items[i];
        const tp_vec3 change = tp_scale(offset, move->gains.items[i]);
        point_set(scene, kept->where,
                  (tp_vec4){shifted(kept->value.x, change.x), shifted(kept->value.y, change.y),
                            shifted(kept->value.z, change.z), kept->value.w});
    }
}

/* A move leaves the weights alone, so other objects need no refresh until it is committed. */
static bool derives_from_points(const tp_object *object)
{
    return tp_object_has_borders(object) || object->axis[TP_U].basis == TP_BASIS_NATURAL ||
           object->axis[TP_V].basis == TP_BASIS_NATURAL || tp_object_is_spaced(object);
}

bool move_to(group_move *move, tp_scene *scene, tp_vec3 offset, tp_error *error)
{
    if (!(tp_length(offset) <= TP_LARGEST_NUMBER)) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the move is out of range, expected at most %g",
                       TP_LARGEST_NUMBER);
    }
    place_points(move, scene, offset);
    if (!step_refresh(&move->step, scene, derives_from_points, error)) {
        tp_error unused;
        place_points(move, scene, move->offset);
        (void)step_refresh(&move->step, scene, derives_from_points, &unused);
        return false;
    }
    move->offset = offset;
    return true;
}

void move_free(group_move *move)
{
    step_free(&move->step);
    TP_FREE(move->gains);
    *move = (group_move){0};
}

static bool make_rational(edit_step *step, tp_scene *scene, list_id id, tp_error *error)
{
    if (list_at(scene, id)->rational) {
        return true;
    }
    if (!step_keep_object(step, scene, id.object)) {
        return TP_FAIL_MEMORY(error);
    }
    return list_make_rational(list_at(scene, id)) ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "the basis of %s %zu does not sum to 1, so it cannot take weights",
                   object_kind_name(id.object.kind), id.object.index);
}

/* Hermite tangents are scaled with their place, which keeps their tips where they are. */
static bool scale_block(edit_step *step, tp_scene *scene, point_ref place, double factor,
                        tp_error *error)
{
    const tp_object *list = list_at(scene, place.list);
    if (!isnormal(list->points[place.index].w * factor)) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the weight would be out of range");
    }
    size_t block[MAX_BLOCK];
    const size_t count = list_block(list, place.index, block);
    for (size_t i = 0; i < count; i++) {
        if (!step_keep_point(step, scene, (point_ref){place.list, block[i]})) {
            return TP_FAIL_MEMORY(error);
        }
        list->points[block[i]] = tp_scale4(list->points[block[i]], factor);
    }
    return true;
}

bool reweigh(edit_history *history, tp_scene *scene, const handle_group *group, double factor,
             tp_error *error)
{
    edit_step step = {.name = "change of weight"};
    bool ok = true;
    for (size_t i = 0; ok && i < group->count; i++) {
        ok = make_rational(&step, scene, group->items[i].grip.point.list, error);
    }
    for (size_t i = 0; ok && i < group->count; i++) {
        ok = scale_block(&step, scene, group->items[i].grip.point, factor, error);
    }
    if (!ok) {
        step_roll_back(&step, scene);
        return false;
    }
    return history_commit(history, &step, scene, error);
}
