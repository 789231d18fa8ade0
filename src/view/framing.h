/* Places a camera so that the model fills the picture. */
#ifndef TP_VIEW_FRAMING_H
#define TP_VIEW_FRAMING_H

#include "view/camera.h"

/*
 * Sets the eye and the target so that the scene fills a picture of this aspect (width / height),
 * with a margin. Keeps up, fov_degrees and ortho. `to_eye` points from the model toward the eye;
 * zero gives a three-quarter view from a little above, or faces curves that lie alone in one plane.
 */
void tp_camera_frame(tp_camera *camera, const tp_scene *scene, tp_vec3 to_eye, double aspect);

#endif
