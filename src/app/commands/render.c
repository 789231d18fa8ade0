#include "app/commands/command.h"
#include "app/console/progress.h"
#include "app/console/report.h"
#include "app/render/legend.h"
#include "app/render/tiled.h"
#include "app/render/turntable.h"
#include "app/suite/golden.h"
#include "io/image/write.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_FRAMES = 10000 };

typedef struct {
    const char *output;
    int frames; /* of a turntable; 0 is one still picture */
    golden_settings golden;
    offscreen_settings offscreen;
    style_settings look;
    bool json;
} render_settings;

static json_t *describe(const offscreen *frame, const char *output, tp_frame_stats stats)
{
    // clang-format off
    return json_pack("{so so so si si sI sI sI}",
                     "file", report_text(frame->model.source),
                     "output", report_text(output),
                     "renderer", report_text(offscreen_renderer_name(frame)),
                     "width", frame->view.width,
                     "height", frame->view.height,
                     "patches", (json_int_t)frame->model.scene.patch_count,
                     "triangles", (json_int_t)stats.triangles,
                     "segments", (json_int_t)stats.segments);
    // clang-format on
}

static outcome render_still(const render_settings *settings, offscreen *frame,
                            const style_settings *look, tp_error *error)
{
    const golden_settings *golden = &settings->golden;
    golden_result result = {.passed = true};
    tp_image image;
    tp_frame_stats stats = {0};
    bool ok = offscreen_picture(frame, look, &image, &stats, error) &&
              (golden->reference ? golden_test(golden, &image, settings->output, &result, error)
                                 : tp_png_write(settings->output, &image, error));
    tp_image_free(&image);
    if (ok && settings->json) {
        json_t *report = describe(frame, settings->output, stats);
        ok = report_json(
            golden->reference ? report_merge(report, golden_json(golden, &result)) : report, error);
    }
    if (!ok) {
        return OUTCOME_ERROR;
    }
    return result.passed ? OUTCOME_FINE : OUTCOME_CHECK_FAILED;
}

static bool write_frame(offscreen *frame, const style_settings *look, const tp_camera *camera,
                        legend_corner *corner, const char *path, tp_frame_stats *stats,
                        tp_error *error)
{
    tp_image image = {0};
    const bool ok = offscreen_aim(frame, camera, error) &&
                    offscreen_paint(frame, look, &image, stats, error) &&
                    (look->no_legend || legend_stamp_at(&look->style, corner, &image, error)) &&
                    tp_png_write(path, &image, error);
    tp_image_free(&image);
    return ok;
}

static outcome render_turntable(const render_settings *settings, offscreen *frame,
                                const style_settings *look, tp_error *error)
{
    const tp_camera start = turntable_start(&frame->model, &settings->offscreen.camera);
    json_t *names = json_array();
    tp_frame_stats total = {0};
    legend_corner corner = LEGEND_ANYWHERE;
    progress bar = progress_start("turning");
    bool ok = true;
    for (int i = 0; ok && i < settings->frames; i++) {
        const tp_camera camera = turntable_turn(&start, (double)i / settings->frames);
        char path[PATH_SIZE];
        tp_frame_stats stats = {0};
        ok = path_of_frame(path, settings->output, i, error) &&
             write_frame(frame, look, &camera, &corner, path, &stats, error) &&
             (json_array_append_new(names, report_text(path)) == 0 || TP_FAIL_MEMORY(error));
        total.triangles += stats.triangles;
        total.segments += stats.segments;
        progress_update(&bar, (i + 1.0) / settings->frames);
    }
    progress_clear(&bar);
    ok =
        ok && (!settings->json || report_json(report_merge(describe(frame, settings->output, total),
                                                           json_pack("{sO}", "frames", names)),
                                              error));
    json_decref(names);
    return ok ? OUTCOME_FINE : OUTCOME_ERROR;
}

static outcome run_render(const void *data, const arguments *parsed, tp_error *error)
{
    const render_settings *settings = data;
    style_settings look = settings->look;
    offscreen frame;
    outcome result = OUTCOME_ERROR;
    if (offscreen_open(&frame, parsed->operands.items[0], &settings->offscreen, NULL, error) &&
        offscreen_complete_style(&frame, &look, error)) {
        result = (settings->frames > 0 ? render_turntable : render_still)(settings, &frame, &look,
                                                                          error);
    }
    offscreen_close(&frame);
    return result;
}

static bool check_output(void *data, tp_error *error)
{
    const render_settings *settings = data;
    if (!settings->output && !settings->golden.reference) {
        return TP_FAIL(error, TP_ERROR_INPUT, "render has nowhere to write: expected -o OUT.png");
    }
    if (settings->frames > 0 &&
        (settings->golden.reference || strcmp(settings->output, "-") == 0)) {
        return TP_FAIL(error, TP_ERROR_INPUT, "--turntable and %s conflict: expected -o FRAME.png",
                       settings->golden.reference ? "--reference" : "-o -");
    }
    if (settings->offscreen.tile > 0 && settings->offscreen.renderer == RENDERER_CPU) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "--tile does not apply to --renderer cpu, which draws a picture whole");
    }
    return path_check_picture(settings->output, settings->json, error) &&
           path_spares(settings->output, settings->look.texture_path, "the texture", error) &&
           golden_check_settings(&settings->golden, settings->output, error);
}

static const option_spec render_table[] = {
    {.name = "output",
     .letter = 'o',
     .value = "OUT.png",
     .help = "the picture to write; - is standard output",
     .parse = parse_png_path,
     .offset = offsetof(render_settings, output)},
    {.name = "turntable",
     .value = "N",
     .help = "write N frames of one turn, numbered at the #### or %04d in -o, or at its end",
     .parse = parse_integer,
     .offset = offsetof(render_settings, frames),
     .min = 1,
     .max = MOST_FRAMES},
    {.name = "tile",
     .value = "PX",
     .help = "draw a picture with a longer side than this in tiles (default: 4096)",
     .parse = parse_integer,
     .offset = offsetof(render_settings, offscreen.tile),
     .min = TILED_LEAST_TILE,
     .max = TP_MAX_PICTURE_SIDE},
    {0},
};

static const option_group render_options = {
    .title = "Output", .options = render_table, .finish = check_output};

static const option_use render_uses[] = {
    {&render_options, 0},
    OFFSCREEN_OPTIONS(render_settings),
    {&device_options, offsetof(render_settings, offscreen.device)},
    {&style_options, offsetof(render_settings, look)},
    {&scenery_options, offsetof(render_settings, look)},
    {&golden_options, offsetof(render_settings, golden)},
    {&compare_options, offsetof(render_settings, golden.compare)},
    {&json_options, offsetof(render_settings, json)},
    {0},
};

const command render_command = {
    .name = "render",
    .synopsis = "FILE -o OUT.png",
    .summary = "draw a model into a PNG file, with no display",
    .details = "Draws a model into an sRGB PNG file. Needs no display, and with --renderer cpu no "
               "OpenGL either. With --reference it is a test, which exits with 1 if the picture "
               "has changed.",
    .min_operands = 1,
    .max_operands = 1,
    .options = render_uses,
    .settings_size = sizeof(render_settings),
    .run = run_render,
};
