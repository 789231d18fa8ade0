#include "editor/history.h"

#include "editor/curve.h"
#include "scene/span.h"
#include "scene/transform.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

bool step_keep_object(edit_step *step, const tp_scene *scene, object_id where)
{
    for (size_t i = 0; i < step->objects.count; i++) {
        if (same_object(step->objects.items[i].where, where)) {
            return true;
        }
    }
    kept_object kept = {.where = where};
    tp_error unused;
    if (!tp_object_copy(&kept.value, object_at(scene, where), &unused)) {
        return false;
    }
    if (TP_PUSH(step->objects, kept)) {
        return true;
    }
    tp_object_free(&kept.value);
    return false;
}

bool step_keep_point(edit_step *step, const tp_scene *scene, point_ref where)
{
    const kept_point kept = {where, point_get(scene, where)};
    return TP_PUSH(step->points, kept);
}

static bool refresh_object(tp_scene *scene, object_id id, tp_error *error)
{
    if (id.kind == OBJECT_CURVE && curve_shortfall(object_at(scene, id)) > 0) {
        return true;
    }
    tp_error cause;
    return tp_object_refresh(object_at(scene, id), &cause) ||
           TP_FAIL(error, cause.kind, "%s %zu: %s", object_kind_name(id.kind), id.index,
                   cause.message);
}

/* It goes on after a failure, so that no object is left with stale private data. */
bool step_refresh(const edit_step *step, tp_scene *scene, bool (*wanted)(const tp_object *object),
                  tp_error *error)
{
    bool ok = true;
    const kept_point *points = step->points.items;
    for (size_t i = 0; i < step->points.count; i++) {
        const object_id id = points[i].where.list.object;
        const bool repeated = i > 0 && same_object(id, points[i - 1].where.list.object);
        if (!repeated && id.kind != OBJECT_LATTICE &&
            (wanted == NULL || wanted(object_at(scene, id)))) {
            ok = refresh_object(scene, id, error) && ok;
        }
    }
    return ok;
}

static void exchange_points(edit_step *step, tp_scene *scene)
{
    for (size_t i = 0; i < step->points.count; i++) {
        kept_point *kept = &step->points.items[i];
        const tp_vec4 present = point_get(scene, kept->where);
        point_set(scene, kept->where, kept->value);
        kept->value = present;
    }
}

/* The array never shrinks, so a curve that has been in it finds room again. */
static void shift_curve(edit_step *step, tp_scene *scene)
{
    const size_t index = step->curve.where.index;
    tp_object *slot = &scene->curves.items[index];
    if (step->holds_curve) {
        memmove(slot + 1, slot, (scene->curves.count++ - index) * sizeof *slot);
        *slot = step->curve.value;
        step->curve.value = (tp_object){0};
    } else {
        step->curve.value = *slot;
        memmove(slot, slot + 1, (--scene->curves.count - index) * sizeof *slot);
    }
    step->holds_curve = !step->holds_curve;
}

bool step_add_curve(edit_step *step, tp_scene *scene, tp_object *curve)
{
    if (!TP_PUSH(scene->curves, *curve)) {
        return false;
    }
    *curve = (tp_object){0};
    step->shifts_curve = true;
    step->curve.where = (object_id){OBJECT_CURVE, scene->curves.count - 1};
    return true;
}

void step_remove_curve(edit_step *step, tp_scene *scene, size_t index)
{
    step->shifts_curve = true;
    step->curve.where = (object_id){OBJECT_CURVE, index};
    shift_curve(step, scene);
}

void step_replace_lattice(edit_step *step, tp_scene *scene, tp_lattice *lattice)
{
    step->holds_lattice = true;
    step->lattice = scene->lattice;
    scene->lattice = *lattice;
    *lattice = (tp_lattice){0};
}

static void exchange_objects(edit_step *step, tp_scene *scene)
{
    if (step->shifts_curve) {
        shift_curve(step, scene);
    }
    if (step->holds_lattice) {
        tp_lattice kept = step->lattice;
        step_replace_lattice(step, scene, &kept);
    }
    for (size_t i = 0; i < step->objects.count; i++) {
        kept_object *kept = &step->objects.items[i];
        const tp_object present = *object_at(scene, kept->where);
        *object_at(scene, kept->where) = kept->value;
        kept->value = present;
    }
}

static bool refresh_all(const edit_step *step, tp_scene *scene, tp_error *error)
{
    bool ok = step_refresh(step, scene, NULL, error);
    for (size_t i = 0; i < step->objects.count; i++) {
        ok = refresh_object(scene, step->objects.items[i].where, error) && ok;
    }
    if (ok && step->objects.count > 0) {
        scene->patch_count = 0;
        for (size_t i = 0; i < scene->surfaces.count; i++) {
            scene->patch_count += tp_object_patch_count(&scene->surfaces.items[i]);
        }
    }
    return ok;
}

static bool go_back(edit_step *step, tp_scene *scene, tp_error *error)
{
    exchange_points(step, scene);
    exchange_objects(step, scene);
    return refresh_all(step, scene, error);
}

static bool go_forward(edit_step *step, tp_scene *scene, tp_error *error)
{
    exchange_objects(step, scene);
    exchange_points(step, scene);
    return refresh_all(step, scene, error);
}

void step_free(edit_step *step)
{
    for (size_t i = 0; i < step->objects.count; i++) {
        tp_object_free(&step->objects.items[i].value);
    }
    tp_object_free(&step->curve.value);
    tp_lattice_free(&step->lattice);
    TP_FREE(step->objects);
    TP_FREE(step->points);
    *step = (edit_step){0};
}

void step_roll_back(edit_step *step, tp_scene *scene)
{
    tp_error unused; /* that state has passed the same checks before */
    (void)go_back(step, scene, &unused);
    step_free(step);
}

static void drop_undone(edit_history *history)
{
    while (history->steps.count > history->done) {
        step_free(&history->steps.items[--history->steps.count]);
    }
    if (history->saved > history->done) {
        history->saved = SIZE_MAX;
    }
}

bool history_commit(edit_history *history, edit_step *step, tp_scene *scene, tp_error *error)
{
    if (!refresh_all(step, scene, error) ||
        !(TP_RESERVE(history->steps, history->done + 1) || TP_FAIL_MEMORY(error))) {
        step_roll_back(step, scene);
        return false;
    }
    drop_undone(history);
    history->steps.items[history->done++] = *step;
    history->steps.count = history->done;
    *step = (edit_step){0};
    return true;
}

const edit_step *history_undo(edit_history *history, tp_scene *scene, tp_error *error)
{
    if (history->done == 0) {
        tp_error_set(error, TP_ERROR_INPUT, "nothing to undo");
        return NULL;
    }
    edit_step *step = &history->steps.items[history->done - 1];
    if (!go_back(step, scene, error)) {
        (void)go_forward(step, scene, error);
        return NULL;
    }
    history->done--;
    return step;
}

const edit_step *history_redo(edit_history *history, tp_scene *scene, tp_error *error)
{
    if (history->done == history->steps.count) {
        tp_error_set(error, TP_ERROR_INPUT, "nothing to redo");
        return NULL;
    }
    edit_step *step = &history->steps.items[history->done];
    if (!go_forward(step, scene, error)) {
        (void)go_back(step, scene, error);
        return NULL;
    }
    history->done++;
    return step;
}

void history_free(edit_history *history)
{
    history->done = 0;
    drop_undone(history);
    TP_FREE(history->steps);
    *history = (edit_history){0};
}
