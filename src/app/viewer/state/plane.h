/* Models that lie in the plane z = 0, and are seen face on: pictures, and curves. */
#ifndef TP_APP_VIEWER_STATE_PLANE_H
#define TP_APP_VIEWER_STATE_PLANE_H

#include "app/viewer/state/document.h"

bool plane_holds(const document *file);

/* Whether the model is plane and the camera looks straight at it. */
bool plane_is_faced(const document *file, const tp_camera *camera);

/* Orthographic, and showing the shape with all that can be dragged. */
tp_camera plane_camera(const document *file, const camera_settings *settings);

#endif
