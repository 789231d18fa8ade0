#include "app/viewer/state/settings.h"

static const option_spec start_table[] = {
    {.name = "new",
     .help = "start with an empty plane to draw curves on, to be saved as FILE if that is new",
     .parse = parse_flag,
     .offset = offsetof(viewer_settings, starts_empty)},
    {.name = "plain",
     .help = "start with only the scenery that is asked for, as render does",
     .parse = parse_flag,
     .offset = offsetof(viewer_settings, starts_plain)},
    {0},
};

static const option_group start_options = {.title = "Start", .options = start_table};

const option_use viewer_options[] = {
    {&start_options, 0},
    {&input_options, offsetof(viewer_settings, input)},
    {&field_options, offsetof(viewer_settings, copies)},
    {&camera_options, offsetof(viewer_settings, camera)},
    {&detail_options, offsetof(viewer_settings, detail)},
    {&style_options, offsetof(viewer_settings, look)},
    {&scenery_options, offsetof(viewer_settings, look)},
    {0},
};

bool *scenery_switch(scenery_settings *scenery, scenery_item item)
{
    bool *const switches[] = {&scenery->grid, &scenery->shadow, &scenery->occlusion,
                              &scenery->triad};
    return switches[item];
}
