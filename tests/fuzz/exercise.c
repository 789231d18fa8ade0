#include "fuzz/exercise.h"

#include "app/suite/suite.h"
#include "io/load.h"
#include "measure/bounds.h"
#include "patchset/validate.h"
#include "plan/planner.h"
#include "plan/validate.h"
#include "view/framing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Instances let a few bytes stand for many patches, which would only make each run slow. */
enum { MOST_PATCHES_FOLLOWED = 64 };

static const char *plan_a_view(const tp_scene *scene, const tp_patch_set *set, tp_box bounds)
{
    tp_error error;
    tp_camera camera = {.up = {0, 0, 1}, .fov_degrees = 35};
    tp_camera_frame(&camera, scene, (tp_vec3){0}, 1);
    tp_view view;
    if (!tp_view_make(&view, &camera, bounds, 32, 32, &error)) {
        return NULL;
    }
    tp_planner *planner = tp_planner_create(set, &error);
    tp_plan plan = {0};
    const bool planned =
        planner != NULL &&
        tp_planner_plan(planner, &view, (tp_detail){.tolerance = 2}, &plan, &error);
    const char *fault = planned ? tp_plan_fault(&plan, set) : "the default view cannot be planned";
    tp_plan_free(&plan);
    tp_planner_destroy(planner);
    return fault;
}

static const char *follow(const tp_scene *scene)
{
    const tp_box bounds = tp_scene_bounds(scene);
    if (!isfinite(tp_box_diagonal(bounds))) {
        return "the bounds are not finite";
    }
    tp_error error;
    tp_patch_set set;
    if (!tp_patch_set_build(&set, scene, &error)) {
        return "a scene that loaded has no patch set";
    }
    const char *broken = tp_patch_set_fault(&set);
    broken = broken ? broken : plan_a_view(scene, &set, bounds);
    tp_patch_set_free(&set);
    return broken;
}

static const char *judge_refusal(const tp_error *error)
{
    return error->file[0] && error->message[0] ? NULL : "a refusal has no file or no cause";
}

static const char *exercise_model(const void *bytes, size_t size, const char *format)
{
    tp_scene scene = {0};
    tp_error error = {0};
    const tp_load_options options = {.format = format};
    if (!tp_load_memory(&scene, "fuzzed", bytes, size, &options, NULL, &error)) {
        if (scene.surfaces.count + scene.curves.count > 0) {
            return "a refused file left something in the scene";
        }
        return judge_refusal(&error);
    }
    const char *broken = NULL;
    if (scene.surfaces.count + scene.curves.count == 0) {
        broken = "a file loaded as nothing";
    } else if (scene.patch_count > 0 && scene.patch_count <= MOST_PATCHES_FOLLOWED) {
        broken = follow(&scene);
    }
    tp_scene_clear(&scene);
    return broken;
}

static const char *exercise_suite(const char *path)
{
    suite list;
    tp_error error = {0};
    const bool read = suite_read(&list, path, "cpu", &error);
    const char *broken = read ? NULL : judge_refusal(&error);
    for (size_t i = 0; read && i < list.cases.count; i++) {
        const char *stem = list.cases.items[i].stem;
        if (!stem[0] || stem[0] == '.' || stem[0] == '-' || strpbrk(stem, "/+")) {
            broken = "a case's picture has no plain file name";
        }
    }
    suite_free(&list);
    return broken;
}

/* As --lattice does it. */
static const char *exercise_lattice(const char *path)
{
    tp_scene scene = {0};
    tp_error error = {0};
    if (!tp_load(&scene, "cylinder", NULL, NULL, &error)) {
        return "there is no model to deform";
    }
    const char *broken =
        tp_load_lattice(&scene.lattice, path, tp_scene_bounds(&scene), false, &error)
            ? follow(&scene)
            : judge_refusal(&error);
    tp_scene_clear(&scene);
    return broken;
}

static const char *through_file(const void *bytes, size_t size, const char *(*use)(const char *))
{
    char path[] = P_tmpdir "/tesspot-fuzz-XXXXXX";
    const int descriptor = mkstemp(path);
    if (descriptor < 0) {
        return "there is no temporary file";
    }
    const char *broken =
        write(descriptor, bytes, size) == (ssize_t)size ? use(path) : "the disk is full";
    close(descriptor);
    unlink(path);
    return broken;
}

const char *exercise(const void *bytes, size_t size, const char *format)
{
    if (format && strcmp(format, "suite") == 0) {
        return through_file(bytes, size, exercise_suite);
    }
    if (format && strcmp(format, "lattice") == 0) {
        return through_file(bytes, size, exercise_lattice);
    }
    return exercise_model(bytes, size, format);
}
