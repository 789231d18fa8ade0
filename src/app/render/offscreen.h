/* What a command needs to draw without a window: the model, a view of it, and a renderer. */
#ifndef TP_APP_RENDER_OFFSCREEN_H
#define TP_APP_RENDER_OFFSCREEN_H

#include "app/load/model.h"
#include "app/load/shading_inputs.h"
#include "app/render/headless.h"
#include "gl/renderer.h"

typedef struct {
    input_settings input;
    int copies;
    camera_settings camera;
    tp_detail detail;
    renderer_kind renderer;
    int tile; /* the longest side that the GPU draws at once; 0 is the usual */
} stage_settings;

/* The rows of an option_use list, for settings of `type` with a stage_settings named `stage`. */
// clang-format off
#define STAGE_OPTIONS(type)                              \
    {&input_options, offsetof(type, stage.input)},       \
    {&field_options, offsetof(type, stage.copies)},      \
    {&camera_options, offsetof(type, stage.camera)},     \
    {&detail_options, offsetof(type, stage.detail)},     \
    {&renderer_options, offsetof(type, stage.renderer)}
// clang-format on

/* The renderer points into it, so it must stay where it was opened. */
typedef struct {
    model model;
    tp_view view;
    tp_detail detail;
    int tile;
    palette colours;
    headless *context; /* both NULL for the software renderer, which never touches GL */
    tp_renderer *gpu;
} stage;

/* Close it afterwards, whether or not this succeeds. */
bool stage_open(stage *set, const char *source, const stage_settings *settings, tp_error *error);
void stage_close(stage *set);

/* The part of stage_open that needs no GL: the model and the view. */
bool stage_load(stage *set, const char *source, const stage_settings *settings, tp_error *error);

/* For a stage whose model, view and detail the caller has filled in, instead of stage_open. */
bool stage_open_gpu(stage *set, tp_error *error);

/* The driver's name for itself, or that of the software renderer. Lives as long as the stage. */
const char *stage_renderer_name(const stage *set);

/* Completes the style with its texture and range. Call it once, before drawing in that style. */
bool stage_dress(stage *set, style_settings *look, tp_error *error);

/* Draw into a new image, or a new probe. */
bool stage_paint(stage *set, const style_settings *look, tp_image *image, tp_frame_stats *stats,
                 tp_error *error);
bool stage_probe(stage *set, tp_probe *probe, tp_frame_stats *stats, tp_error *error);

/* stage_paint, with the legend. A failure leaves no image. */
bool stage_picture(stage *set, const style_settings *look, tp_image *image, tp_frame_stats *stats,
                   tp_error *error);

#endif
