/* A camera that circles a model, round its own up axis. */
#ifndef TP_APP_RENDER_TURNTABLE_H
#define TP_APP_RENDER_TURNTABLE_H

#include "app/load/model.h"

/* The first camera. Unless the settings place the eye, it stands back far enough for all. */
tp_camera turntable_start(const model *loaded, const camera_settings *settings);

/* After this share of a turn. Seen from above, the model turns anticlockwise. */
tp_camera turntable_turn(const tp_camera *start, double share);

#endif
