/* What a command needs to draw without a window: the model, a view of it, and a renderer. */
#ifndef TP_APP_RENDER_OFFSCREEN_H
#define TP_APP_RENDER_OFFSCREEN_H

#include "app/load/model.h"
#include "app/load/shading_inputs.h"
#include "app/render/headless.h"
#include "base/image.h"
#include "gl/renderer.h"

typedef struct {
    input_settings input;
    int copies;
    camera_settings camera;
    tp_detail detail;
    renderer_kind renderer;
    int tile; /* the longest side that the GPU draws at once; 0 is the usual */
} offscreen_settings;

/* The rows of an option_use list, for settings of `type` with a offscreen_settings named `stage`.
 */
// clang-format off
#define OFFSCREEN_OPTIONS(type)                              \
    {&input_options, offsetof(type, offscreen.input)},       \
    {&field_options, offsetof(type, offscreen.copies)},      \
    {&camera_options, offsetof(type, offscreen.camera)},     \
    {&detail_options, offsetof(type, offscreen.detail)},     \
    {&renderer_options, offsetof(type, offscreen.renderer)}
// clang-format on

/* The renderer points into it, so it must stay where it was opened. */
typedef struct {
    model model;
    tp_view view;
    tp_detail detail;
    int tile;
    shading_inputs colours;
    headless *context; /* both NULL for the software renderer, which never touches GL */
    tp_renderer *gpu;
} offscreen;

/* Close it afterwards, whether or not this succeeds. */
bool offscreen_open(offscreen *set, const char *source, const offscreen_settings *settings,
                    tp_error *error);
void offscreen_close(offscreen *set);

/* The part of offscreen_open that needs no GL: the model and the view. */
bool offscreen_load(offscreen *set, const char *source, const offscreen_settings *settings,
                    tp_error *error);

/* For a stage whose model, view and detail the caller has filled in, instead of offscreen_open. */
bool offscreen_open_gpu(offscreen *set, tp_error *error);

/* The driver's name for itself, or that of the software renderer. Lives as long as the stage. */
const char *offscreen_renderer_name(const offscreen *set);

/* Completes the style with its texture and range. Call it once, before drawing in that style. */
bool offscreen_complete_style(offscreen *set, style_settings *look, tp_error *error);

/* Draw into a new image, or a new probe. */
bool offscreen_paint(offscreen *set, const style_settings *look, tp_image *image,
                     tp_frame_stats *stats, tp_error *error);
bool offscreen_probe(offscreen *set, tp_probe *probe, tp_frame_stats *stats, tp_error *error);

/* offscreen_paint, with the legend. A failure leaves no image. */
bool offscreen_picture(offscreen *set, const style_settings *look, tp_image *image,
                       tp_frame_stats *stats, tp_error *error);

#endif
