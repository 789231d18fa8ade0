#include "app/viewer/state/parts.h"

#include "scene/span.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

static bool share_formula(const tp_scene *scene, size_t first, size_t next)
{
    bool share = false;
    for (size_t i = 0; i < scene->formulas.count; i++) {
        const tp_scene_formula *formula = &scene->formulas.items[i];
        const size_t start = formula->first + (formula->gives_curves ? scene->surfaces.count : 0);
        share = share || (first >= start && next < start + formula->count);
    }
    return share;
}

static bool continues_part(const tp_scene *scene, size_t first, size_t next)
{
    const tp_object *a = tp_scene_object(scene, first), *b = tp_scene_object(scene, next);
    if (next == scene->surfaces.count || a->shell != b->shell || !a->name != !b->name) {
        return false;
    }
    return a->name && b->name ? strcmp(a->name, b->name) == 0
                              : a->shell > 0 || share_formula(scene, first, next);
}

void parts_find(part_list *parts, const model *whole)
{
    const tp_scene *scene = &whole->scene;
    const size_t count = scene->surfaces.count + scene->curves.count;
    parts->whole = whole;
    parts->all.count = parts->hidden_count = 0;
    for (model_part part = {0}; part.first < count; part.first += part.count) {
        for (part.count = 1; part.first + part.count < count &&
                             continues_part(scene, part.first, part.first + part.count);) {
            part.count++;
        }
        if (!TP_PUSH(parts->all, part)) {
            break;
        }
    }
    parts_seek(parts, "");
}

void parts_free(part_list *parts)
{
    TP_FREE(parts->all);
    TP_FREE(parts->listed);
    TP_FREE(parts->visible.scene.surfaces);
    TP_FREE(parts->visible.scene.curves);
}

void parts_name(const part_list *parts, size_t part, char *name, size_t size)
{
    const tp_scene *scene = &parts->whole->scene;
    const model_part *run = &parts->all.items[part];
    const char *own = tp_scene_object(scene, run->first)->name;
    const bool is_curve = run->first >= scene->surfaces.count;
    if (own && *own) {
        (void)snprintf(name, size, "%s", own);
    } else if (run->count > 1) {
        (void)snprintf(name, size, "part %zu", part + 1);
    } else {
        (void)snprintf(name, size, "%s %zu", is_curve ? "curve" : "surface",
                       run->first - (is_curve ? scene->surfaces.count : 0));
    }
}

static bool holds(const char *text, const char *sought)
{
    while (*text && strncasecmp(text, sought, strlen(sought)) != 0) {
        text++;
    }
    return *text != '\0';
}

void parts_seek(part_list *parts, const char *text)
{
    (void)snprintf(parts->sought, sizeof parts->sought, "%s", text);
    parts->listed.count = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < parts->all.count; i++) {
        char name[256] = " ";
        if (*text) {
            parts_name(parts, i, name, sizeof name);
        }
        ok = !holds(name, parts->sought) || TP_PUSH(parts->listed, i);
    }
}

static bool add_part(tp_scene *to, const tp_scene *from, model_part part)
{
    bool ok = true;
    for (size_t i = part.first; ok && i < part.first + part.count; i++) {
        const tp_object *object = tp_scene_object(from, i);
        const bool is_surface = i < from->surfaces.count;
        ok = is_surface ? TP_PUSH(to->surfaces, *object) : TP_PUSH(to->curves, *object);
        to->patch_count += is_surface ? tp_object_patch_count(object) : 0;
    }
    return ok;
}

void parts_gather(part_list *parts)
{
    model *visible = &parts->visible;
    TP_FREE(visible->scene.surfaces);
    TP_FREE(visible->scene.curves);
    const tp_scene *whole = &parts->whole->scene;
    *visible = *parts->whole;
    visible->scene =
        (tp_scene){.lattice = whole->lattice, .up = whole->up, .left_handed = whole->left_handed};
    parts->hidden_count = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < parts->all.count; i++) {
        parts->hidden_count += parts->all.items[i].is_hidden;
        ok = parts->all.items[i].is_hidden || add_part(&visible->scene, whole, parts->all.items[i]);
    }
    if (!ok) {
        parts_find(parts, parts->whole);
    }
}

size_t parts_whole_number(const part_list *parts, size_t visible, size_t *part)
{
    for (*part = 0; *part < parts->all.count; ++*part) {
        const model_part *run = &parts->all.items[*part];
        if (!run->is_hidden && visible < run->count) {
            return run->first + visible;
        }
        visible -= run->is_hidden ? 0 : run->count;
    }
    return visible;
}

tp_scene parts_scene(const part_list *parts, size_t part)
{
    const tp_scene *whole = &parts->whole->scene;
    const model_part run = parts->all.items[part];
    tp_scene scene = {
        .lattice = whole->lattice, .up = whole->up, .left_handed = whole->left_handed};
    if (run.first >= whole->surfaces.count) {
        scene.curves.items = whole->curves.items + (run.first - whole->surfaces.count);
        scene.curves.count = run.count;
        return scene;
    }
    scene.surfaces.items = whole->surfaces.items + run.first;
    for (; scene.surfaces.count < run.count; scene.surfaces.count++) {
        scene.patch_count += tp_object_patch_count(&scene.surfaces.items[scene.surfaces.count]);
    }
    return scene;
}
