/* The way from a scene to tessellated triangles, which pictures, probes and captures share. */
#ifndef TP_GL_PIPELINE_PIPELINE_H
#define TP_GL_PIPELINE_PIPELINE_H

#include "gl/pipeline/material.h"
#include "gl/pipeline/tiles.h"

typedef struct {
    tp_driver driver;
    tp_variant_cache programs;
    tp_tile_stream stream;
    tp_material material;
    GLuint triangle_query;

    /* Of the surfaces, unless it is replaced before a scene is set. */
    bool (*build_set)(tp_patch_set *set, const tp_scene *scene, tp_error *error);
    const tp_scene *scene;
    tp_patch_set set;
    tp_control_points mesh;
    tp_planner *planner;
    tp_plan plan;
    bool frozen; /* plans are for `frozen_view`, whichever view is drawn */
    tp_view frozen_view;
} tp_pipeline;

void tp_pipeline_init(tp_pipeline *pipeline);
void tp_pipeline_free(tp_pipeline *pipeline);

/* On failure the pipeline has no scene. */
bool tp_pipeline_set_scene(tp_pipeline *pipeline, const tp_scene *scene, tp_error *error);

/* See tp_renderer_move_points. */
bool tp_pipeline_update(tp_pipeline *pipeline, const tp_point_id *points, size_t count,
                        tp_error *error);

bool tp_pipeline_plan(tp_pipeline *pipeline, const tp_view *view, tp_detail detail,
                      tp_error *error);

/* Whether the plan has a tile of this family. */
bool tp_pipeline_has(const tp_pipeline *pipeline, tp_family family);

/* Completes `variant` from the plan and the view, and puts its program to use for `pass`. */
bool tp_pipeline_prepare(tp_pipeline *pipeline, const tp_view *view, tp_variant *variant,
                         tp_tile_pass *pass, tp_error *error);

/* Draws the whole plan into the bound framebuffer, with the depth test. `stats` may be NULL. */
bool tp_pipeline_draw(tp_pipeline *pipeline, const tp_view *view, tp_variant variant,
                      tp_frame_stats *stats, tp_error *error);

#endif
