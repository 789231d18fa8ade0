/* Draws a suite's cases, holds them against their references, and prints TAP as it goes. */
#ifndef TP_APP_SUITE_RUNNER_H
#define TP_APP_SUITE_RUNNER_H

#include "app/device/headless.h"
#include "app/suite/folder.h"
#include "app/suite/results.h"

typedef struct {
    picture_folder references, candidates;
    device_choice device;
    bool update;
    bool keep_pictures; /* for the report */
} runner_settings;

/*
 * Every case runs, whatever became of the others. Fails if one of them lacked OpenGL or memory or
 * could not be written, and then the results are still good to report. Free them either way.
 */
bool runner_run(const suite *list, const runner_settings *settings, suite_results *results,
                tp_error *error);
void runner_free_results(suite_results *results);

#endif
