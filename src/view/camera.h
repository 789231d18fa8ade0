/* Where the eye stands, and how a point gets from the model to a pixel. */
#ifndef TP_VIEW_CAMERA_H
#define TP_VIEW_CAMERA_H

#include "scene/scene.h"

/* Right-handed, as gluLookAt, unless it looks at a left-handed scene. */
typedef struct {
    tp_vec3 eye, target, up;
    double fov_degrees; /* vertical */
    double near;        /* distance of the near plane; 0 chooses one */
    bool ortho;         /* shows at every depth what the perspective shows at the target */
    bool left_handed;   /* swaps left and right */
} tp_camera;

/*
 * A camera on a picture. Eye space has x to the right, y up and z the depth ahead, in model units.
 * Pixel space has its origin at the top left corner, so pixel centres lie at halves.
 */
typedef struct {
    int width, height;
    double centre_x, centre_y; /* where the line of sight meets the picture */
    tp_vec3 eye, right, up, forward;
    bool ortho;
    double focal;     /* pixels per model unit: at depth 1, or at any depth when orthographic */
    double distance;  /* from the eye to the target */
    double near, far; /* near < far; nothing of the model lies beyond far */
} tp_view;

typedef struct {
    double x, y;
} tp_pixel;

/*
 * Fails for a camera that defines no picture. Unless the camera sets it, the near plane lies just
 * before `bounds`; in perspective, no nearer than 1/1000 of the distance to the target or of the
 * bounds' diagonal, whichever is less. view/near_plane.h moves it nearer if that would cut the
 * model.
 */
bool tp_view_make(tp_view *view, const tp_camera *camera, tp_box bounds, int width, int height,
                  tp_error *error);

static inline tp_vec3 tp_view_rotate(const tp_view *view, tp_vec3 direction)
{
    return (tp_vec3){tp_dot(direction, view->right), tp_dot(direction, view->up),
                     tp_dot(direction, view->forward)};
}

static inline tp_vec3 tp_view_to_eye(const tp_view *view, tp_vec3 point)
{
    return tp_view_rotate(view, tp_sub(point, view->eye));
}

/* The side of one pixel at this depth, in model units. */
static inline double tp_view_pixel_size(const tp_view *view, double depth)
{
    return (view->ortho ? 1 : depth) / view->focal;
}

static inline tp_pixel tp_view_project(const tp_view *view, tp_vec3 in_eye_space)
{
    const double size = tp_view_pixel_size(view, in_eye_space.z);
    return (tp_pixel){view->centre_x + in_eye_space.x / size,
                      view->centre_y - in_eye_space.y / size};
}

bool tp_views_are_equal(const tp_view *a, const tp_view *b);

#endif
