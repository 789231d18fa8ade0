#include "app/viewer/state/settings.h"

static const option_spec start_table[] = {
    {.name = "new", .help = "start with an empty plane to draw curves on", .parse = parse_flag},
    {0},
};

static const option_group start_options = {.title = "Editor", .options = start_table};

const option_use viewer_options[] = {
    {&start_options, offsetof(viewer_settings, starts_empty)},
    {&input_options, offsetof(viewer_settings, input)},
    {&field_options, offsetof(viewer_settings, copies)},
    {&camera_options, offsetof(viewer_settings, camera)},
    {&detail_options, offsetof(viewer_settings, detail)},
    {&style_options, offsetof(viewer_settings, look)},
    {0},
};
