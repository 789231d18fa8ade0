#include "app/commands/command.h"
#include "app/console/report.h"
#include "app/render/offscreen.h"
#include "io/image/write.h"
#include "judge/judge.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    double max_error_px;
    double max_normal_error_deg; /* 0 sets no limit */
    const char *heat_map;
    offscreen_settings offscreen;
    style_settings look; /* accepted, so that the options of a render can be verified as they are */
    bool json;
} verify_settings;

/* One line of the table, and one key of the JSON object. */
typedef struct {
    const char *key, *label;
    double value;
    const char *unit; /* NULL for a count */
    bool failed;
} figure;

static void print_table(const offscreen *frame, const figure *figures, size_t count, bool passed)
{
    printf("%-25s%s\n", "renderer", offscreen_renderer_name(frame));
    for (const figure *row = figures; row < figures + count; row++) {
        printf("%-25s%.*f%s\n", row->label, row->unit ? 3 : 0, row->value,
               row->unit ? row->unit : "");
    }
    printf("%s", passed ? "passed" : "FAILED");
    const char *joint = ": ";
    for (const figure *row = figures; row < figures + count; row++) {
        if (row->failed) {
            printf("%s%s", joint, row->label);
            joint = ", ";
        }
    }
    putchar('\n');
}

static json_t *describe(const offscreen *frame, const figure *figures, size_t count, bool passed)
{
    json_t *object =
        json_pack("{so so sb s[]}", "file", report_text(frame->model.source), "renderer",
                  report_text(offscreen_renderer_name(frame)), "passed", passed, "failures");
    json_t *failures = json_object_get(object, "failures");
    for (const figure *row = figures; row < figures + count; row++) {
        json_t *value =
            row->unit ? report_number(row->value) : json_integer((json_int_t)row->value);
        if (json_object_set_new(object, row->key, value) != 0 ||
            (row->failed && json_array_append_new(failures, json_string(row->key)) != 0)) {
            json_decref(object);
            return NULL;
        }
    }
    return object;
}

static bool keeps_normal_limit(const verify_settings *settings, const tp_verdict *verdict)
{
    return settings->max_normal_error_deg == 0 ||
           verdict->max_normal_error_deg <= settings->max_normal_error_deg;
}

/* A view that shows nothing has checked nothing. */
static bool passes(const verify_settings *settings, const tp_verdict *verdict)
{
    return verdict->passed && verdict->covered_pixels > 0 && keeps_normal_limit(settings, verdict);
}

static bool report(const offscreen *frame, const verify_settings *settings,
                   const tp_verdict *verdict, tp_frame_stats stats, tp_error *error)
{
    const double limit = settings->max_error_px;
    const figure figures[] = {
        {"patches", "patches", (double)frame->model.scene.patch_count, NULL, false},
        {"triangles", "triangles", (double)stats.triangles, NULL, false},
        {"segments", "segments", (double)stats.segments, NULL, false},
        {"covered_pixels", "covered pixels", (double)verdict->covered_pixels, NULL,
         verdict->covered_pixels == 0},
        {"limit_px", "allowed error", limit, " px", false},
        {"max_error_px", "largest error", verdict->max_error_px, " px",
         !(verdict->max_error_px <= limit)},
        {"worst_x", "  in column", verdict->worst_x, NULL, false},
        {"worst_y", "  in row", verdict->worst_y, NULL, false},
        {"mean_error_px", "mean error", verdict->mean_error_px, " px", false},
        {"max_normal_error_deg", "largest normal error", verdict->max_normal_error_deg, " degrees",
         !keeps_normal_limit(settings, verdict)},
        {"max_depth_error_px", "largest depth error", verdict->max_depth_error_px, " px", false},
        {"wrong_normal_pixels", "wrong normals", (double)verdict->wrong_normal_pixels, NULL,
         verdict->wrong_normal_pixels > 0},
        {"wrong_depth_pixels", "wrong depths", (double)verdict->wrong_depth_pixels, NULL,
         verdict->wrong_depth_pixels > 0},
        {"wrong_trim_pixels", "drawn beyond trims", (double)verdict->wrong_trim_pixels, NULL,
         verdict->wrong_trim_pixels > 0},
        {"crack_pixels", "crack pixels", (double)verdict->crack_pixels, NULL,
         verdict->crack_pixels > 0},
        {"border_pixels", "lost at open borders", (double)verdict->border_pixels, NULL, false},
        {"outline_pixels", "lost at outlines", (double)verdict->outline_pixels, NULL, false},
    };
    if (verdict->covered_pixels == 0) {
        report_warning(
            &(tp_error){.message = "nothing was drawn in this view, so nothing was checked"});
    }
    if (settings->json) {
        return report_json(describe(frame, figures, TP_COUNT(figures), passes(settings, verdict)),
                           error);
    }
    print_table(frame, figures, TP_COUNT(figures), passes(settings, verdict));
    return true;
}

static bool judge(const offscreen *frame, const verify_settings *settings, const tp_probe *drawn,
                  tp_verdict *verdict, tp_error *error)
{
    tp_reference *reference = tp_reference_create(&frame->model.scene, error);
    if (!reference) {
        return false;
    }
    tp_image heat_map = {0};
    const bool ok = tp_judge(reference, &frame->view, drawn, settings->max_error_px, verdict,
                             settings->heat_map ? &heat_map : NULL, error) &&
                    (!settings->heat_map || tp_png_write(settings->heat_map, &heat_map, error));
    tp_image_free(&heat_map);
    tp_reference_destroy(reference);
    return ok;
}

static outcome run_verify(const void *data, const arguments *parsed, tp_error *error)
{
    const verify_settings *settings = data;
    offscreen frame;
    tp_probe drawn = {0};
    tp_frame_stats stats = {0};
    tp_verdict verdict = {0};
    const bool ok =
        offscreen_open(&frame, parsed->operands.items[0], &settings->offscreen, NULL, error) &&
        offscreen_probe(&frame, &drawn, &stats, error) &&
        judge(&frame, settings, &drawn, &verdict, error) &&
        report(&frame, settings, &verdict, stats, error);
    tp_probe_free(&drawn);
    offscreen_close(&frame);
    if (!ok) {
        return OUTCOME_ERROR;
    }
    return passes(settings, &verdict) ? OUTCOME_FINE : OUTCOME_CHECK_FAILED;
}

static bool finish_verify(void *data, tp_error *error)
{
    verify_settings *settings = data;
    if (settings->max_error_px == 0) {
        settings->max_error_px = settings->offscreen.detail.tolerance;
    }
    return !settings->heat_map || strcmp(settings->heat_map, "-") != 0 ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "--heat-map expected a file: the figures go to standard output");
}

static const option_spec verify_table[] = {
    {.name = "max-error",
     .value = "PX",
     .help = "largest error that passes; without it, the tolerance",
     .parse = parse_positive,
     .offset = offsetof(verify_settings, max_error_px)},
    {.name = "max-normal-error",
     .value = "DEG",
     .help = "largest error that passes in the normal that lights a pixel",
     .parse = parse_positive,
     .offset = offsetof(verify_settings, max_normal_error_deg)},
    {.name = "heat-map",
     .value = "FILE.png",
     .help = "write a picture of the error at each pixel",
     .parse = parse_png_path,
     .offset = offsetof(verify_settings, heat_map)},
    {0},
};

static const option_group verify_options = {
    .title = "Check", .options = verify_table, .finish = finish_verify};

static const option_use verify_uses[] = {
    {&verify_options, 0},
    OFFSCREEN_OPTIONS(verify_settings),
    {&device_options, offsetof(verify_settings, offscreen.device)},
    {&style_options, offsetof(verify_settings, look)},
    {&json_options, offsetof(verify_settings, json)},
    {0},
};

const command verify_command = {
    .name = "verify",
    .synopsis = "FILE",
    .summary = "check every drawn pixel against the exact surface",
    .details =
        "Reads back what the tessellation shaders drew and holds each pixel against the "
        "software reference. Exits with 1 on an error past the limit, a crack, a wrong normal or "
        "depth, or a view that shows nothing. The style options are accepted, and change nothing.",
    .min_operands = 1,
    .max_operands = 1,
    .options = verify_uses,
    .settings_size = sizeof(verify_settings),
    .run = run_verify,
};
