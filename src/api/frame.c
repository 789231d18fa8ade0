#include "api/frame.h"

#include "api/arguments.h"
#include "api/matrices.h"
#include "view/framing.h"

#include <string.h>

enum { LARGEST_SIDE = 65536, WIDEST_LINE = 100 };

static bool read_camera(tp_camera *camera, const tp_draw_params *params, const tp_scene *scene,
                        tp_error *error)
{
    *camera = (tp_camera){.fov_degrees = params->fov_degrees != 0 ? params->fov_degrees : 35,
                          .ortho = params->ortho,
                          .left_handed = scene->left_handed};
    if (!tp_read_vector("the eye", params->eye, &camera->eye, error) ||
        !tp_read_vector("the target", params->target, &camera->target, error) ||
        !tp_read_vector("up", params->up, &camera->up, error) ||
        !tp_check_between("the field of view", camera->fov_degrees, 0.001, 179, error)) {
        return false;
    }
    const bool up_is_free = tp_length(camera->up) == 0;
    if (up_is_free) {
        camera->up = tp_length(scene->up) > 0 ? scene->up : (tp_vec3){0, 0, 1};
    }
    if (tp_length(camera->eye) == 0 && tp_length(camera->target) == 0) {
        tp_camera_frame(camera, scene, (tp_vec3){0, 0, 0}, (double)params->width / params->height);
    }
    const tp_vec3 sight = tp_normalise(tp_sub(camera->target, camera->eye));
    if (up_is_free && tp_length(tp_cross(sight, tp_normalise(camera->up))) < 1e-6) {
        camera->up = fabs(sight.y) < 0.9 ? (tp_vec3){0, 1, 0} : (tp_vec3){0, 0, 1};
    }
    return true;
}

static bool read_planes(tp_view *view, const tp_draw_params *params, tp_error *error)
{
    if (params->near_plane == 0 && params->far_plane == 0) {
        return true;
    }
    /* The shaders hold depths, and their ratio, in floats. */
    const double most = 1e15 * view->distance;
    const double least = view->ortho ? -most : 1e-15 * view->distance;
    view->near = params->near_plane;
    view->far = params->far_plane;
    return tp_check_between("the near plane", view->near, least, most, error) &&
           tp_check_between("the far plane", view->far, least, most, error) &&
           (view->near < view->far ||
            TP_FAIL(error, TP_ERROR_INPUT,
                    "the far plane is at %g, expected it beyond the near one", view->far));
}

static bool read_detail(tp_detail *detail, const tp_draw_params *params, tp_error *error)
{
    *detail = (tp_detail){.level = params->level,
                          .tolerance = params->tolerance != 0 ? params->tolerance : 0.5};
    if (params->normals != NULL && strcmp(params->normals, "blended") != 0) {
        detail->normals = TP_NORMALS_EXACT;
        if (strcmp(params->normals, "exact") != 0) {
            return TP_FAIL(error, TP_ERROR_INPUT,
                           "the normals are '%.100s', expected blended or exact", params->normals);
        }
    }
    if (params->level != 0 && params->tolerance != 0) {
        return TP_FAIL(error, TP_ERROR_INPUT, "level and tolerance conflict, expected one of them");
    }
    return params->level != 0
               ? tp_check_between("the level", detail->level, 1, TP_MAX_LEVEL, error)
               : tp_check_between("the tolerance", detail->tolerance, 0.05, 1000, error);
}

static bool read_style(tp_style *style, const tp_draw_params *params, tp_error *error)
{
    *style = (tp_style){.overlays = params->wireframe ? TP_OVERLAY_WIREFRAME : 0,
                        .curvature_range = params->curvature_range,
                        .line_width = params->line_width};
    while (params->shade != NULL && style->shade < TP_SHADE_COUNT &&
           strcmp(params->shade, tp_shade_name(style->shade)) != 0) {
        style->shade++;
    }
    if (style->shade == TP_SHADE_COUNT || tp_shade_needs_texture(style->shade)) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the library has no shading mode '%.100s'",
                       params->shade);
    }
    return tp_check_between("the line width", style->line_width, 0, WIDEST_LINE, error) &&
           tp_check_between("the curvature range", style->curvature_range, 0, TP_LARGEST_NUMBER,
                            error);
}

static void write_matrix(const tp_view *view, double matrix[16])
{
    const double depth = view->far - view->near;
    const double sum = view->far + view->near;
    /* Each row is a factor times one coordinate of eye space, plus a constant. */
    const struct {
        tp_vec3 axis;
        double factor, constant;
    } rows[4] = {
        {view->right, 2 * view->focal / view->width, 0},
        {view->up, 2 * view->focal / view->height, 0},
        {view->forward, (view->ortho ? 2 : sum) / depth,
         -(view->ortho ? sum : 2 * view->far * view->near) / depth},
        {view->forward, !view->ortho, view->ortho},
    };
    for (size_t i = 0; i < 4; i++) {
        const tp_vec3 axis = tp_scale(rows[i].axis, rows[i].factor);
        matrix[i] = axis.x;
        matrix[4 + i] = axis.y;
        matrix[8 + i] = axis.z;
        matrix[12 + i] = rows[i].constant - tp_dot(axis, view->eye);
    }
}

static bool read_view(tp_frame_request *frame, const tp_draw_params *params, const tp_scene *scene,
                      tp_box bounds, tp_scene_index *index, tp_error *error)
{
    if (params->projection_matrix != NULL) {
        tp_matrices_multiply(params, frame->matrix);
        return tp_matrices_read(&frame->view, &frame->stretch, params, bounds, error);
    }
    if (params->model_matrix != NULL || params->view_matrix != NULL) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "there is a model or view matrix, expected a projection matrix too");
    }
    tp_camera camera;
    frame->stretch = tp_identity;
    if (!read_camera(&camera, params, scene, error) ||
        !tp_view_make_uncut(&frame->view, &camera, scene, bounds, index,
                            (const int[]){params->width, params->height}, error) ||
        !read_planes(&frame->view, params, error)) {
        return false;
    }
    write_matrix(&frame->view, frame->matrix);
    return true;
}

bool tp_frame_read(tp_frame_request *frame, const tp_draw_params *params, const tp_scene *scene,
                   tp_box bounds, tp_scene_index *index, tp_error *error)
{
    tp_draw_params given;
    if (!tp_params_read(&given, params, TP_LAYOUT(tp_draw_params, level), error)) {
        return false;
    }
    frame->placement = (tp_placement){given.x, given.y, given.linear_light};
    return tp_check_between("the width", given.width, 1, LARGEST_SIDE, error) &&
           tp_check_between("the height", given.height, 1, LARGEST_SIDE, error) &&
           tp_check_between("x", given.x, -LARGEST_SIDE, LARGEST_SIDE, error) &&
           tp_check_between("y", given.y, -LARGEST_SIDE, LARGEST_SIDE, error) &&
           read_detail(&frame->detail, &given, error) && read_style(&frame->style, &given, error) &&
           read_view(frame, &given, scene, bounds, index, error);
}
