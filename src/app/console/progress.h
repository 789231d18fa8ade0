/* A progress bar on standard error. It shows only on a terminal, and only for a job that lasts. */
#ifndef TP_APP_CONSOLE_PROGRESS_H
#define TP_APP_CONSOLE_PROGRESS_H

#include <stdbool.h>

typedef struct {
    const char *label; /* must outlive the bar */
    double next_update;
    bool on_terminal, visible;
} progress;

progress progress_start(const char *label);

/* `share` runs from 0 to 1. Cheap enough to call often. */
void progress_update(progress *bar, double share);

/* Wipes the bar, before other output or at the end. A later update shows it again. */
void progress_clear(progress *bar);

#endif
