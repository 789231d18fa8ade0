#include "app/commands/command.h"
#include "app/load/picture_model.h"
#include "app/render/offscreen.h"
#include "io/image/read.h"
#include "io/image/write.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    const char *output, *lattice;
    bool fit;
    style_settings look;
    renderer_kind renderer;
    device_choice device;
} warp_settings;

enum { SAMPLES = 4 };

/* Half a pixel, which an outline can bear, would show as kinks in the lines of a picture. */
static const tp_detail fine_detail = {.tolerance = 0.05};

/* Whole pixels, so that what the lattice leaves alone stays sharp. */
static tp_box pixels_round(tp_box bounds)
{
    const double rounding = 0.01;
    bounds.min.x = floor(bounds.min.x + rounding);
    bounds.min.y = floor(bounds.min.y + rounding);
    bounds.max.x = fmax(ceil(bounds.max.x - rounding), bounds.min.x + 1);
    bounds.max.y = fmax(ceil(bounds.max.y - rounding), bounds.min.y + 1);
    return bounds;
}

static bool aim(offscreen *frame, bool fit, tp_error *error)
{
    tp_box shown = fit ? pixels_round(frame->model.bounds) : frame->model.scene.lattice.box;
    shown.min.z = frame->model.bounds.min.z;
    const tp_vec3 size = tp_sub(shown.max, shown.min);
    if (fmax(size.x, size.y) > TP_MAX_IMAGE_SIDE) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "--fit needs %g by %g pixels: expected at most %d each way", size.x, size.y,
                       TP_MAX_IMAGE_SIDE);
    }
    const tp_camera camera = picture_model_camera(shown);
    return tp_view_make(&frame->view, &camera, frame->model.bounds, (int)size.x, (int)size.y,
                        error);
}

static outcome run_warp(const void *data, const arguments *parsed, tp_error *error)
{
    const warp_settings *settings = data;
    offscreen frame = {.detail = fine_detail};
    if (!picture_model_load(&frame.model, parsed->operands.items[0], settings->lattice, error)) {
        return OUTCOME_ERROR;
    }
    frame.own_gpu.device = settings->device;
    style_settings look = settings->look;
    look.samples = SAMPLES;
    picture_model_dress(&frame.model, &look);
    tp_image image = {0};
    tp_frame_stats stats = {0};
    const bool ok =
        aim(&frame, settings->fit, error) && offscreen_complete_style(&frame, &look, error) &&
        (settings->renderer == RENDERER_CPU || offscreen_open_gpu(&frame, NULL, error)) &&
        offscreen_paint(&frame, &look, &image, &stats, error) &&
        tp_png_write(settings->output, &image, error);
    tp_image_free(&image);
    offscreen_close(&frame);
    return ok ? OUTCOME_FINE : OUTCOME_ERROR;
}

static bool check_files(void *data, tp_error *error)
{
    const warp_settings *settings = data;
    if (!settings->lattice) {
        return TP_FAIL(error, TP_ERROR_INPUT, "warp has no lattice: expected --lattice FILE");
    }
    if (!settings->output) {
        return TP_FAIL(error, TP_ERROR_INPUT, "warp has nowhere to write: expected -o OUT.png");
    }
    return strcmp(settings->output, "-") != 0 || !isatty(STDOUT_FILENO) ||
           TP_FAIL(error, TP_ERROR_OUTPUT, "-o - would write a PNG to the terminal: redirect it");
}

static const option_spec warp_table[] = {
    {.name = "lattice",
     .value = "FILE",
     .help = "a .patch file with a lattice in the plane",
     .parse = parse_text,
     .offset = offsetof(warp_settings, lattice)},
    {.name = "output",
     .letter = 'o',
     .value = "OUT.png",
     .help = "the picture to write; - is standard output",
     .parse = parse_png_path,
     .offset = offsetof(warp_settings, output)},
    {.name = "fit",
     .help = "frame the whole result, not the place of the original",
     .parse = parse_flag,
     .offset = offsetof(warp_settings, fit)},
    {.name = "background",
     .value = "COLOUR",
     .help = "#RRGGBB, R,G,B from 0 to 1, or a name such as white",
     .preset = "transparent",
     .parse = parse_colour,
     .offset = offsetof(warp_settings, look.style.background)},
    {0},
};

static const option_group warp_options = {
    .title = "Warp", .options = warp_table, .finish = check_files};

static const option_use warp_uses[] = {
    {&warp_options, 0},
    {&renderer_options, offsetof(warp_settings, renderer)},
    {&device_options, offsetof(warp_settings, device)},
    {0},
};

const command warp_command = {
    .name = "warp",
    .synopsis = "IMAGE --lattice FILE -o OUT.png",
    .summary = "bend a picture by a lattice",
    .details = "Bends a PNG, JPEG, BMP or GIF picture by a lattice in the plane. Coordinates are "
               "pixels from the top left corner, with y down. If the lattice has a box, that box "
               "stands for the whole picture.",
    .min_operands = 1,
    .max_operands = 1,
    .options = warp_uses,
    .settings_size = sizeof(warp_settings),
    .run = run_warp,
};
