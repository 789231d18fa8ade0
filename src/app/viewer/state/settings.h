/* What the viewer's command line says. */
#ifndef TP_APP_VIEWER_STATE_SETTINGS_H
#define TP_APP_VIEWER_STATE_SETTINGS_H

#include "app/load/model.h"
#include "view/detail.h"

typedef struct {
    input_settings input;
    int copies;
    camera_settings camera;
    tp_detail detail;
    style_settings look;
    bool starts_empty, starts_plain;
} viewer_settings;

/* The options that fill a viewer_settings. `render` takes all but --new and --plain. */
extern const option_use viewer_options[];

typedef enum { SCENERY_GRID, SCENERY_SHADOW, SCENERY_OCCLUSION, SCENERY_TRIAD } scenery_item;

bool *scenery_switch(scenery_settings *scenery, scenery_item item);

#endif
