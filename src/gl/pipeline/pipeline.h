/* The way from a scene to tessellated triangles, which pictures, probes and captures share. */
#ifndef TP_GL_PIPELINE_PIPELINE_H
#define TP_GL_PIPELINE_PIPELINE_H

#include "gl/device/counter.h"
#include "gl/pipeline/border_mesh.h"
#include "gl/pipeline/material.h"
#include "gl/pipeline/tiles.h"
#include "plan/planner.h"

typedef struct {
    tp_driver driver;
    tp_variant_cache programs;
    tp_tile_buffers tiles;
    tp_border_mesh borders;
    tp_material material;
    tp_counter triangles;

    /* Of the surfaces, unless it is replaced before a scene is set. */
    bool (*build_set)(tp_patch_set *set, const tp_scene *scene, tp_error *error);
    const tp_scene *scene;
    tp_patch_set set;
    tp_control_points mesh;
    tp_planner *planner;
    tp_plan plan;
    tp_view planned;
    tp_detail detail; /* of the plan */
    bool is_current;  /* the plan is of the scene as it is, and may serve its view again */
    tp_record_request uploaded; /* what the tile buffers hold; it has no plan when they are stale */
    tp_host_times times;
    bool frozen; /* plans are for `frozen_view`, whichever view is drawn */
    tp_view frozen_view;
    tp_section section;
    int drawn_side; /* as in glsl/surface.frag */
} tp_pipeline;

void tp_pipeline_init(tp_pipeline *pipeline, const tp_driver *driver);
void tp_pipeline_free(tp_pipeline *pipeline);

/* In place of that, when the context has gone. */
void tp_pipeline_free_host_memory(tp_pipeline *pipeline);

/* On failure the pipeline has no scene. */
bool tp_pipeline_set_scene(tp_pipeline *pipeline, const tp_scene *scene, tp_error *error);

/* See tp_renderer_move_points. */
bool tp_pipeline_update(tp_pipeline *pipeline, const tp_point_id *points, size_t count,
                        tp_error *error);

bool tp_pipeline_plan(tp_pipeline *pipeline, const tp_view *view, tp_detail detail,
                      tp_error *error);

/* The same for the whole model. See tp_planner_plan_whole. */
bool tp_pipeline_plan_whole(tp_pipeline *pipeline, tp_fineness fineness, tp_error *error);

/* What a pass does round the draws of each program. Either function may be NULL. */
typedef struct {
    void (*before)(GLuint program, const void *user);
    bool (*after)(const void *user, tp_error *error);
    const void *user;
} tp_pass_hooks;

/* Draws the plan in the GL state that the caller has set. The plan and the view complete `variant`.
 */
bool tp_pipeline_submit(tp_pipeline *pipeline, const tp_view *view, tp_variant variant,
                        tp_pass_hooks hooks, tp_error *error);

/* Draws the whole plan into the bound framebuffer, with the depth test. `stats` may be NULL. */
bool tp_pipeline_draw(tp_pipeline *pipeline, const tp_view *view, tp_variant variant,
                      tp_frame_stats *stats, tp_error *error);

#endif
