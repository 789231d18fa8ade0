#include "editor/pointer.h"

/* Dots overlap if their distances from the pointer differ by less than this share of the radius. */
static const double overlap = 0.35;

/* An axis that the picture shortens to less than this points at the eye. */
static const double least_foreshortening = 0.15;

/* Toward an axis's vanishing point a drag would run off to infinity. */
static const double most_recession = 10;

static bool is_ahead(const tp_view *view, double depth)
{
    return view->ortho || depth >= fmin(view->near, view->distance / 1000);
}

bool pointer_project(const tp_view *view, tp_vec3 point, tp_pixel *pixel)
{
    const tp_vec3 seen = tp_view_to_eye(view, point);
    *pixel = tp_view_project(view, seen);
    return is_ahead(view, seen.z);
}

typedef struct {
    const tp_view *view;
    tp_pixel pixel;
    double reach; /* in pixels */
    bool by_depth;
    double best;
    handle found;
} search;

static void consider(void *context, handle grip, tp_vec3 position)
{
    search *hunt = context;
    const tp_vec3 seen = tp_view_to_eye(hunt->view, position);
    const tp_pixel at = tp_view_project(hunt->view, seen);
    const double distance = tp_length((tp_vec3){at.x - hunt->pixel.x, at.y - hunt->pixel.y, 0});
    if (!(distance <= hunt->reach) || !is_ahead(hunt->view, seen.z)) {
        return;
    }
    /* The distance settles it between points of a plane that faces the eye. */
    const double score =
        hunt->by_depth ? seen.z + distance * tp_view_pixel_size(hunt->view, seen.z) : distance;
    if (score < hunt->best) {
        hunt->best = score;
        hunt->found = grip;
    }
}

bool pointer_pick(const tp_scene *scene, const tp_view *view, tp_pixel pixel, double radius,
                  handle *found)
{
    search hunt = {.view = view, .pixel = pixel, .reach = radius, .best = INFINITY};
    visit_handles(scene, consider, &hunt);
    if (isinf(hunt.best)) {
        return false;
    }
    hunt.reach = fmin(radius, hunt.best + overlap * radius);
    hunt.by_depth = true;
    hunt.best = INFINITY;
    visit_handles(scene, consider, &hunt);
    *found = hunt.found;
    return true;
}

/* `wanted` is the move in the view plane, and all three are in eye space. */
static double distance_along(const tp_view *view, tp_vec3 origin, tp_vec3 wanted, tp_vec3 axis)
{
    const double recession = view->ortho ? 0 : axis.z / origin.z;
    const tp_vec3 pictured = {axis.x - origin.x * recession, axis.y - origin.y * recession, 0};
    /* An axis that points at the eye has no direction in the picture, so up means away. */
    const double flat = tp_length(pictured) < least_foreshortening
                            ? wanted.y * copysign(1, axis.z)
                            : tp_dot(wanted, pictured) / tp_dot(pictured, pictured);
    return flat / fmax(1 - flat * recession, 1 / most_recession);
}

tp_vec3 pointer_move(const tp_view *view, tp_vec3 origin, tp_pixel shift, tp_vec3 axis)
{
    const tp_vec3 seen = tp_view_to_eye(view, origin);
    const double size = tp_view_pixel_size(view, seen.z);
    const tp_vec3 wanted = {shift.x * size, -shift.y * size, 0};
    if (tp_length(axis) == 0) {
        return tp_add(tp_scale(view->right, wanted.x), tp_scale(view->up, wanted.y));
    }
    return tp_scale(axis, distance_along(view, seen, wanted, tp_view_rotate(view, axis)));
}

tp_vec3 pointer_snap(tp_vec3 point, double step)
{
    if (step == 0) {
        return point;
    }
    /* Dividing by a whole number keeps 3 × 0.1 out of the file. */
    const double parts = step < 1 ? round(1 / step) : 1, whole = step < 1 ? 1 : step;
    return (tp_vec3){round(point.x / step) * whole / parts + 0.0,
                     round(point.y / step) * whole / parts + 0.0, point.z};
}
