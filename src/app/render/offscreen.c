#include "app/render/offscreen.h"

#include "app/render/legend.h"
#include "app/render/tiled.h"
#include "software/curves.h"
#include "software/paint.h"
#include "software/tiles.h"

#include <epoxy/gl.h>
#include <stdlib.h>

bool stage_open_gpu(stage *set, tp_error *error)
{
    set->context = headless_open(error);
    set->gpu = set->context ? tp_renderer_create(error) : NULL;
    return set->gpu && tp_renderer_set_scene(set->gpu, &set->model.scene, error);
}

bool stage_load(stage *set, const char *source, const stage_settings *settings, tp_error *error)
{
    *set = (stage){.detail = settings->detail, .tile = settings->tile};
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

bool stage_open(stage *set, const char *source, const stage_settings *settings, tp_error *error)
{
    return stage_load(set, source, settings, error) &&
           (settings->renderer == RENDERER_CPU || stage_open_gpu(set, error));
}

void stage_close(stage *set)
{
    if (set->gpu) {
        tp_renderer_destroy(set->gpu);
    }
    if (set->context) {
        headless_close(set->context);
    }
    palette_close(&set->colours);
    model_free(&set->model);
}

const char *stage_renderer_name(const stage *set)
{
    return set->gpu ? (const char *)glGetString(GL_RENDERER) : "software reference";
}

bool stage_dress(stage *set, style_settings *look, tp_error *error)
{
    return palette_open(&set->colours, look, error) &&
           palette_complete(&set->colours, &set->model.scene, &look->style, error);
}

bool stage_paint(stage *set, const style_settings *look, tp_image *image, tp_frame_stats *stats,
                 tp_error *error)
{
    if (!set->gpu) {
        return tp_paint(&set->model.scene, &set->view, set->detail, &look->style, look->samples,
                        image, stats, error);
    }
    return mosaic_paint(set, look, image, stats, error);
}

bool stage_picture(stage *set, const style_settings *look, tp_image *image, tp_frame_stats *stats,
                   tp_error *error)
{
    *image = (tp_image){0};
    if (stage_paint(set, look, image, stats, error) &&
        (look->no_legend || legend_stamp(&look->style, image, error))) {
        return true;
    }
    free(image->rgba);
    *image = (tp_image){0};
    return false;
}

bool stage_probe(stage *set, tp_probe *probe, tp_frame_stats *stats, tp_error *error)
{
    if (set->gpu) {
        return tp_renderer_probe(set->gpu, &set->view, set->detail, probe, stats, error);
    }
    tp_reference *reference = tp_reference_create(&set->model.scene, error);
    if (!reference) {
        return false;
    }
    const bool ok =
        tp_reference_probe(reference, &set->view, set->detail, probe, stats, error) &&
        tp_reference_probe_curves(reference, &set->view, set->detail, probe, stats, error);
    tp_reference_destroy(reference);
    return ok;
}
