#include "gl/cap.h"

#include "gl/device/projection.h"

static bool shows_caps(const tp_pipeline *pipeline, const tp_view *view)
{
    const tp_section section = pipeline->section;
    const bool faces_cut = view->ortho ? tp_dot(section.normal, view->forward) < 0
                                       : tp_section_height(section, view->eye) > 0;
    return faces_cut && tp_scene_is_solid(pipeline->scene);
}

static bool move_to_plane(tp_screen_pass *pass, const tp_view *view, tp_section section,
                          tp_error *error)
{
    if (!tp_screen_pass_build(pass, TP_PASS_CAP, error)) {
        return false;
    }
    glUseProgram(pass->program);
    tp_projection_apply(pass->program, view);
    tp_section_apply(pass->program, view, section);
    glUniform1i(glGetUniformLocation(pass->program, "uses_log_depth"),
                tp_projection_needs_log_depth(view));
    glStencilFunc(GL_EQUAL, 1, 1);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    tp_screen_pass_draw(pass);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    return true;
}

bool tp_cap_pass_draw(tp_screen_pass *pass, tp_pipeline *pipeline, const tp_view *view,
                      tp_variant variant, tp_frame_stats *stats, tp_error *error)
{
    pipeline->drawn_side = shows_caps(pipeline, view);
    if (!tp_pipeline_draw(pipeline, view, variant, stats, error)) {
        return false;
    }
    if (pipeline->drawn_side == 0) {
        return true;
    }
    pipeline->drawn_side = -1;
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_ALWAYS, 1, 1);
    glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    const bool ok = tp_pipeline_draw(pipeline, view, variant, NULL, error) &&
                    move_to_plane(pass, view, pipeline->section, error);
    glDisable(GL_STENCIL_TEST);
    return ok;
}
