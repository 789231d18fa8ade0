/* The camera for a model. */
#ifndef TP_APP_LOAD_AIMING_H
#define TP_APP_LOAD_AIMING_H

#include "app/load/model.h"

/* Whatever the settings leave open is the file's, if they ask for that, or else shows the whole
 * model. */
tp_camera model_camera(const model *loaded, const camera_settings *settings);

/* Whether the file has a camera, and that looks at some of the model. */
bool model_has_camera(const model *loaded);

#endif
