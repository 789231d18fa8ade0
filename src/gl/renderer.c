#include "gl/renderer.h"

#include "gl/cap.h"
#include "gl/capture.h"
#include "gl/curves.h"
#include "gl/ground.h"
#include "gl/probe.h"
#include "gl/strokes.h"

#include <stdlib.h>

struct tp_renderer {
    tp_pipeline pipeline;
    tp_curves curves;
    tp_stroke_pass *lines;
    tp_ground_pass ground;
    tp_screen_pass caps;
    double pixel_ratio;
};

tp_renderer *tp_renderer_create(tp_error *error)
{
    tp_renderer *renderer = calloc(1, sizeof *renderer);
    if (renderer == NULL) {
        (void)TP_FAIL_MEMORY(error);
        return NULL;
    }
    const tp_driver driver = tp_driver_query();
    tp_pipeline_init(&renderer->pipeline, &driver);
    renderer->pixel_ratio = 1;
    tp_curves_init(&renderer->curves, &driver);
    renderer->lines = tp_stroke_pass_create(error);
    if (renderer->lines == NULL) {
        tp_renderer_destroy(renderer);
        return NULL;
    }
    return renderer;
}

void tp_renderer_destroy(tp_renderer *renderer)
{
    if (renderer != NULL) {
        tp_stroke_pass_destroy(renderer->lines);
        tp_ground_pass_free(&renderer->ground);
        tp_screen_pass_free(&renderer->caps);
        tp_curves_free(&renderer->curves);
        tp_pipeline_free(&renderer->pipeline);
        free(renderer);
    }
}

bool tp_renderer_set_scene(tp_renderer *renderer, const tp_scene *scene, tp_error *error)
{
    tp_overlay_cache_clear(tp_stroke_pass_cache(renderer->lines));
    tp_material_free(&renderer->pipeline.material); /* the next texture may have its address */
    return tp_pipeline_set_scene(&renderer->pipeline, scene, error) &&
           tp_curves_set_scene(&renderer->curves, scene, error);
}

bool tp_renderer_refresh_curves(tp_renderer *renderer, tp_error *error)
{
    const tp_scene *scene = renderer->pipeline.scene;
    tp_overlay_cache_update(tp_stroke_pass_cache(renderer->lines));
    return scene != NULL ? tp_curves_set_scene(&renderer->curves, scene, error)
                         : TP_FAIL(error, TP_ERROR_INPUT, "the renderer has no scene");
}

bool tp_renderer_move_points(tp_renderer *renderer, const tp_point_id *points, size_t count,
                             tp_error *error)
{
    tp_overlay_cache_update(tp_stroke_pass_cache(renderer->lines));
    return tp_pipeline_update(&renderer->pipeline, points, count, error);
}

void tp_renderer_set_pixel_ratio(tp_renderer *renderer, double ratio)
{
    renderer->pixel_ratio = ratio;
}

void tp_renderer_freeze(tp_renderer *renderer, const tp_view *view)
{
    renderer->pipeline.frozen = view != NULL;
    if (view != NULL) {
        renderer->pipeline.frozen_view = *view;
    }
}

static const tp_view *planned_view(const tp_renderer *renderer, const tp_view *view)
{
    return renderer->pipeline.frozen ? &renderer->pipeline.frozen_view : view;
}

bool tp_renderer_draw(tp_renderer *renderer, const tp_view *view, tp_detail detail,
                      const tp_style *style, tp_frame_stats *stats, tp_error *error)
{
    return tp_renderer_draw_part(renderer, view, view, detail, style, stats, error);
}

bool tp_renderer_draw_part(tp_renderer *renderer, const tp_view *whole, const tp_view *part,
                           tp_detail detail, const tp_style *style, tp_frame_stats *stats,
                           tp_error *error)
{
    tp_pipeline *pipeline = &renderer->pipeline;
    tp_material_set(&pipeline->material, style);
    const tp_variant variant = {
        .output = TP_OUTPUT_PICTURE,
        .shade = tp_style_shade(style),
        .wireframe = (style->overlays & (unsigned)TP_OVERLAY_WIREFRAME) != 0,
        .per_sample = style->per_sample && tp_style_suits_samples(style),
        .section = tp_section_exists(style->section),
    };
    pipeline->section = renderer->curves.pipeline.section = style->section;
    const tp_overlay_request overlays =
        tp_overlay_request_of(pipeline->scene, whole, detail, style);
    return tp_pipeline_plan(pipeline, whole, detail, error) &&
           tp_ground_pass_draw(&renderer->ground, part, style, error) &&
           tp_cap_pass_draw(&renderer->caps, pipeline, part, variant, stats, error) &&
           tp_curves_draw(&renderer->curves, part, planned_view(renderer, whole), detail, style,
                          stats, error) &&
           tp_stroke_pass_draw_overlays(renderer->lines, &overlays, part, renderer->pixel_ratio,
                                        error);
}

bool tp_renderer_probe(tp_renderer *renderer, const tp_view *view, tp_detail detail,
                       tp_probe *probe, tp_frame_stats *stats, tp_error *error)
{
    if (!tp_pipeline_plan(&renderer->pipeline, view, detail, error) ||
        !tp_probe_draw(&renderer->pipeline, view, probe, stats, error)) {
        return false;
    }
    const bool ok = tp_curves_probe(&renderer->curves, view, planned_view(renderer, view), detail,
                                    probe, stats, error);
    if (!ok) {
        tp_probe_free(probe);
    }
    return ok;
}

bool tp_renderer_capture(tp_renderer *renderer, const tp_view *view, tp_detail detail,
                         tp_capture *capture, tp_error *error)
{
    return tp_pipeline_plan(&renderer->pipeline, view, detail, error) &&
           tp_capture_draw(&renderer->pipeline, view, capture, error);
}

bool tp_renderer_capture_whole(tp_renderer *renderer, tp_fineness fineness, tp_soup *soup,
                               tp_error *error)
{
    return renderer->pipeline.scene != NULL
               ? tp_capture_whole(&renderer->pipeline, fineness, soup, error)
               : TP_FAIL(error, TP_ERROR_INPUT, "the renderer has no scene");
}

void tp_capture_free(tp_capture *capture)
{
    TP_FREE(capture->vertices);
}

uint64_t tp_renderer_triangles(tp_renderer *renderer)
{
    return tp_counter_read(&renderer->pipeline.triangles, true);
}

tp_host_times tp_renderer_times(const tp_renderer *renderer)
{
    const tp_host_times *surfaces = &renderer->pipeline.times;
    const tp_host_times *curves = &renderer->curves.pipeline.times;
    return (tp_host_times){surfaces->planning + curves->planning,
                           surfaces->uploading + curves->uploading};
}
