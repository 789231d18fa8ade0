#include "app/bench/measure.h"

#include "app/console/progress.h"
#include "app/console/report.h"
#include "app/render/turntable.h"
#include "base/clock.h"
#include "gl/device/driver.h"
#include "gl/device/target.h"
#include "judge/judge.h"

#include <epoxy/gl.h>
#include <stdlib.h>

/* Without --frames, rounds go on for about this long. */
enum { DEFAULT_SECONDS = 10, DEFAULT_FEWEST_FRAMES = 5, DEFAULT_MOST_FRAMES = 50 };

enum { FRAME, GPU, PLAN, UPLOAD, DRAW, TIME_COUNT };

static const figure median_figures[TIME_COUNT] = {[FRAME] = FIGURE_FRAME_MS,
                                                  [GPU] = FIGURE_GPU_MS,
                                                  [PLAN] = FIGURE_PLAN_MS,
                                                  [UPLOAD] = FIGURE_UPLOAD_MS,
                                                  [DRAW] = FIGURE_DRAW_MS};

typedef struct {
    bench_results *results;
    tp_target *target;      /* NULL for the software renderer */
    GLuint timer;           /* 0 where there is none to trust */
    double *ms[TIME_COUNT]; /* row after row, each with room for most_frames */
    size_t rounds;          /* so far, those of the warm-up too */
    size_t most_frames;
    double start; /* of the warm-up */
} stopwatch;

static int compare_numbers(const void *a, const void *b)
{
    const double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

double bench_quantile(double *values, size_t count, double share)
{
    qsort(values, count, sizeof *values, compare_numbers);
    const double place = share * (double)(count - 1);
    const double below = values[(size_t)floor(place)];
    return below + (place - floor(place)) * (values[(size_t)ceil(place)] - below);
}

static bool shows_anything(const tp_probe *probe)
{
    for (size_t i = 0; i < (size_t)probe->width * (size_t)probe->height; i++) {
        if (probe->samples[i].patch != TP_NO_PATCH || (probe->curves && probe->curves[i].drawn)) {
            return true;
        }
    }
    return false;
}

/* An empty picture has no error: 0 would pass a level so low that the shape has collapsed. */
static bool judge_row(offscreen *frame, const tp_reference *reference, bench_row *row,
                      tp_error *error)
{
    tp_probe drawn = {0};
    tp_frame_stats stats = {0};
    frame->detail = row->detail;
    const bool ok = offscreen_probe(frame, &drawn, &stats, error);
    row->figures[FIGURE_TRIANGLES] = (double)stats.triangles;
    row->figures[FIGURE_SEGMENTS] = (double)stats.segments;
    if (ok && shows_anything(&drawn)) {
        row->figures[FIGURE_ERROR_PX] = tp_judge_max_error(reference, &frame->view, &drawn);
    }
    tp_probe_free(&drawn);
    return ok;
}

static bool judge_rows(bench_results *results, tp_error *error)
{
    tp_reference *reference = tp_reference_create(&results->frame->model.scene, error);
    if (!reference) {
        return false;
    }
    progress bar = progress_start("measuring errors");
    bool ok = true, seen = false;
    for (size_t i = 0; ok && i < results->rows.count; i++) {
        bench_row *row = &results->rows.items[i];
        ok = judge_row(results->frame, reference, row, error);
        seen = seen || !isnan(row->figures[FIGURE_ERROR_PX]);
        progress_update(&bar, (double)(i + 1) / (double)results->rows.count);
    }
    progress_clear(&bar);
    tp_reference_destroy(reference);
    if (ok && !seen) {
        tp_error warning;
        tp_error_set(&warning, TP_ERROR_INPUT, "nothing is in view, so no error is measured");
        report_warning(&warning);
    }
    return ok;
}

static bool draw_with_gl(const stopwatch *watch, tp_error *error)
{
    offscreen *frame = watch->results->frame;
    const tp_style *style = &watch->results->look.style;
    if (watch->timer) {
        glBeginQuery(GL_TIME_ELAPSED, watch->timer);
    }
    tp_target_begin(watch->target, style->background);
    const bool ok = tp_renderer_draw(frame->gpu, &frame->view, frame->detail, style, NULL, error);
    if (watch->timer) {
        glEndQuery(GL_TIME_ELAPSED);
    }
    glFinish();
    return ok;
}

static bool draw_in_software(const stopwatch *watch, tp_error *error)
{
    tp_image image = {0};
    tp_frame_stats stats = {0};
    const bool ok =
        offscreen_paint(watch->results->frame, &watch->results->look, &image, &stats, error);
    tp_image_free(&image);
    return ok;
}

static bool time_frame(const stopwatch *watch, size_t slot, tp_error *error)
{
    const tp_renderer *gpu = watch->results->frame->gpu;
    const tp_host_times before = gpu ? tp_renderer_times(gpu) : (tp_host_times){NAN, NAN};
    const double start = tp_clock_seconds();
    const bool ok = watch->target ? draw_with_gl(watch, error) : draw_in_software(watch, error);
    double *const *ms = watch->ms;
    ms[FRAME][slot] = 1e3 * (tp_clock_seconds() - start);
    const tp_host_times after = gpu ? tp_renderer_times(gpu) : before;
    ms[PLAN][slot] = 1e3 * (after.planning - before.planning);
    ms[UPLOAD][slot] = 1e3 * (after.uploading - before.uploading);
    ms[DRAW][slot] = ms[FRAME][slot] - ms[PLAN][slot] - ms[UPLOAD][slot];
    ms[GPU][slot] = NAN;
    if (watch->timer) {
        GLuint64 nanoseconds = 0;
        glGetQueryObjectui64v(watch->timer, GL_QUERY_RESULT, &nanoseconds);
        ms[GPU][slot] = 1e-6 * (double)nanoseconds;
    }
    return ok;
}

/* The share of the work that is done after this many timed rounds; at least 1 when all is. */
static double share_done(const stopwatch *watch, double rounds)
{
    const double by_count = rounds / (double)watch->most_frames;
    if (watch->results->sweep.frames > 0) {
        return by_count;
    }
    const double by_time = (tp_clock_seconds() - watch->start) / DEFAULT_SECONDS;
    return fmax(by_count, fmin(by_time, rounds / DEFAULT_FEWEST_FRAMES));
}

/* A round draws every row once, so that a busy spell of the machine slows them all alike. */
static bool run_round(stopwatch *watch, size_t frame, progress *bar, tp_error *error)
{
    const bench_results *results = watch->results;
    const tp_camera camera = turntable_turn(&results->camera, (double)watch->rounds++ / 360);
    if (results->sweep.orbit && !offscreen_aim(results->frame, &camera, error)) {
        return false;
    }
    for (size_t row = 0; row < results->rows.count; row++) {
        results->frame->detail = results->rows.items[row].detail;
        if (!time_frame(watch, row * watch->most_frames + frame, error)) {
            return false;
        }
        const double rounds = (double)frame + (double)(row + 1) / (double)results->rows.count;
        progress_update(bar, share_done(watch, rounds));
    }
    return true;
}

static bool run_rounds(stopwatch *watch, tp_error *error)
{
    sweep_settings *sweep = &watch->results->sweep;
    progress bar = progress_start("warming up");
    bool ok = true;
    watch->start = tp_clock_seconds();
    /* The first timed round overwrites these. */
    for (int i = 0; ok && i < sweep->warmup; i++) {
        ok = run_round(watch, 0, &bar, error);
    }
    bar.label = "timing frames";
    size_t frames = 0;
    while (ok && share_done(watch, (double)frames) < 1) {
        ok = run_round(watch, frames++, &bar, error);
    }
    progress_clear(&bar);
    sweep->frames = (int)frames;
    return ok;
}

static void summarise(const stopwatch *watch)
{
    const size_t frames = (size_t)watch->results->sweep.frames;
    for (size_t i = 0; i < watch->results->rows.count; i++) {
        double *figures = watch->results->rows.items[i].figures;
        const size_t first = i * watch->most_frames;
        for (size_t k = 0; k < TIME_COUNT; k++) {
            if (!isnan(watch->ms[k][first])) {
                figures[median_figures[k]] = bench_quantile(&watch->ms[k][first], frames, 0.5);
            }
        }
        figures[FIGURE_P95_MS] = bench_quantile(&watch->ms[FRAME][first], frames, 0.95);
        figures[FIGURE_RATE] = 1e-3 * figures[FIGURE_TRIANGLES] / figures[FIGURE_FRAME_MS];
    }
}

static bool prepare(stopwatch *watch, tp_error *error)
{
    const offscreen *frame = watch->results->frame;
    int *samples = &watch->results->look.samples;
    if (!frame->gpu) {
        *samples = *samples > 1 ? 4 : 1; /* all that tp_paint has */
        return true;
    }
    watch->target = tp_target_create(frame->view.width, frame->view.height, *samples, error);
    if (!watch->target) {
        return false;
    }
    *samples = tp_target_samples(watch->target);
    if (tp_driver_query().has_true_timer) {
        glGenQueries(1, &watch->timer);
    }
    return true;
}

bool bench_measure(bench_results *results, tp_error *error)
{
    const size_t frames =
        results->sweep.frames > 0 ? (size_t)results->sweep.frames : DEFAULT_MOST_FRAMES;
    const size_t count = results->rows.count * frames;
    stopwatch watch = {.results = results, .most_frames = frames};
    double *times = calloc(TIME_COUNT * count, sizeof *times);
    for (size_t k = 0; times && k < TIME_COUNT; k++) {
        watch.ms[k] = &times[k * count];
    }
    const tp_view start = results->frame->view;
    const bool ok = (times || TP_FAIL_MEMORY(error)) && judge_rows(results, error) &&
                    prepare(&watch, error) && run_rounds(&watch, error);
    results->frame->view = start;
    if (ok) {
        summarise(&watch);
    }
    if (watch.target) {
        glDeleteQueries(1, &watch.timer);
        tp_target_destroy(watch.target);
    }
    free(times);
    return ok;
}
