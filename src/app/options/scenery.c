/* The options for what stands round a model, which `render` and the viewer share. */
#include "app/options/shared.h"

static const option_spec scenery_table[] = {
    {.name = "grid",
     .help = "a grid on the ground, which fades with distance",
     .parse = parse_flag,
     .offset = offsetof(style_settings, scenery.grid)},
    {.name = "shadow",
     .help = "a soft shadow on the ground",
     .parse = parse_flag,
     .offset = offsetof(style_settings, scenery.shadow)},
    {.name = "occlusion",
     .help = "darken the hollows of a lit model",
     .parse = parse_flag,
     .offset = offsetof(style_settings, scenery.occlusion)},
    {.name = "triad",
     .help = "the three axes, in a corner",
     .parse = parse_flag,
     .offset = offsetof(style_settings, scenery.triad)},
    {.name = "contrast",
     .help = "control polygons in grey, and lattices in pink",
     .parse = parse_flag,
     .offset = offsetof(style_settings, style.contrast)},
    {.name = "section",
     .value = "A,B,C,D",
     .help = "cut away the side of a plane where Ax + By + Cz > D",
     .parse = parse_plane,
     .offset = offsetof(style_settings, style.section)},
    {0},
};

const option_group scenery_options = {.title = "Scenery", .options = scenery_table};
