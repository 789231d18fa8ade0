#include "app/render/turntable.h"

#include "app/load/aiming.h"
#include "view/framing.h"

/* Between two of these, the margin that framing leaves covers what the shape can gain. */
enum { FRAMED_DIRECTIONS = 24 };

tp_camera turntable_turn(const tp_camera *start, double share)
{
    const double angle = (start->left_handed ? 2 : -2) * TP_PI * share;
    const tp_vec3 axis = tp_normalise(start->up);
    const tp_vec3 arm = tp_sub(start->eye, start->target);
    const tp_vec3 outward = tp_sub(arm, tp_scale(axis, tp_dot(arm, axis)));
    tp_camera turned = *start;
    turned.eye = tp_add(start->eye, tp_add(tp_scale(outward, cos(angle) - 1),
                                           tp_scale(tp_cross(axis, outward), sin(angle))));
    return turned;
}

/* From its target, for the camera to see all that a camera free to move sideways would frame. */
static double distance_needed(const tp_camera *camera, const tp_scene *scene, double aspect)
{
    const tp_vec3 back = tp_normalise(tp_sub(camera->eye, camera->target));
    const tp_vec3 right = tp_normalise(tp_cross(camera->up, back));
    tp_camera framed = *camera;
    tp_camera_frame(&framed, scene, back, aspect);
    const tp_vec3 offset = tp_sub(framed.eye, camera->target);
    const double aside =
        fmax(fabs(tp_dot(offset, right)) / aspect, fabs(tp_dot(offset, tp_cross(back, right))));
    const double ahead =
        camera->ortho ? tp_length(tp_sub(framed.eye, framed.target)) : tp_dot(offset, back);
    return ahead + aside / tan(camera->fov_degrees * TP_PI / 360);
}

tp_camera turntable_start(const model *loaded, const camera_settings *settings)
{
    tp_camera camera = model_camera(loaded, settings);
    if (settings->eye.given ||
        (settings->source == CAMERA_FILE && loaded->scene.camera.half_height > 0)) {
        return camera;
    }
    const tp_vec3 arm = tp_sub(camera.eye, camera.target);
    if (!settings->target.given) {
        camera.target = tp_box_centre(loaded->bounds);
    }
    camera.eye = tp_add(camera.target, arm);
    const double aspect = (double)settings->size.width / settings->size.height;
    double distance = 0;
    for (int i = 0; i < FRAMED_DIRECTIONS; i++) {
        const tp_camera turned = turntable_turn(&camera, (double)i / FRAMED_DIRECTIONS);
        distance = fmax(distance, distance_needed(&turned, &loaded->scene, aspect));
    }
    camera.eye = tp_add(camera.target, tp_scale(tp_normalise(arm), distance));
    return camera;
}
