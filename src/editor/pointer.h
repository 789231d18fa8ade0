/* From pixels to the model: which handle the pointer means, and how far it has dragged it. */
#ifndef TP_EDITOR_POINTER_H
#define TP_EDITOR_POINTER_H

#include "editor/lists.h"
#include "view/camera.h"

/* False for a point behind the eye, or too close to it to be drawn. */
bool pointer_project(const tp_view *view, tp_vec3 point, tp_pixel *pixel);

/* Of the handles within `radius` that overlap the closest one, finds the nearest to the eye. */
bool pointer_pick(const tp_scene *scene, const tp_view *view, tp_pixel pixel, double radius,
                  handle *found);

/* The move that shifts the picture of `origin` by these pixels, or comes closest to that along a
 * unit `axis`. A zero axis means the view plane. */
tp_vec3 pointer_move(const tp_view *view, tp_vec3 origin, tp_pixel shift, tp_vec3 axis);

/* Rounds x and y to multiples of the step, unless that is 0. */
tp_vec3 pointer_snap(tp_vec3 point, double step);

#endif
