#include "gl/pipeline/pipeline.h"

#include "gl/device/projection.h"
#include "gl/pipeline/lattice.h"
#include "patchset/update.h"

#include <cglm/cglm.h>
#include <stdlib.h>

void tp_pipeline_init(tp_pipeline *pipeline)
{
    *pipeline = (tp_pipeline){.driver = tp_driver_query(), .build_set = tp_patch_set_build};
    glGenQueries(1, &pipeline->triangle_query);
}

static void drop_scene(tp_pipeline *pipeline)
{
    tp_planner_destroy(pipeline->planner);
    tp_control_points_free(&pipeline->mesh);
    tp_patch_set_free(&pipeline->set);
    pipeline->planner = NULL;
    pipeline->scene = NULL;
    pipeline->plan.tiles.count = 0;
}

void tp_pipeline_free(tp_pipeline *pipeline)
{
    drop_scene(pipeline);
    tp_plan_free(&pipeline->plan);
    tp_tile_stream_free(&pipeline->stream);
    tp_material_free(&pipeline->material);
    tp_variant_cache_free(&pipeline->programs);
    glDeleteQueries(1, &pipeline->triangle_query);
}

bool tp_pipeline_set_scene(tp_pipeline *pipeline, const tp_scene *scene, tp_error *error)
{
    drop_scene(pipeline);
    if (pipeline->build_set(&pipeline->set, scene, error) &&
        tp_control_points_upload(&pipeline->mesh, &pipeline->set, &pipeline->driver, error)) {
        pipeline->planner = tp_planner_create(&pipeline->set, pipeline->driver.limits, error);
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
        tp_control_points_update(&pipeline->mesh, &pipeline->set,
                                 &pipeline->set.patches.items[touched.items[i]]);
        tp_planner_update(pipeline->planner, touched.items[i]);
    }
    TP_FREE(touched);
    return (ok || TP_FAIL_MEMORY(error)) && tp_driver_check("moving points", error);
}

bool tp_pipeline_plan(tp_pipeline *pipeline, const tp_view *view, tp_detail detail, tp_error *error)
{
    if (pipeline->planner == NULL) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the renderer has no scene");
    }
    const tp_view *planned = pipeline->frozen ? &pipeline->frozen_view : view;
    return tp_planner_plan(pipeline->planner, planned, detail, &pipeline->plan, error);
}

bool tp_pipeline_has(const tp_pipeline *pipeline, tp_family family)
{
    for (size_t i = 0; i < pipeline->plan.tiles.count; i++) {
        const uint32_t patch = pipeline->plan.tiles.items[i].patch;
        if (tp_family_of(&pipeline->set.patches.items[patch]) == family) {
            return true;
        }
    }
    return false;
}

static void set_camera(GLuint program, const tp_view *view, const tp_patch_set *set, bool doubles)
{
    const tp_vec3 eye = tp_eye_space_make(view, set, 0).eye;
    const double scale = set->unit / tp_projection_unit(view);
    const tp_vec3 axes[3] = {view->right, view->up, view->forward};
    double exact[16] = {[15] = 1};
    mat4 rounded = GLM_MAT4_IDENTITY_INIT;
    mat3 rotation;
    for (size_t row = 0; row < 3; row++) {
        const double axis[4] = {axes[row].x, axes[row].y, axes[row].z, -tp_dot(axes[row], eye)};
        for (size_t column = 0; column < 4; column++) {
            exact[4 * column + row] = scale * axis[column];
            rounded[column][row] = (float)exact[4 * column + row];
        }
        for (size_t column = 0; column < 3; column++) {
            rotation[column][row] = (float)axis[column];
        }
    }
    glUniformMatrix3fv(glGetUniformLocation(program, "eye_from_model"), 1, GL_FALSE, rotation[0]);
    const GLint location = glGetUniformLocation(program, "eye_from_set");
    if (doubles) {
        glUniformMatrix4dv(location, 1, GL_FALSE, exact);
    } else {
        glUniformMatrix4fv(location, 1, GL_FALSE, rounded[0]);
    }
}

bool tp_pipeline_prepare(tp_pipeline *pipeline, const tp_view *view, tp_variant *variant,
                         tp_tile_pass *pass, tp_error *error)
{
    variant->spacing = pipeline->plan.spacing;
    /* The shader's test leaves no room for the width of a line, and a span costs little. */
    variant->cull = !pipeline->plan.culled && variant->family != TP_FAMILY_CURVE;
    variant->lattice = tp_lattice_exists(&pipeline->set.lattice);
    variant->doubles = pipeline->plan.needs_doubles;
    variant->log_depth = tp_projection_needs_log_depth(view);
    const GLuint program = tp_variant_program(&pipeline->programs, variant, error);
    if (program == 0) {
        return false;
    }
    glUseProgram(program);
    tp_projection_apply(program, view);
    set_camera(program, view, &pipeline->set, variant->doubles);
    tp_material_apply(&pipeline->material, program, pipeline->set.unit);
    tp_control_points_bind(&pipeline->mesh, program);
    tp_lattice_bind(&pipeline->mesh.lattice, &pipeline->set.lattice, program);
    *pass = (tp_tile_pass){pipeline->scene,   &pipeline->set, &pipeline->plan,
                           &pipeline->driver, variant,        program};
    return true;
}

static bool draw_families(tp_pipeline *pipeline, const tp_view *view, tp_variant variant,
                          tp_error *error)
{
    for (variant.family = 0; variant.family < TP_FAMILY_COUNT; variant.family++) {
        tp_tile_pass pass;
        if (tp_pipeline_has(pipeline, variant.family) &&
            !(tp_pipeline_prepare(pipeline, view, &variant, &pass, error) &&
              tp_tiles_draw(&pipeline->stream, &pass, error))) {
            return false;
        }
    }
    return true;
}

bool tp_pipeline_draw(tp_pipeline *pipeline, const tp_view *view, tp_variant variant,
                      tp_frame_stats *stats, tp_error *error)
{
    glViewport(0, 0, view->width, view->height);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LESS);
    glDepthMask(GL_TRUE);
    glDisable(GL_BLEND);
    glDisable(GL_CULL_FACE);
    if (stats != NULL) {
        glBeginQuery(GL_PRIMITIVES_GENERATED, pipeline->triangle_query);
    }
    const bool drawn = draw_families(pipeline, view, variant, error);
    if (stats != NULL) {
        glEndQuery(GL_PRIMITIVES_GENERATED);
        glGetQueryObjectui64v(pipeline->triangle_query, GL_QUERY_RESULT, &stats->triangles);
    }
    return drawn && tp_driver_check("drawing", error);
}
