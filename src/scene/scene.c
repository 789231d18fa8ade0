#include "scene/scene.h"

#include "scene/form.h"
#include "scene/span.h"
#include "scene/trim.h"

#include <stdlib.h>

void tp_axis_free(tp_axis *axis)
{
    free(axis->matrix);
    free(axis->knots);
    free(axis->intervals);
    free(axis->spacing);
    *axis = (tp_axis){0};
}

static void free_part(tp_object *object)
{
    free(object->name);
    tp_axis_free(&object->axis[TP_U]);
    tp_axis_free(&object->axis[TP_V]);
    free(object->points);
    free(object->solved);
}

void tp_object_free(tp_object *object)
{
    for (int i = 0; object->borders != NULL && i < TP_BORDER_COUNT; i++) {
        free_part(&object->borders[i]);
    }
    free(object->borders);
    tp_trim_release(object->trim);
    free_part(object);
    *object = (tp_object){0};
}

bool tp_object_refresh(tp_object *object, tp_error *error)
{
    return tp_form_of(object)->prepare(object, 0, error) && tp_trim_prepare(object, error);
}

static bool store(tp_scene *scene, const tp_object *object)
{
    if (tp_object_is_curve(object)) {
        return TP_PUSH(scene->curves, *object);
    }
    const bool stored = TP_PUSH(scene->surfaces, *object);
    scene->patch_count += stored ? tp_object_patch_count(object) : 0;
    return stored;
}

bool tp_scene_add(tp_scene *scene, tp_object *object, tp_error *error)
{
    if (!tp_form_of(object)->prepare(object, scene->patch_count, error) ||
        !tp_trim_prepare(object, error) || !(store(scene, object) || TP_FAIL_MEMORY(error))) {
        tp_object_free(object);
        return false;
    }
    *object = (tp_object){0};
    return true;
}

size_t tp_face_number(const tp_scene *scene, size_t surface)
{
    size_t number = 1;
    for (size_t i = 0; i < surface; i++) {
        number += scene->surfaces.items[i].shell == scene->surfaces.items[surface].shell;
    }
    return number;
}

bool tp_scene_is_solid(const tp_scene *scene)
{
    for (size_t i = 0; i < scene->surfaces.count; i++) {
        if (!scene->surfaces.items[i].is_solid) {
            return false;
        }
    }
    return true;
}

static void free_all(tp_object *items, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        tp_object_free(&items[i]);
    }
    free(items);
}

void tp_scene_clear(tp_scene *scene)
{
    tp_lattice_free(&scene->lattice);
    for (size_t i = 0; i < scene->formulas.count; i++) {
        free(scene->formulas.items[i].text);
    }
    TP_FREE(scene->formulas);
    free_all(scene->surfaces.items, scene->surfaces.count);
    free_all(scene->curves.items, scene->curves.count);
    *scene = (tp_scene){0};
}
