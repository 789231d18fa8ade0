/* The rows of a benchmark, and the figures that each holds. */
#ifndef TP_APP_BENCH_RESULTS_H
#define TP_APP_BENCH_RESULTS_H

#include "app/bench/sweep.h"
#include "app/render/offscreen.h"
#include "io/core/print_number.h"

typedef enum {
    FIGURE_TRIANGLES,
    FIGURE_SEGMENTS,
    FIGURE_FRAME_MS,
    FIGURE_P95_MS,
    FIGURE_GPU_MS,
    FIGURE_RATE,
    FIGURE_ERROR_PX,
    FIGURE_BASELINE_MS, /* this and the next only with a baseline */
    FIGURE_CHANGE,
    FIGURE_PLAN_MS,
    FIGURE_UPLOAD_MS,
    FIGURE_DRAW_MS,
    FIGURE_COUNT,
} figure;

typedef struct {
    const char *key;     /* in JSON and CSV */
    const char *heading; /* in the table */
    int decimals;        /* in the table */
} figure_name;

extern const figure_name figure_names[FIGURE_COUNT];

typedef struct {
    tp_detail detail;
    double figures[FIGURE_COUNT]; /* NaN where there is none */
} bench_row;

typedef struct {
    offscreen *frame;
    style_settings look; /* once measured, with the samples that were really used */
    sweep_settings sweep;
    tp_camera camera;
    int copies;
    bool has_baseline;
    double margin_percent;
    TP_ARRAY(bench_row) rows; /* for each spacing, the levels ascending and then adaptive */
} bench_results;

void results_free(bench_results *results);

/* Makes the rows of the sweep, with no figures yet. */
bool results_lay_out(bench_results *results, tp_error *error);

bool results_have(const bench_results *results, figure which);

/* The lowest uniform level that was measured within the tolerance, or NULL. */
const bench_row *results_lowest(const bench_results *results, tp_spacing spacing, double tolerance);

bool row_is_adaptive(const bench_row *row);
bool row_is_slower(const bench_row *row, double margin_percent);

/* The level as the command line has it. */
tp_decimal row_level(const bench_row *row);
/* The same, with the tolerance of an adaptive row. */
tp_decimal row_label(const bench_row *row);

#endif
