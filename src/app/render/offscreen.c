#include "app/render/offscreen.h"

#include "app/console/report.h"
#include "app/load/aiming.h"
#include "app/render/legend.h"
#include "app/render/tiled.h"
#include "app/render/triad.h"
#include "scenery/shadow.h"
#include "software/curves.h"
#include "software/paint.h"
#include "software/tiles.h"

#include <epoxy/gl.h>
#include <stdlib.h>

static bool open_renderer(offscreen_gpu *gpu, tp_error *error)
{
    if (!gpu->context) {
        gpu->context = headless_open_device(gpu->device, error);
    }
    if (gpu->context && !gpu->renderer) {
        gpu->renderer = tp_renderer_create(error);
    }
    return gpu->renderer != NULL;
}

bool offscreen_gpu_load(offscreen_gpu *gpu, const tp_scene *scene, tp_error *error)
{
    return open_renderer(gpu, error) && tp_renderer_set_scene(gpu->renderer, scene, error);
}

void offscreen_gpu_close(offscreen_gpu *gpu)
{
    tp_renderer_destroy(gpu->renderer);
    headless_close(gpu->context);
    *gpu = (offscreen_gpu){0};
}

bool offscreen_open_gpu(offscreen *self, offscreen_gpu *shared, tp_error *error)
{
    offscreen_gpu *gpu = shared ? shared : &self->own_gpu;
    const bool ok = offscreen_gpu_load(gpu, &self->model.scene, error);
    self->gpu = gpu->renderer;
    return ok;
}

bool offscreen_aim(offscreen *self, const tp_camera *camera, tp_error *error)
{
    const int size[2] = {self->view.width, self->view.height};
    return tp_view_make_uncut(&self->view, camera, &self->model.scene, self->model.bounds,
                              &self->index, size, error);
}

/* A failure is left for later, since one of the file comes first. */
static void start_gpu(void *gpu)
{
    (void)open_renderer(gpu, &(tp_error){0});
}

static bool load(offscreen *self, const char *source, const offscreen_settings *settings,
                 offscreen_gpu *shared, tp_error *error)
{
    *self = (offscreen){
        .detail = settings->detail, .tile = settings->tile, .own_gpu.device = settings->device};
    if (settings->renderer == RENDERER_CPU && self->detail.spacing != TP_SPACING_EQUAL) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "--spacing does not apply to --renderer cpu, which divides edges equally");
    }
    const model_listener listener = {.meanwhile =
                                         settings->renderer == RENDERER_CPU ? NULL : start_gpu,
                                     .user = shared ? shared : &self->own_gpu};
    if (!model_load_heard(&self->model, source, &settings->input, listener, error) ||
        !model_multiply(&self->model, settings->copies, &settings->camera, error)) {
        return false;
    }
    if (settings->camera.source == CAMERA_FILE && self->model.scene.camera.half_height == 0) {
        tp_error_set(error, TP_ERROR_INPUT, "the file has no camera, so the model is framed");
        tp_error_locate(error, source, 0);
        report_warning(error);
    }
    const tp_camera camera = model_camera(&self->model, &settings->camera);
    self->view.width = settings->camera.size.width;
    self->view.height = settings->camera.size.height;
    tp_ground_place(&self->ground, &self->model.scene, self->model.bounds,
                    model_up(&self->model, &settings->camera));
    return offscreen_aim(self, &camera, error);
}

bool offscreen_open(offscreen *self, const char *source, const offscreen_settings *settings,
                    offscreen_gpu *shared, tp_error *error)
{
    return load(self, source, settings, shared, error) &&
           (settings->renderer == RENDERER_CPU || offscreen_open_gpu(self, shared, error));
}

void offscreen_close(offscreen *self)
{
    offscreen_gpu_close(&self->own_gpu);
    shading_inputs_close(&self->shading);
    tp_scene_index_free(&self->index);
    model_free(&self->model);
}

const char *offscreen_renderer_name(const offscreen *self)
{
    return self->gpu ? (const char *)glGetString(GL_RENDERER) : "software reference";
}

bool offscreen_complete_style(offscreen *self, style_settings *look, tp_error *error)
{
    const scenery_settings scenery = look->scenery;
    self->ground.has_grid = scenery.grid;
    self->ground.has_shadow = scenery.shadow;
    look->style.ground = scenery.grid || scenery.shadow ? &self->ground : NULL;
    return (!scenery.shadow ||
            tp_ground_cast_shadow(&self->ground, &self->model.scene, look->style.section) ||
            TP_FAIL_MEMORY(error)) &&
           shading_inputs_open(&self->shading, look, error) &&
           shading_inputs_complete(&self->shading, &self->model.scene, &look->style, error);
}

static bool paint_on_cpu(const offscreen *self, const style_settings *look, tp_image *image,
                         tp_frame_stats *stats, tp_error *error)
{
    if (look->scenery.occlusion || tp_section_exists(look->style.section)) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "--%s does not apply to --renderer cpu: expected --renderer gl",
                       look->scenery.occlusion ? "occlusion" : "section");
    }
    return tp_paint(&self->model.scene, &self->view, self->detail, &look->style, look->samples,
                    image, stats, error);
}

bool offscreen_paint(offscreen *self, const style_settings *look, tp_image *image,
                     tp_frame_stats *stats, tp_error *error)
{
    const bool ok = (self->gpu ? tiled_paint : paint_on_cpu)(self, look, image, stats, error);
    if (ok && look->scenery.triad) {
        triad_stamp(&self->view, image);
    }
    return ok;
}

bool offscreen_picture(offscreen *self, const style_settings *look, tp_image *image,
                       tp_frame_stats *stats, tp_error *error)
{
    *image = (tp_image){0};
    if (offscreen_paint(self, look, image, stats, error) &&
        (look->no_legend || legend_stamp(&look->style, image, error))) {
        return true;
    }
    tp_image_free(image);
    return false;
}

bool offscreen_probe(offscreen *self, tp_probe *probe, tp_frame_stats *stats, tp_error *error)
{
    if (self->gpu) {
        return tp_renderer_probe(self->gpu, &self->view, self->detail, probe, stats, error);
    }
    tp_reference *reference = tp_reference_create(&self->model.scene, error);
    if (!reference) {
        return false;
    }
    const bool ok =
        tp_software_probe(reference, &self->view, self->detail, probe, stats, error) &&
        tp_software_probe_curves(reference, &self->view, self->detail, probe, stats, error);
    tp_reference_destroy(reference);
    return ok;
}
