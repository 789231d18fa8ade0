/* tesspot as it comes, and with its tolerance searched like the peers' knobs. */
#include "bench/contestant.h"

#include <stdio.h>

typedef struct {
    tp_renderer *renderer;
} tesspot;

static tp_detail detail_of(const setting *chosen)
{
    return (tp_detail){.level = chosen->work->level, .tolerance = 1 / chosen->knob};
}

static bool open_tesspot(void *state, const setting *chosen, tp_error *error)
{
    tesspot *self = state;
    self->renderer = tp_renderer_create(error);
    return self->renderer && tp_renderer_set_scene(self->renderer, &chosen->work->scene, error);
}

static void close_tesspot(void *state)
{
    tp_renderer_destroy(((tesspot *)state)->renderer);
}

static void describe(const setting *chosen, char text[SETTING_LENGTH])
{
    if (chosen->work->level > 0) {
        snprintf(text, SETTING_LENGTH, "level %d", chosen->work->level);
    } else {
        snprintf(text, SETTING_LENGTH, "tolerance %.3g", detail_of(chosen).tolerance);
    }
}

static bool draw(void *state, const setting *chosen, tp_error *error)
{
    const tp_style style = {.shade = TP_SHADE_NORMAL};
    return tp_renderer_draw(((tesspot *)state)->renderer, &chosen->work->view, detail_of(chosen),
                            &style, NULL, error);
}

static bool capture(void *state, const setting *chosen, tp_capture *triangles, tp_error *error)
{
    return tp_renderer_capture(((tesspot *)state)->renderer, &chosen->work->view, detail_of(chosen),
                               triangles, error);
}

#define TESSPOT(title, range)                                                                      \
    {                                                                                              \
        .name = (title), .state_size = sizeof(tesspot),                                            \
        .least_knob = 1 / ERROR_LIMIT_PX / (range), .first_knob = 1 / ERROR_LIMIT_PX,              \
        .most_knob = 1 / ERROR_LIMIT_PX * (range), .open = open_tesspot, .close = close_tesspot,   \
        .describe = describe, .draw = draw, .capture = capture,                                    \
    }

const contestant tesspot_contestant = TESSPOT("tesspot", 1);
const contestant tesspot_searched_contestant = TESSPOT("tesspot, tolerance searched", 8);
