/* What `info` says about seams. */
#ifndef TP_APP_COMMANDS_SEAM_REPORT_H
#define TP_APP_COMMANDS_SEAM_REPORT_H

#include "seams/continuity.h"

#include <jansson.h>

/* Both take measured seams. The new object is NULL only when memory runs out. */
json_t *seam_report_json(const tp_seams *seams, const tp_scene *scene);
void seam_report_print(const tp_seams *seams, const tp_scene *scene);

#endif
