#include "app/load/aiming.h"

#include "measure/pick.h"
#include "view/framing.h"
#include "view/samples.h"

/* Seen along the up axis, a model is laid out as a plan: y up the page, or -z where y is up. */
static tp_vec3 usable_up(tp_vec3 up, tp_vec3 line_of_sight)
{
    const double least_sine = 1e-5;
    up = tp_normalise(up);
    if (tp_length(tp_cross(up, tp_normalise(line_of_sight))) > least_sine) {
        return up;
    }
    return fabs(up.y) > fabs(up.z) ? (tp_vec3){0, 0, -1} : (tp_vec3){0, 1, 0};
}

typedef struct {
    const tp_file_camera *camera;
    double size;
    double nearest_aside, depth; /* of the sample that is nearest to the line of sight */
} sighting;

static void sight_sample(tp_vec3 sample, void *context)
{
    sighting *seen = context;
    const double aside =
        hypot(sample.x, sample.y) /
        (seen->camera->half_height * (seen->camera->ortho ? 1 / seen->size : sample.z));
    if (sample.z > 0 && aside < seen->nearest_aside) {
        seen->nearest_aside = aside;
        seen->depth = sample.z * seen->size;
    }
}

/* The depth of what it shows in the middle of its picture, or near that; 0 if it shows nothing. */
static double depth_seen(const model *loaded)
{
    const tp_file_camera *own = &loaded->scene.camera;
    const double size = tp_box_diagonal(loaded->bounds);
    const tp_camera camera = {own->eye, tp_add(own->eye, tp_scale(own->forward, size)), own->up,
                              .fov_degrees = 35};
    tp_view view;
    tp_hit hit;
    if (own->half_height == 0 ||
        !tp_view_make(&view, &camera, loaded->bounds, 1, 1, &(tp_error){0})) {
        return 0;
    }
    if (tp_pick(&loaded->scene, &view, (tp_pixel){0.5, 0.5}, &hit)) {
        return hit.depth;
    }
    tp_sampler from = tp_sampler_make(&loaded->scene);
    from = (tp_sampler){from.scene, own->eye, from.size, {view.right, view.up, view.forward}};
    sighting seen = {own, from.size, .nearest_aside = 2};
    tp_visit_samples(&from, sight_sample, &seen);
    return seen.depth;
}

bool model_has_camera(const model *loaded)
{
    return depth_seen(loaded) > 0;
}

/* An orbit needs the scene's own up, which serves unless the camera is rolled. */
static void take_file_camera(tp_camera *camera, const model *loaded,
                             const camera_settings *settings)
{
    const tp_file_camera *own = &loaded->scene.camera;
    const double seen = depth_seen(loaded);
    const double distance = seen > 0 ? seen : tp_box_diagonal(loaded->bounds);
    camera->eye = own->eye;
    camera->target = tp_add(own->eye, tp_scale(own->forward, distance));
    camera->ortho = camera->ortho || own->ortho;
    if (!settings->has_fov) {
        camera->fov_degrees = fmin(
            fmax(360 / TP_PI * atan(own->half_height / (own->ortho ? distance : 1)), 0.001), 179);
    }
    if (own->ortho && camera->near == 0) {
        camera->near = 1e-6 * distance; /* or what stands behind it would show */
    }
    const tp_vec3 right = tp_cross(own->forward, tp_normalise(camera->up));
    const bool is_level =
        tp_length(right) > 1e-3 &&
        tp_dot(tp_normalise(right), tp_normalise(tp_cross(own->forward, own->up))) > 1 - 1e-9;
    camera->up = is_level || tp_length(settings->up.value) > 0 ? camera->up : own->up;
}

tp_camera model_camera(const model *loaded, const camera_settings *settings)
{
    tp_camera camera = {.up = model_up(loaded, settings),
                        .fov_degrees = settings->fov_degrees,
                        .ortho = settings->ortho,
                        .near = settings->near,
                        .left_handed = loaded->scene.left_handed};
    const bool is_from_file =
        settings->source == CAMERA_FILE && loaded->scene.camera.half_height > 0;
    if (is_from_file) {
        take_file_camera(&camera, loaded, settings);
    } else if (settings->eye.given) {
        camera.target = tp_box_centre(loaded->bounds);
    } else {
        tp_camera_frame(&camera, &loaded->scene, (tp_vec3){0, 0, 0},
                        (double)settings->size.width / settings->size.height);
    }
    camera.eye = settings->eye.given ? settings->eye.value : camera.eye;
    if (settings->target.given) {
        if (!settings->eye.given && !is_from_file) {
            camera.eye = tp_add(settings->target.value, tp_sub(camera.eye, camera.target));
        }
        camera.target = settings->target.value;
    }
    if (tp_length(settings->up.value) == 0) {
        camera.up = usable_up(camera.up, tp_sub(camera.target, camera.eye));
    }
    return camera;
}
