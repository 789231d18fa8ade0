#include "app/load/picture_model.h"

#include "io/core/reader.h"
#include "io/image/read.h"
#include "io/load.h"
#include "measure/bounds.h"

#include <stdlib.h>
#include <string.h>

static const tp_vec3 up_the_page = {0, -1, 0};

bool picture_model_recognise(const char *path)
{
    return tp_image_recognise(path);
}

/* A texture has (0, 0) at its bottom left corner. */
static bool add_sheet(tp_scene *scene, tp_vec3 size, tp_error *error)
{
    const tp_vec4 corners[] = {
        {0, size.y, 0, 1}, {size.x, size.y, 0, 1}, {0, 0, 0, 1}, {size.x, 0, 0, 1}};
    tp_object sheet = tp_bezier_surface((size_t[]){2, 2});
    sheet.points = malloc(sizeof corners);
    if (!sheet.points) {
        return TP_FAIL_MEMORY(error);
    }
    memcpy(sheet.points, corners, sizeof corners);
    return tp_scene_add(scene, &sheet, error);
}

/* Scales each point's move rather than the point, so that one at rest stays exactly so. */
static bool stretch_over(tp_lattice *lattice, tp_box frame, tp_error *error)
{
    const tp_lattice typed = *lattice;
    const tp_vec3 size = tp_sub(typed.box.max, typed.box.min);
    if (typed.count[2] > 1 || size.x == 0 || size.y == 0) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "a picture needs a lattice in the plane: expected a size of two numbers, "
                       "and a box with a width and a height");
    }
    lattice->box = frame;
    for (size_t i = 0; i < tp_lattice_size(lattice); i++) {
        const tp_vec3 typed_move = tp_sub(typed.points[i], tp_lattice_rest(&typed, i));
        const tp_vec3 move = {typed_move.x * (frame.max.x / size.x),
                              typed_move.y * (frame.max.y / size.y), typed_move.z};
        if (!(tp_length(move) <= TP_LARGEST_NUMBER)) {
            return TP_FAIL(error, TP_ERROR_INPUT,
                           "point %zu moves by more than %g pixels, expected it nearer to the box",
                           i + 1, TP_LARGEST_NUMBER);
        }
        lattice->points[i] = tp_add(tp_lattice_rest(lattice, i), move);
    }
    return true;
}

static bool add_lattice(tp_scene *scene, const char *source, tp_box frame, tp_error *error)
{
    if (!source) {
        return tp_lattice_make(&scene->lattice, frame, (int[]){3, 3, 1}, error);
    }
    if (!tp_load_lattice(&scene->lattice, source, frame, true, error)) {
        return false;
    }
    const bool ok = stretch_over(&scene->lattice, frame, error);
    if (!ok) {
        tp_error_locate(error, source, 0);
    }
    return ok;
}

bool picture_model_load(model *loaded, const char *path, const char *lattice, tp_error *error)
{
    *loaded = (model){.source = path, .format = "picture", .scene.up = up_the_page};
    int width = 0;
    int height = 0;
    if (!tp_image_measure(path, &width, &height, error)) {
        return false;
    }
    const tp_box frame = {.max = {width, height, 0}};
    if (!add_sheet(&loaded->scene, frame.max, error) ||
        !add_lattice(&loaded->scene, lattice, frame, error)) {
        model_free(loaded);
        return false;
    }
    loaded->bounds = tp_scene_bounds(&loaded->scene);
    return true;
}

void picture_model_dress(const model *picture, style_settings *look)
{
    look->texture_path = picture->source;
    look->style.shade = TP_SHADE_UNLIT;
}

tp_camera picture_model_camera(tp_box frame)
{
    const double fov_degrees = 35;
    const tp_vec3 centre = tp_box_centre(frame);
    const double distance = (frame.max.y - frame.min.y) / (2 * tan(fov_degrees * TP_PI / 360));
    return (tp_camera){.eye = {centre.x, centre.y, frame.min.z - distance},
                       .target = {centre.x, centre.y, frame.min.z},
                       .up = up_the_page,
                       .fov_degrees = fov_degrees,
                       .ortho = true};
}
