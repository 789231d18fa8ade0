#include "app/bench/baseline.h"
#include "app/bench/cpu.h"
#include "app/bench/csv.h"
#include "app/bench/json.h"
#include "app/bench/measure.h"
#include "app/bench/plot.h"
#include "app/bench/table.h"
#include "app/commands/command.h"
#include "app/console/report.h"
#include "app/load/aiming.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const double default_margin_percent = 25;

typedef struct {
    const char *plot, *baseline;
    double margin_percent; /* 0 until given */
    int steps;             /* 0 until given */
    bool cpu, csv, json;
    sweep_settings sweep;
    offscreen_settings offscreen;
    style_settings look;
} bench_settings;

static bool report(const bench_settings *settings, const bench_results *results, tp_error *error)
{
    if (settings->json) {
        return report_json(bench_json(results), error);
    }
    if (settings->csv) {
        bench_print_csv(results);
    } else {
        bench_print_table(results);
    }
    return true;
}

/* The plot comes last, so that a path that cannot be written does not lose the figures. */
static outcome run_sweep(const bench_settings *settings, bench_results *results, tp_error *error)
{
    const char *path = settings->baseline;
    json_t *stored = path ? baseline_load(results, path, error) : NULL;
    const bool ok = (!path || stored) && bench_measure(results, error) &&
                    (!path || baseline_compare(results, stored, path, error)) &&
                    report(settings, results, error) &&
                    (!settings->plot || bench_write_plot(results, settings->plot, error));
    json_decref(stored);
    if (!ok) {
        return OUTCOME_ERROR;
    }
    if (path && baseline_report_slowdowns(results, path) > 0) {
        return OUTCOME_CHECK_FAILED;
    }
    if (path && !settings->json && !settings->csv) {
        printf("no row is more than %g%% slower than the baseline\n", results->margin_percent);
    }
    return OUTCOME_FINE;
}

static outcome run_on_cpu(const bench_settings *settings, const char *source, tp_error *error)
{
    model loaded;
    if (!model_load(&loaded, source, &settings->offscreen.input, error)) {
        return OUTCOME_ERROR;
    }
    const cpu_output text = settings->csv ? CPU_AS_CSV : CPU_AS_TABLE;
    const bool ok = bench_cpu(&loaded, settings->steps, settings->json ? CPU_AS_JSON : text, error);
    model_free(&loaded);
    return ok ? OUTCOME_FINE : OUTCOME_ERROR;
}

static outcome run_bench(const void *data, const arguments *parsed, tp_error *error)
{
    const bench_settings *settings = data;
    const char *source = parsed->operands.count > 0 ? parsed->operands.items[0] : NULL;
    if (settings->cpu) {
        return run_on_cpu(settings, source ? source : "teapot", error);
    }
    if (!source) {
        tp_error_set(error, TP_ERROR_INPUT, "a file is missing: expected tesspot bench FILE");
        return OUTCOME_ERROR;
    }
    offscreen frame;
    bench_results results = {.frame = &frame,
                             .look = settings->look,
                             .sweep = settings->sweep,
                             .copies = settings->offscreen.copies,
                             .has_baseline = settings->baseline != NULL,
                             .margin_percent = settings->margin_percent};
    const bool ready = offscreen_open(&frame, source, &settings->offscreen, NULL, error) &&
                       offscreen_complete_style(&frame, &results.look, error) &&
                       results_lay_out(&results, error);
    if (ready) {
        results.camera = model_camera(&frame.model, &settings->offscreen.camera);
    }
    const outcome result = ready ? run_sweep(settings, &results, error) : OUTCOME_ERROR;
    results_free(&results);
    offscreen_close(&frame);
    return result;
}

static bool check_cpu(const bench_settings *settings, tp_error *error)
{
    if (!settings->cpu) {
        return settings->steps == 0 ||
               TP_FAIL(error, TP_ERROR_INPUT, "--steps has nothing to go by: expected --cpu");
    }
    return !(settings->plot || settings->baseline || settings->sweep.levels.count > 0 ||
             settings->sweep.frames > 0 || settings->offscreen.copies > 1) ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "--cpu draws nothing: expected no --plot, --baseline, --levels, --frames or "
                   "--copies");
}

static bool finish_bench(void *data, tp_error *error)
{
    bench_settings *settings = data;
    if (settings->csv && settings->json) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "--json and --csv conflict: both write to standard output");
    }
    if (settings->margin_percent == 0) {
        settings->margin_percent = default_margin_percent;
    } else if (!settings->baseline) {
        return TP_FAIL(error, TP_ERROR_INPUT, "--margin has nothing to go by: expected --baseline");
    }
    /* For offscreen_open to refuse, if its renderer has only equal spacing. */
    const value_list *spacings = &settings->sweep.spacings;
    settings->offscreen.detail.spacing = (tp_spacing)spacings->items[spacings->count - 1];
    return check_cpu(settings, error);
}

static bool parse_svg_path(const option_spec *option, const char *text, void *field,
                           tp_error *error)
{
    const char *extension = strrchr(text, '.');
    if (!extension || strcasecmp(extension, ".svg") != 0) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "expected a name that ends in .svg, the format that is written");
    }
    return parse_text(option, text, field, error);
}

static const option_spec bench_table[] = {
    {.name = "cpu",
     .help = "draw nothing, but compare ways to evaluate a curve; FILE may be left out",
     .parse = parse_flag,
     .offset = offsetof(bench_settings, cpu)},
    {.name = "steps",
     .value = "N",
     .help = "with --cpu, steps along each arc (default: 10, 100 and 10000)",
     .parse = parse_integer,
     .offset = offsetof(bench_settings, steps),
     .min = 1,
     .max = 1000000},
    {.name = "csv",
     .help = "print the rows as CSV on standard output",
     .parse = parse_flag,
     .offset = offsetof(bench_settings, csv)},
    {.name = "plot",
     .value = "FILE.svg",
     .help = "write a plot of time and error against level",
     .parse = parse_svg_path,
     .offset = offsetof(bench_settings, plot)},
    {.name = "baseline",
     .value = "FILE.json",
     .help = "exit with 1 if a row is slower than in this output of --json",
     .parse = parse_text,
     .offset = offsetof(bench_settings, baseline)},
    {.name = "margin",
     .value = "PERCENT",
     .help = "how much slower than the baseline a row may be (default: 25)",
     .parse = parse_positive,
     .offset = offsetof(bench_settings, margin_percent)},
    {0},
};

static const option_group bench_options = {
    .title = "Results", .options = bench_table, .finish = finish_bench};

static const option_use bench_uses[] = {
    {&bench_options, 0},
    {&sweep_options, offsetof(bench_settings, sweep)},
    {&input_options, offsetof(bench_settings, offscreen.input)},
    {&field_options, offsetof(bench_settings, offscreen.copies)},
    {&camera_options, offsetof(bench_settings, offscreen.camera)},
    {&renderer_options, offsetof(bench_settings, offscreen.renderer)},
    {&device_options, offsetof(bench_settings, offscreen.device)},
    {&style_options, offsetof(bench_settings, look)},
    {&json_options, offsetof(bench_settings, json)},
    {0},
};

const command bench_command = {
    .name = "bench",
    .synopsis = "FILE",
    .summary = "measure time, triangles and error at each level",
    .details = "Draws a model at each level, spacing and tolerance, and reports the triangles, the "
               "frame time and the measured error. A frame runs from the clear to glFinish and "
               "tessellates anew; the error is measured outside the timing.",
    .min_operands = 0,
    .max_operands = 1,
    .options = bench_uses,
    .settings_size = sizeof(bench_settings),
    .run = run_bench,
};
