#include "app/viewer/state/orbit.h"

static const double pole_margin = 1e-3; /* radians */
static const double zoom_per_notch = 1.15;
static const double nearest = 1e-5, furthest = 1e3; /* in sizes of the model */

static double clamp(double value, double low, double high)
{
    return fmin(fmax(value, low), high);
}

static tp_vec3 blend(tp_vec3 from, tp_vec3 toward, double angle)
{
    return tp_add(tp_scale(from, cos(angle)), tp_scale(toward, sin(angle)));
}

void orbit_drag(tp_camera *camera, double right, double down)
{
    const tp_vec3 up = tp_normalise(camera->up);
    const tp_vec3 to_eye = tp_sub(camera->eye, camera->target);
    const tp_vec3 across = tp_cross(up, to_eye);
    const tp_vec3 east = tp_normalise(across);
    const double eastward = camera->left_handed ? right : -right;
    const tp_vec3 outward = blend(tp_cross(east, up), east, TP_PI * eastward);
    const double from_pole = atan2(tp_length(across), tp_dot(up, to_eye)) - TP_PI * down;
    const tp_vec3 direction =
        blend(up, outward, clamp(from_pole, pole_margin, TP_PI - pole_margin));
    camera->eye = tp_add(camera->target, tp_scale(direction, tp_length(to_eye)));
}

void orbit_pan(tp_camera *camera, double right, double down)
{
    tp_view view;
    tp_error no_view;
    if (tp_view_make(&view, camera, tp_box_empty(), 1, 1, &no_view)) {
        const tp_vec3 shift = tp_scale(tp_sub(tp_scale(view.up, down), tp_scale(view.right, right)),
                                       tp_view_pixel_size(&view, view.distance));
        camera->eye = tp_add(camera->eye, shift);
        camera->target = tp_add(camera->target, shift);
    }
}

void orbit_zoom(tp_camera *camera, tp_vec3 anchor, double notches, double model_size)
{
    const tp_vec3 forward = tp_normalise(tp_sub(camera->target, camera->eye));
    const double depth = tp_dot(tp_sub(anchor, camera->eye), forward);
    if (camera->ortho) {
        /* The distance sets the scale, so the eye goes along with the target. */
        const tp_vec3 shift = tp_scale(forward, tp_dot(tp_sub(anchor, camera->target), forward));
        if (camera->near == 0) {
            camera->eye = tp_add(camera->eye, shift);
            camera->target = tp_add(camera->target, shift);
        }
    } else if (depth > 0) {
        camera->target = tp_add(camera->eye, tp_scale(forward, depth));
    }
    const double distance = tp_length(tp_sub(camera->eye, camera->target));
    /* A camera that starts outside the limits does not jump to them. */
    const double wanted =
        clamp(distance * pow(zoom_per_notch, -notches), fmin(distance, nearest * model_size),
              fmax(distance, furthest * model_size));
    camera->eye = tp_add(anchor, tp_scale(tp_sub(camera->eye, anchor), wanted / distance));
    camera->target = tp_add(anchor, tp_scale(tp_sub(camera->target, anchor), wanted / distance));
}

tp_vec3 orbit_side(const tp_camera *camera, double right, double front, double top)
{
    /* Too little to see, but it leaves the camera an up when it looks from a pole. */
    const double lean = 1e-6;
    const tp_vec3 up = tp_normalise(camera->up);
    const tp_vec3 across = fabs(up.x) < 0.9 ? (tp_vec3){1, 0, 0} : (tp_vec3){0, 1, 0};
    const tp_vec3 south = tp_normalise(tp_cross(across, up));
    const double forward = right == 0 && front == 0 ? lean : front;
    return tp_add(tp_add(tp_scale(tp_cross(up, south), right), tp_scale(up, top)),
                  tp_scale(south, camera->left_handed ? -forward : forward));
}
