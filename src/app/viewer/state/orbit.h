/* How the mouse moves the camera. No SDL and no GL. */
#ifndef TP_APP_VIEWER_STATE_ORBIT_H
#define TP_APP_VIEWER_STATE_ORBIT_H

#include "view/camera.h"

/* Turns the model with a drag, as on a turntable. The drag is in heights of the window, and one
 * height is half a turn. The eye stops just short of the poles. */
void orbit_drag(tp_camera *camera, double right, double down);

/* Slides sideways, so that what is as deep as the target follows a drag in heights of the window.
 */
void orbit_pan(tp_camera *camera, double right, double down);

/* Moves toward `anchor` by notches of the wheel, within limits set by the model's size. The anchor
 * keeps its pixel. In perspective the target goes to its depth, so that the eye never passes it. */
void orbit_zoom(tp_camera *camera, tp_vec3 anchor, double notches, double model_size);

/* The direction toward an eye that sees the model from these parts of its right side, its front
 * and its top. Seen from the front, x runs to the right, unless it is up. */
tp_vec3 orbit_side(const tp_camera *camera, double right, double front, double top);

#endif
