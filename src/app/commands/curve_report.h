/* What `info` says about curves. */
#ifndef TP_APP_COMMANDS_CURVE_REPORT_H
#define TP_APP_COMMANDS_CURVE_REPORT_H

#include "scene/scene.h"

#include <jansson.h>

/* An array with an object for each curve; NULL when memory runs out. */
json_t *curve_report_json(const tp_scene *scene);

bool curve_report_print(const tp_scene *scene, tp_error *error);

#endif
