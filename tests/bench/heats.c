#include "heats.h"

#define EVERYONE                                                                                   \
    &tesspot_contestant, &tesspot_searched_contestant, &static_mesh_contestant, &glu_contestant,   \
        &glu_searched_contestant, &eval_mesh_contestant, &opensubdiv_contestant

static const heat heats[] = {
    {
        .name = "standard",
        .title = "The standard view",
        .arrange = arrange_standard,
        .rounds = 41,
        .contestants = {EVERYONE},
    },
    {
        .name = "field",
        .title = "The field of 32 × 32 teapots",
        .arrange = arrange_field,
        .rounds = 11,
        .contestants = {&tesspot_contestant, &tesspot_searched_contestant, &static_mesh_contestant,
                        &glu_contestant, &glu_searched_contestant, &eval_mesh_contestant,
                        &opensubdiv_contestant},
    },
    {
        .name = "million",
        .title = "A field of a million patches",
        .arrange = arrange_million,
        .rounds = 11,
        .contestants = {&tesspot_contestant, &static_mesh_contestant},
    },
    {
        .name = "zoom",
        .title = "The field from above, zoomed in until one teapot is in view",
        .arrange = arrange_zoomed,
        .arrange_control = arrange_alone,
        .rounds = 21,
        .contestants = {&tesspot_contestant, &static_mesh_contestant, &glu_contestant,
                        &opensubdiv_contestant},
    },
    {
        .name = "level64",
        .title = "The standard view at level 64",
        .arrange = arrange_standard,
        .level = 64,
        .rounds = 21,
        .contestants = {&tesspot_contestant, &static_mesh_contestant, &eval_mesh_contestant},
    },
};

const heat framed_heat = {.arrange = arrange_framed, .rounds = 21, .contestants = {EVERYONE}};

const heat *heat_at(size_t index)
{
    return index < TP_COUNT(heats) ? &heats[index] : NULL;
}
