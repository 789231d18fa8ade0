#include "view/camera.h"

static bool check_camera(const tp_camera *camera, tp_error *error)
{
    const tp_vec3 sight = tp_sub(camera->target, camera->eye);
    if (!isfinite(tp_length(sight)) || !isfinite(tp_length(camera->up))) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the eye, the target and up must be finite");
    }
    if (tp_length(sight) == 0) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the eye is at the target, expected them apart");
    }
    if (tp_length(tp_cross(tp_normalise(sight), tp_normalise(camera->up))) < 1e-9) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "up is zero or along the line of sight, expected a direction across it");
    }
    if (!(camera->fov_degrees > 0 && camera->fov_degrees < 180)) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "the field of view is %g degrees, expected above 0 and below 180",
                       camera->fov_degrees);
    }
    if (!isfinite(camera->near) || camera->near < 0) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the near distance is %g, expected 0 or more",
                       camera->near);
    }
    return true;
}

static void place_planes(tp_view *view, const tp_camera *camera, tp_box bounds)
{
    if (bounds.min.x > bounds.max.x) {
        bounds = (tp_box){camera->target, camera->target};
    }
    const double diagonal = tp_box_diagonal(bounds) > 0 ? tp_box_diagonal(bounds) : view->distance;
    const double middle = tp_view_to_eye(view, tp_box_centre(bounds)).z;
    /* The room is for a flat model that faces the eye, and for depths rounded to floats. */
    const double room = 0.01 * diagonal + 1e-5 * fabs(middle);
    const double reach = tp_box_reach(bounds, view->forward) + room;
    view->near = middle - reach;
    if (camera->near > 0) {
        view->near = camera->near;
    } else if (!camera->ortho) {
        view->near = fmax(view->near, fmin(view->distance, diagonal) / 1000);
    }
    view->far = fmax(middle + reach, view->near + fmax(room, 1e-5 * view->near));
}

bool tp_view_make(tp_view *view, const tp_camera *camera, tp_box bounds, int width, int height,
                  tp_error *error)
{
    if (width < 1 || height < 1) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the picture is %dx%d, expected at least 1x1", width,
                       height);
    }
    if (!check_camera(camera, error)) {
        return false;
    }
    const tp_vec3 sight = tp_sub(camera->target, camera->eye);
    const tp_vec3 forward = tp_normalise(sight);
    const tp_vec3 right = tp_normalise(tp_cross(forward, camera->up));
    const double focal = height / (2 * tan(camera->fov_degrees * TP_PI / 360));
    *view = (tp_view){
        .width = width,
        .height = height,
        .centre_x = width / 2.0,
        .centre_y = height / 2.0,
        .eye = camera->eye,
        .right = camera->left_handed ? tp_scale(right, -1) : right,
        .up = tp_cross(right, forward),
        .forward = forward,
        .ortho = camera->ortho,
        .focal = camera->ortho ? focal / tp_length(sight) : focal,
        .distance = tp_length(sight),
    };
    place_planes(view, camera, bounds);
    return true;
}

static bool same_vector(tp_vec3 a, tp_vec3 b)
{
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

bool tp_views_are_equal(const tp_view *a, const tp_view *b)
{
    return a->width == b->width && a->height == b->height && a->centre_x == b->centre_x &&
           a->centre_y == b->centre_y && same_vector(a->eye, b->eye) &&
           same_vector(a->right, b->right) && same_vector(a->up, b->up) &&
           same_vector(a->forward, b->forward) && a->ortho == b->ortho && a->focal == b->focal &&
           a->distance == b->distance && a->near == b->near && a->far == b->far;
}
