#include "app/commands/command.h"
#include "app/viewer/viewer.h"

#include <stdint.h>

static outcome run_view(const void *data, const arguments *parsed, tp_error *error)
{
    static const char *const default_source = "teapot";
    const viewer_settings *settings = data;
    if (settings->look.style.background[3] < 1) {
        tp_error_set(error, TP_ERROR_INPUT,
                     "a transparent --background does not apply to a window: expected a colour");
        return OUTCOME_ERROR;
    }
    const char *const *sources = parsed->operands.count ? parsed->operands.items : &default_source;
    const size_t count = parsed->operands.count ? parsed->operands.count : !settings->starts_empty;
    return viewer_run(sources, count, settings, error) ? OUTCOME_FINE : OUTCOME_ERROR;
}

const command view_command = {
    .name = "view",
    .synopsis = "[FILE...]",
    .summary = "show and edit models in a window (the default command)",
    .details = "Shows models in a window; the teapot if none is named. Drag to orbit, turn the "
               "wheel to zoom, and press h for the list of keys. A file is reloaded whenever it "
               "is saved. A picture is shown under a lattice that warps it.",
    .max_operands = SIZE_MAX,
    .options = viewer_options,
    .settings_size = sizeof(viewer_settings),
    .run = run_view,
};
