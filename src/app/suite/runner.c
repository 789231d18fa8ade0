#include "app/suite/runner.h"

#include "app/render/offscreen.h"
#include "app/suite/comparison.h"
#include "app/suite/html.h"
#include "app/suite/tap.h"
#include "base/clock.h"
#include "io/image/read.h"

#include <errno.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    const runner_settings *settings;
    offscreen_gpu gpu;
    char home[PATH_MAX], suite_folder[PATH_MAX];
} runner;

/* One case under way. */
typedef struct {
    case_result result;
    tp_deep_image expected;
    tp_image actual, difference;
    char message[sizeof(tp_error) + PATH_MAX];
} trial;

static bool enter(const char *folder, tp_error *error)
{
    return chdir(folder) == 0 ||
           TP_FAIL(error, TP_ERROR_OUTPUT, "cannot enter %s: %s", folder, strerror(errno));
}

/* Drawing from the suite's folder gives every path in a case the meaning that it has for `render`
 * there, the choice between a file and a bundled model included. */
static bool draw(runner *self, const suite_case *each, tp_image *image, tp_error *error)
{
    if (!enter(self->suite_folder, error)) {
        return false;
    }
    style_settings look = each->look;
    offscreen frame;
    const bool drawn = offscreen_open(&frame, each->source, &each->offscreen, &self->gpu, error) &&
                       offscreen_complete_style(&frame, &look, error) &&
                       offscreen_picture(&frame, &look, image, &(tp_frame_stats){0}, error);
    offscreen_close(&frame);
    return enter(self->home, error) && drawn;
}

static void set_broken(trial *now, const tp_error *cause)
{
    char line[32] = "";
    if (cause->line > 0) {
        snprintf(line, sizeof line, ":%zu", cause->line);
    }
    snprintf(now->message, sizeof now->message, "%s%s%s%s", cause->file, line,
             cause->file[0] ? ": " : "", cause->message);
    now->result.verdict = CASE_BROKEN;
}

static bool judge(trial *now, const char *reference, tp_error *error)
{
    now->result.verdict = CASE_FAILED;
    if (access(reference, F_OK) != 0 && errno == ENOENT) {
        snprintf(now->message, sizeof now->message, "no reference at %s", reference);
        return true;
    }
    tp_error unreadable = {0};
    if (!tp_image_read_deep(reference, &now->expected, &unreadable)) {
        set_broken(now, &unreadable);
        return true;
    }
    tp_comparison found;
    if (!tp_compare(&now->expected, &(tp_deep_image){.image = now->actual},
                    &now->result.source->limits, &found, &now->difference, error)) {
        return false;
    }
    comparison_describe(&found, &now->expected.image, &now->actual, now->message);
    now->result.verdict = found.passed ? CASE_PASSED : CASE_FAILED;
    return true;
}

static bool keep_pictures(trial *now, tp_error *error)
{
    const tp_image *images[PICTURE_COUNT] = {[PICTURE_EXPECTED] = &now->expected.image,
                                             [PICTURE_ACTUAL] = &now->actual,
                                             [PICTURE_DIFFERENCE] = &now->difference};
    for (size_t role = 0; role < PICTURE_COUNT; role++) {
        if (images[role]->rgba &&
            !html_pack_picture(images[role], &now->result.pictures[role], error)) {
            return false;
        }
    }
    return true;
}

static bool try_case(runner *self, trial *now, tp_error *error)
{
    const runner_settings *settings = self->settings;
    case_result *result = &now->result;
    const char *stem = result->source->stem;
    /* No stem has a +, so these never meet, even in one folder. */
    const picture_file reference = folder_file(&settings->references, stem, ".png");
    const picture_file candidate = folder_file(&settings->candidates, stem, "+actual.png");
    const picture_file difference = folder_file(&settings->candidates, stem, "+difference.png");
    folder_remove(&candidate);
    folder_remove(&difference);

    if (!draw(self, result->source, &now->actual, error) || !judge(now, reference.path, error) ||
        (settings->keep_pictures && !keep_pictures(now, error))) {
        return false;
    }
    if (result->verdict == CASE_PASSED) {
        return true;
    }
    if (settings->update) {
        result->verdict = CASE_UPDATED;
        return folder_write(&reference, &now->actual, error);
    }
    if (!folder_write(&candidate, &now->actual, error)) {
        return false;
    }
    result->candidate = strdup(candidate.path);
    return (result->candidate || TP_FAIL_MEMORY(error)) &&
           (!now->difference.rgba || folder_write(&difference, &now->difference, error));
}

/* Bad input is the case's own failure. The first fault of any other kind is kept in `trouble`. */
static case_result run_case(runner *self, const suite_case *each, tp_error *trouble)
{
    const double start = tp_clock_seconds();
    trial now = {.result.source = each};
    tp_error cause = {0};
    if (!try_case(self, &now, &cause)) {
        set_broken(&now, &cause);
        if (cause.kind != TP_ERROR_INPUT && trouble->kind == TP_ERROR_NONE) {
            *trouble = cause;
        }
    }
    tp_deep_image_free(&now.expected);
    tp_image_free(&now.actual);
    tp_image_free(&now.difference);
    now.result.message = strdup(now.message);
    now.result.seconds = tp_clock_seconds() - start;
    return now.result;
}

static bool find_folders(runner *self, const char *suite_path, tp_error *error)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s", suite_path);
    snprintf(self->suite_folder, sizeof self->suite_folder, "%s", dirname(path));
    return getcwd(self->home, sizeof self->home) ||
           TP_FAIL(error, TP_ERROR_INPUT, "cannot find the current folder: %s", strerror(errno));
}

bool runner_run(const suite *list, const runner_settings *settings, suite_results *results,
                tp_error *error)
{
    *results = (suite_results){.path = list->path};
    runner self = {.settings = settings, .gpu.device = settings->device};
    if (!find_folders(&self, list->path, error)) {
        return false;
    }
    if (!TP_RESERVE(results->cases, list->cases.count) || !results->cases.items) {
        return TP_FAIL_MEMORY(error);
    }
    *error = (tp_error){0};
    tap_print_plan(list->cases.count);
    for (size_t i = 0; i < list->cases.count; i++) {
        const case_result result = run_case(&self, &list->cases.items[i], error);
        results->cases.items[results->cases.count++] = result;
        results->counts[result.verdict]++;
        results->seconds += result.seconds;
        tap_print_case(results, i);
    }
    tap_print_summary(results);
    offscreen_gpu_close(&self.gpu);
    return error->kind == TP_ERROR_NONE;
}

void runner_free_results(suite_results *results)
{
    for (size_t i = 0; i < results->cases.count; i++) {
        case_result *result = &results->cases.items[i];
        free(result->message);
        free(result->candidate);
        for (size_t role = 0; role < PICTURE_COUNT; role++) {
            TP_FREE(result->pictures[role]);
        }
    }
    TP_FREE(results->cases);
}
