#include "gl/pipeline/pipeline.h"

#include "base/clock.h"
#include "gl/device/projection.h"
#include "gl/pipeline/lattice.h"
#include "gl/pipeline/spaces.h"
#include "patchset/update.h"

#include <stdlib.h>

void tp_pipeline_init(tp_pipeline *pipeline, const tp_driver *driver)
{
    *pipeline = (tp_pipeline){.driver = *driver, .build_set = tp_patch_set_build};
}

static void drop_scene(tp_pipeline *pipeline)
{
    tp_planner_destroy(pipeline->planner);
    tp_control_points_free(&pipeline->mesh);
    tp_patch_set_free(&pipeline->set);
    pipeline->planner = NULL;
    pipeline->scene = NULL;
    tp_plan_free(&pipeline->plan);
    pipeline->is_current = false;
    pipeline->uploaded.plan = NULL;
    tp_resident_free(&pipeline->tiles.resident);
}

void tp_pipeline_free(tp_pipeline *pipeline)
{
    drop_scene(pipeline);
    tp_tile_buffers_free(&pipeline->tiles);
    tp_border_mesh_free(&pipeline->borders);
    tp_material_free(&pipeline->material);
    tp_variant_cache_free(&pipeline->programs);
    tp_counter_free(&pipeline->triangles);
}

void tp_pipeline_free_host_memory(tp_pipeline *pipeline)
{
    tp_planner_destroy(pipeline->planner);
    tp_patch_set_free(&pipeline->set);
    tp_plan_free(&pipeline->plan);
    tp_records_free(&pipeline->tiles.records);
    free(pipeline->tiles.resident.has_net);
    free(pipeline->tiles.resident.trim_roots);
    TP_FREE(pipeline->programs);
}

bool tp_pipeline_set_scene(tp_pipeline *pipeline, const tp_scene *scene, tp_error *error)
{
    drop_scene(pipeline);
    if (pipeline->build_set(&pipeline->set, scene, error) &&
        tp_control_points_upload(&pipeline->mesh, &pipeline->set, &pipeline->driver, error)) {
        pipeline->planner = tp_planner_create(&pipeline->set, error);
    }
    if (pipeline->planner == NULL) {
        drop_scene(pipeline);
        return false;
    }
    pipeline->scene = scene;
    return true;
}

bool tp_pipeline_update(tp_pipeline *pipeline, const tp_point_id *points, size_t count,
                        tp_error *error)
{
    tp_patch_list touched = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        ok = tp_patch_set_update(&pipeline->set, pipeline->scene, points[i], &touched);
    }
    for (size_t i = 0; i < touched.count; i++) {
        tp_planner_update(pipeline->planner, touched.items[i]);
    }
    ok = tp_control_points_update(&pipeline->mesh, &pipeline->set, &touched) && ok;
    tp_resident_forget(&pipeline->tiles.resident, &touched);
    pipeline->is_current = false;
    pipeline->uploaded.plan = NULL;
    TP_FREE(touched);
    return (ok || TP_FAIL_MEMORY(error)) && tp_driver_check("moving points", error);
}

bool tp_pipeline_plan(tp_pipeline *pipeline, const tp_view *view, tp_detail detail, tp_error *error)
{
    if (pipeline->planner == NULL) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the renderer has no scene");
    }
    const tp_view *planned = pipeline->frozen ? &pipeline->frozen_view : view;
    const bool serves = pipeline->is_current && tp_views_are_equal(planned, &pipeline->planned) &&
                        detail.level == pipeline->detail.level &&
                        detail.tolerance == pipeline->detail.tolerance &&
                        detail.spacing == pipeline->detail.spacing;
    pipeline->detail = detail;
    if (!serves) {
        const double start = tp_clock_seconds();
        pipeline->planned = *planned;
        pipeline->uploaded.plan = NULL;
        pipeline->is_current =
            tp_planner_plan(pipeline->planner, planned, detail, &pipeline->plan, error);
        pipeline->times.planning += tp_clock_seconds() - start;
    }
    return pipeline->is_current;
}

bool tp_pipeline_plan_whole(tp_pipeline *pipeline, tp_fineness fineness, tp_error *error)
{
    pipeline->detail = (tp_detail){0};
    pipeline->is_current = false;
    pipeline->uploaded.plan = NULL;
    return tp_planner_plan_whole(pipeline->planner, fineness, &pipeline->plan, error);
}

static bool upload_plan(tp_pipeline *pipeline, const tp_variant *variant, tp_error *error)
{
    const tp_record_request wanted = {
        .scene = pipeline->scene,
        .set = &pipeline->set,
        .plan = &pipeline->plan,
        .with_nets = tp_variant_needs_nets(variant),
        .colours_spans = variant->shade == TP_SHADE_PATCH,
    };
    const tp_record_request *held = &pipeline->uploaded;
    if (held->plan != NULL && held->with_nets >= wanted.with_nets &&
        held->colours_spans == wanted.colours_spans) {
        return true;
    }
    const double start = tp_clock_seconds();
    const bool ok = tp_tiles_upload(&pipeline->tiles, &wanted, &pipeline->driver, error);
    pipeline->times.uploading += tp_clock_seconds() - start;
    pipeline->borders.quad_count = 0;
    pipeline->uploaded = ok ? wanted : (tp_record_request){0};
    return ok;
}

static GLuint use_program(tp_pipeline *pipeline, const tp_view *view, const tp_variant *variant,
                          tp_error *error)
{
    const GLuint program = tp_variant_program(&pipeline->programs, variant, error);
    if (program != 0) {
        glUseProgram(program);
        tp_projection_apply(program, view);
        tp_section_apply(program, view, pipeline->section);
        glUniform1i(glGetUniformLocation(program, "drawn_side"), pipeline->drawn_side);
        tp_spaces_apply(program, view, &pipeline->set, &pipeline->plan);
        tp_material_apply(&pipeline->material, program, pipeline->set.unit);
        tp_control_points_bind(&pipeline->mesh, program);
        tp_lattice_bind(&pipeline->mesh.lattice, &pipeline->set.lattice, program);
    }
    return program;
}

bool tp_pipeline_submit(tp_pipeline *pipeline, const tp_view *view, tp_variant variant,
                        tp_pass_hooks hooks, tp_error *error)
{
    variant.spacing = pipeline->plan.spacing;
    variant.lattice = tp_lattice_exists(&pipeline->set.lattice);
    variant.log_depth = tp_projection_needs_log_depth(view);
    variant.exact_normals = tp_detail_has_exact_normals(pipeline->detail) &&
                            tp_shade_is_lit_by_normal(variant.shade) &&
                            variant.output != TP_OUTPUT_CAPTURE;
    bool ok = upload_plan(pipeline, &variant, error);
    for (size_t i = 0; ok && i < pipeline->tiles.records.batches.count; i++) {
        const tp_batch *batch = &pipeline->tiles.records.batches.items[i];
        variant.family = batch->family;
        variant.local = batch->local;
        variant.of_runs = batch->of_runs;
        variant.trimmed = batch->trimmed && variant.output != TP_OUTPUT_CAPTURE;
        /* The shader's test leaves no room for the width of a line, and a span costs little. */
        variant.cull = !pipeline->plan.culled && !batch->local && batch->family != TP_FAMILY_CURVE;
        const GLuint program = use_program(pipeline, view, &variant, error);
        if (program == 0) {
            return false;
        }
        if (hooks.before != NULL) {
            hooks.before(program, hooks.user);
        }
        tp_tiles_draw(&pipeline->tiles, &pipeline->plan, batch, &variant, program,
                      &pipeline->driver);
        ok = hooks.after == NULL || hooks.after(hooks.user, error);
    }
    return ok;
}

static bool draw_borders(tp_pipeline *pipeline, const tp_view *view, tp_variant of_tiles,
                         tp_error *error)
{
    if (pipeline->plan.borders == NULL || pipeline->plan.borders->quads.count == 0) {
        return true;
    }
    const tp_variant variant = {.output = of_tiles.output,
                                .shade = of_tiles.shade,
                                .fat_border = true,
                                .section = of_tiles.section,
                                .log_depth = tp_projection_needs_log_depth(view)};
    tp_record_request request = pipeline->uploaded;
    request.with_nets = tp_variant_needs_nets(&variant);
    tp_border_mesh *mesh = &pipeline->borders;
    const double start = tp_clock_seconds();
    const bool ok = (mesh->quad_count > 0 && mesh->has_nets >= request.with_nets) ||
                    tp_border_mesh_upload(mesh, &request, &pipeline->driver, error);
    pipeline->times.uploading += tp_clock_seconds() - start;
    const GLuint program = ok ? use_program(pipeline, view, &variant, error) : 0;
    if (program != 0) {
        tp_border_mesh_draw(mesh, program);
    }
    return program != 0;
}

bool tp_pipeline_draw(tp_pipeline *pipeline, const tp_view *view, tp_variant variant,
                      tp_frame_stats *stats, tp_error *error)
{
    glViewportIndexedf(0, 0, 0, (float)view->width, (float)view->height);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LESS);
    glDepthMask(GL_TRUE);
    glDisablei(GL_BLEND, 0);
    glDisable(GL_CULL_FACE);
    if (stats != NULL) {
        tp_counter_begin(&pipeline->triangles);
    }
    const bool drawn = tp_pipeline_submit(pipeline, view, variant, (tp_pass_hooks){0}, error);
    if (stats != NULL) {
        tp_counter_end();
        stats->triangles = tp_counter_read(&pipeline->triangles, !stats->may_lag);
    }
    return drawn && draw_borders(pipeline, view, variant, error) &&
           tp_driver_check("drawing", error);
}
