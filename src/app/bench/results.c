#include "app/bench/results.h"

#include <stdio.h>

const figure_name figure_names[FIGURE_COUNT] = {
    [FIGURE_TRIANGLES] = {"triangles", "triangles", 0},
    [FIGURE_SEGMENTS] = {"segments", "segments", 0},
    [FIGURE_FRAME_MS] = {"frame_ms", "frame ms", 2},
    [FIGURE_P95_MS] = {"p95_ms", "p95 ms", 2},
    [FIGURE_GPU_MS] = {"gpu_ms", "GPU ms", 2},
    [FIGURE_RATE] = {"mtriangles_per_s", "Mtri/s", 3},
    [FIGURE_ERROR_PX] = {"max_error_px", "error px", 3},
    [FIGURE_BASELINE_MS] = {"baseline_ms", "baseline ms", 2},
    [FIGURE_CHANGE] = {"change_percent", "change %", 1},
    [FIGURE_PLAN_MS] = {"plan_ms", "plan ms", 2},
    [FIGURE_UPLOAD_MS] = {"upload_ms", "upload ms", 2},
    [FIGURE_DRAW_MS] = {"draw_ms", "draw ms", 2},
};

static bool add_row(bench_results *results, tp_detail detail)
{
    bench_row row = {.detail = detail};
    for (size_t i = 0; i < FIGURE_COUNT; i++) {
        row.figures[i] = NAN;
    }
    return TP_PUSH(results->rows, row);
}

static bool add_rows(bench_results *results, tp_spacing spacing)
{
    const value_list *levels = &results->sweep.levels;
    const value_list *tolerances = &results->sweep.tolerances;
    const bool adaptive = levels->items[0] == 0;
    bool ok = true;
    for (size_t i = adaptive ? 1 : 0; ok && i < levels->count; i++) {
        ok = add_row(results, (tp_detail){.level = levels->items[i],
                                          .tolerance = tolerances->items[0],
                                          .spacing = spacing});
    }
    for (size_t i = 0; ok && adaptive && i < tolerances->count; i++) {
        ok = add_row(results, (tp_detail){.tolerance = tolerances->items[i], .spacing = spacing});
    }
    return ok;
}

bool results_lay_out(bench_results *results, tp_error *error)
{
    sweep_choose_levels(&results->sweep, results->frame->model.scene.patch_count);
    for (size_t i = 0; i < results->sweep.spacings.count; i++) {
        if (!add_rows(results, (tp_spacing)results->sweep.spacings.items[i])) {
            return TP_FAIL_MEMORY(error);
        }
    }
    return true;
}

bool results_have(const bench_results *results, figure which)
{
    return results->has_baseline || (which != FIGURE_BASELINE_MS && which != FIGURE_CHANGE);
}

const bench_row *results_lowest(const bench_results *results, tp_spacing spacing, double tolerance)
{
    for (size_t i = 0; i < results->rows.count; i++) {
        const bench_row *row = &results->rows.items[i];
        if (!row_is_adaptive(row) && row->detail.spacing == spacing &&
            row->figures[FIGURE_ERROR_PX] <= tolerance) {
            return row;
        }
    }
    return NULL;
}

bool row_is_adaptive(const bench_row *row)
{
    return row->detail.level == 0;
}

bool row_is_slower(const bench_row *row, double margin_percent)
{
    return row->figures[FIGURE_CHANGE] > margin_percent;
}

tp_decimal row_level(const bench_row *row)
{
    return row_is_adaptive(row) ? (tp_decimal){"adaptive"} : tp_decimal_of(row->detail.level);
}

tp_decimal row_label(const bench_row *row)
{
    tp_decimal label = row_level(row);
    if (row_is_adaptive(row)) {
        (void)snprintf(label.text, sizeof label.text, "adaptive %g", row->detail.tolerance);
    }
    return label;
}

void results_free(bench_results *results)
{
    TP_FREE(results->rows);
}
