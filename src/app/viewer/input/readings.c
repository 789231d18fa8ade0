#include "app/viewer/input/readings.h"

#include "app/viewer/input/actions.h"
#include "app/viewer/state/section.h"

#include <stdarg.h>
#include <stdio.h>

static reading switched(bool is_on)
{
    return (reading){.is_switch = true, .is_on = is_on};
}

__attribute__((format(printf, 1, 2))) static reading worded(const char *format, ...)
{
    reading result = {0};
    va_list values;
    va_start(values, format);
    (void)vsnprintf(result.value, sizeof result.value, format, values);
    va_end(values);
    return result;
}

reading read_shade(const viewer_state *state, int argument)
{
    (void)argument;
    return worded("%s", tp_shade_name(state->settings.look.style.shade));
}

reading read_ortho(const viewer_state *state, int argument)
{
    (void)argument;
    return switched(state->camera.ortho);
}

reading read_up(const viewer_state *state, int argument)
{
    (void)argument;
    const tp_vec3 up = tp_normalise(state->camera.up);
    const char *axis = fabs(up.x) > 0.99   ? "x"
                       : fabs(up.y) > 0.99 ? "y"
                       : fabs(up.z) > 0.99 ? "z"
                                           : NULL;
    return worded("%s%s", axis && up.x + up.y + up.z < 0 ? "-" : "", axis ? axis : "tilted");
}

reading read_detail(const viewer_state *state, int argument)
{
    (void)argument;
    return state->settings.detail.level > 0 ? worded("level %g", state->settings.detail.level)
                                            : worded("%g px", state->settings.detail.tolerance);
}

reading read_adaptive(const viewer_state *state, int argument)
{
    (void)argument;
    return switched(state->settings.detail.level == 0);
}

reading read_overlay(const viewer_state *state, int argument)
{
    return switched((state->settings.look.style.overlays & (unsigned)argument) != 0);
}

reading read_scenery(const viewer_state *state, int argument)
{
    scenery_settings scenery = state->settings.look.scenery;
    return switched(*scenery_switch(&scenery, (scenery_item)argument));
}

reading read_section(const viewer_state *state, int argument)
{
    (void)argument;
    return section_axis(state) < 0 ? worded("off") : worded("%c", "xyz"[section_axis(state)]);
}

reading read_editing(const viewer_state *state, int argument)
{
    (void)argument;
    return switched(state_editor(state) != NULL);
}

reading read_snap(const viewer_state *state, int argument)
{
    (void)argument;
    return switched(state->snaps);
}

reading read_sought(const viewer_state *state, int argument)
{
    (void)argument;
    return worded("%.10s", state->parts.sought);
}

reading read_hidden(const viewer_state *state, int argument)
{
    (void)argument;
    return state->parts.hidden_count > 0 ? worded("%zu", state->parts.hidden_count) : (reading){0};
}
