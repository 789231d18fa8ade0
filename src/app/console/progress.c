#include "app/console/progress.h"

#include "base/clock.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

static const double quiet_seconds = 0.25;
static const double seconds_between_updates = 0.1;

progress progress_start(const char *label)
{
    return (progress){.label = label,
                      .next_update = tp_clock_seconds() + quiet_seconds,
                      .on_terminal = isatty(STDERR_FILENO)};
}

void progress_update(progress *bar, double share)
{
    static const char full[] = "##############################";
    if (!bar->on_terminal || tp_clock_seconds() < bar->next_update) {
        return;
    }
    const int width = (int)sizeof full - 1;
    share = fmin(fmax(share, 0), 1);
    (void)fprintf(stderr, "\r%s [%-*.*s] %3.0f%%\033[K", bar->label, width, (int)(share * width),
                  full, 100 * share);
    bar->next_update = tp_clock_seconds() + seconds_between_updates;
    bar->visible = true;
}

void progress_clear(progress *bar)
{
    if (bar->visible) {
        (void)fputs("\r\033[K", stderr);
        bar->visible = false;
    }
}
