#include "app/render/offscreen.h"

#include "app/render/legend.h"
#include "app/render/tiled.h"
#include "software/curves.h"
#include "software/paint.h"
#include "software/tiles.h"

#include <epoxy/gl.h>
#include <stdlib.h>

bool offscreen_open_gpu(offscreen *set, tp_error *error)
{
    set->context = headless_open(error);
    set->gpu = set->context ? tp_renderer_create(error) : NULL;
    return set->gpu && tp_renderer_set_scene(set->gpu, &set->model.scene, error);
}

bool offscreen_load(offscreen *set, const char *source, const offscreen_settings *settings,
                    tp_error *error)
{
    *set = (offscreen){.detail = settings->detail, .tile = settings->tile};
    if (settings->renderer == RENDERER_CPU && set->detail.spacing != TP_SPACING_EQUAL) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "--spacing does not apply to --renderer cpu, which divides edges equally");
    }
    if (!model_load(&set->model, source, &settings->input, error) ||
        !model_multiply(&set->model, settings->copies, &settings->camera, error)) {
        return false;
    }
    const tp_camera camera = model_camera(&set->model, &settings->camera);
    const picture_size size = settings->camera.size;
    return tp_view_make(&set->view, &camera, set->model.bounds, size.width, size.height, error);
}

bool offscreen_open(offscreen *set, const char *source, const offscreen_settings *settings,
                    tp_error *error)
{
    return offscreen_load(set, source, settings, error) &&
           (settings->renderer == RENDERER_CPU || offscreen_open_gpu(set, error));
}

void offscreen_close(offscreen *set)
{
    if (set->gpu) {
        tp_renderer_destroy(set->gpu);
    }
    if (set->context) {
        headless_close(set->context);
    }
    shading_inputs_close(&set->colours);
    model_free(&set->model);
}

const char *offscreen_renderer_name(const offscreen *set)
{
    return set->gpu ? (const char *)glGetString(GL_RENDERER) : "software reference";
}

bool offscreen_complete_style(offscreen *set, style_settings *look, tp_error *error)
{
    return shading_inputs_open(&set->colours, look, error) &&
           shading_inputs_complete(&set->colours, &set->model.scene, &look->style, error);
}

bool offscreen_paint(offscreen *set, const style_settings *look, tp_image *image,
                     tp_frame_stats *stats, tp_error *error)
{
    if (!set->gpu) {
        return tp_paint(&set->model.scene, &set->view, set->detail, &look->style, look->samples,
                        image, stats, error);
    }
    return tiled_paint(set, look, image, stats, error);
}

bool offscreen_picture(offscreen *set, const style_settings *look, tp_image *image,
                       tp_frame_stats *stats, tp_error *error)
{
    *image = (tp_image){0};
    if (offscreen_paint(set, look, image, stats, error) &&
        (look->no_legend || legend_stamp(&look->style, image, error))) {
        return true;
    }
    tp_image_free(image);
    return false;
}

bool offscreen_probe(offscreen *set, tp_probe *probe, tp_frame_stats *stats, tp_error *error)
{
    if (set->gpu) {
        return tp_renderer_probe(set->gpu, &set->view, set->detail, probe, stats, error);
    }
    tp_reference *reference = tp_reference_create(&set->model.scene, error);
    if (!reference) {
        return false;
    }
    const bool ok =
        tp_software_probe(reference, &set->view, set->detail, probe, stats, error) &&
        tp_software_probe_curves(reference, &set->view, set->detail, probe, stats, error);
    tp_reference_destroy(reference);
    return ok;
}
