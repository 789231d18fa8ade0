/* What a command needs to draw without a window: the model, a view of it, and a renderer. */
#ifndef TP_APP_RENDER_OFFSCREEN_H
#define TP_APP_RENDER_OFFSCREEN_H

#include "app/device/headless.h"
#include "app/load/model.h"
#include "app/load/shading_inputs.h"
#include "base/image.h"
#include "gl/renderer.h"
#include "scenery/ground.h"
#include "view/near_plane.h"

typedef struct {
    input_settings input;
    int copies;
    camera_settings camera;
    tp_detail detail;
    renderer_kind renderer;
    device_choice device;
    int tile; /* the longest side that the GPU draws at once; 0 is the usual */
} offscreen_settings;

/* The rows of an option_use list, for a `type` whose offscreen_settings are named `offscreen`. */
// clang-format off
#define OFFSCREEN_OPTIONS(type)                              \
    {&input_options, offsetof(type, offscreen.input)},       \
    {&field_options, offsetof(type, offscreen.copies)},      \
    {&camera_options, offsetof(type, offscreen.camera)},     \
    {&detail_options, offsetof(type, offscreen.detail)},     \
    {&renderer_options, offsetof(type, offscreen.renderer)}
// clang-format on

/* A context and its programs, which can serve one model after another. It starts as zero. */
typedef struct {
    device_choice device;
    headless *context;
    tp_renderer *renderer;
} offscreen_gpu;

/* Opens the context if need be, and uploads the scene. It stays usable after a failure. */
bool offscreen_gpu_load(offscreen_gpu *gpu, const tp_scene *scene, tp_error *error);
void offscreen_gpu_close(offscreen_gpu *gpu);

/* The renderer points into it, so it must stay where it was opened. */
typedef struct {
    model model;
    tp_scene_index index;
    tp_view view;
    tp_detail detail;
    int tile;
    shading_inputs shading;
    tp_ground ground;
    tp_renderer *gpu;      /* NULL for the software renderer, which never touches GL */
    offscreen_gpu own_gpu; /* unless one is shared */
} offscreen;

/* `shared` may be NULL. Close it afterwards, whether or not this succeeds. */
bool offscreen_open(offscreen *self, const char *source, const offscreen_settings *settings,
                    offscreen_gpu *shared, tp_error *error);
void offscreen_close(offscreen *self);

/* In place of offscreen_open, when the caller has filled in the model, the view and the detail. */
bool offscreen_open_gpu(offscreen *self, offscreen_gpu *shared, tp_error *error);

/* Gives the view another camera. */
bool offscreen_aim(offscreen *self, const tp_camera *camera, tp_error *error);

/* The driver's name for itself, or that of the software renderer. It lasts until closing. */
const char *offscreen_renderer_name(const offscreen *self);

/* Completes the style with its texture, range and ground. Call it once, before drawing in that
 * style. */
bool offscreen_complete_style(offscreen *self, style_settings *look, tp_error *error);

/* Draw into a new image, or a new probe. */
bool offscreen_paint(offscreen *self, const style_settings *look, tp_image *image,
                     tp_frame_stats *stats, tp_error *error);
bool offscreen_probe(offscreen *self, tp_probe *probe, tp_frame_stats *stats, tp_error *error);

/* offscreen_paint, with the legend. A failure leaves no image. */
bool offscreen_picture(offscreen *self, const style_settings *look, tp_image *image,
                       tp_frame_stats *stats, tp_error *error);

#endif
