#include "workload.h"

#include "app/render/turntable.h"
#include "io/load.h"
#include "measure/bounds.h"
#include "ops/copies.h"
#include "view/framing.h"

#include <cglm/cglm.h>
#include <stdlib.h>
#include <string.h>

enum { FIELD_SIDE = 32, MILLION_SIDE = 177 };

static const tp_camera standard_camera = {
    .eye = {2, -8, 5}, .target = {0.2, 0, 1.4}, .up = {0, 0, 1}, .fov_degrees = 35};

bool arrange_standard(workload *work, tp_error *error)
{
    (void)error;
    work->scene = work->loaded;
    work->camera = standard_camera;
    return true;
}

static bool arrange_copies(workload *work, size_t side, tp_error *error)
{
    if (!tp_scene_copies(&work->field, &work->loaded, side, error)) {
        return false;
    }
    work->scene = work->field;
    /* The field is to be centred on (0, 0, 1.4). Moving the camera instead gives that picture. */
    const tp_vec3 shift =
        tp_sub(tp_box_centre(tp_scene_bounds(&work->field)), (tp_vec3){0, 0, 1.4});
    work->camera = standard_camera;
    work->camera.eye = tp_add(standard_camera.eye, shift);
    work->camera.target = tp_add(standard_camera.target, shift);
    return true;
}

bool arrange_field(workload *work, tp_error *error)
{
    return arrange_copies(work, FIELD_SIDE, error);
}

bool arrange_million(workload *work, tp_error *error)
{
    return arrange_copies(work, MILLION_SIDE, error);
}

/* From above, because from the side a teapot that fills the picture shares it with others. */
bool arrange_alone(workload *work, tp_error *error)
{
    if (!arrange_field(work, error)) {
        return false;
    }
    const size_t middle_copy = (size_t)(FIELD_SIDE + 1) * (FIELD_SIDE / 2);
    work->scene.surfaces.count = work->loaded.surfaces.count;
    work->scene.surfaces.items += middle_copy * work->loaded.surfaces.count;
    work->scene.patch_count = work->loaded.patch_count;

    const tp_box box = tp_scene_bounds(&work->scene);
    const double distance = tp_length(tp_sub(standard_camera.eye, standard_camera.target));
    const double half_height = 1.04 * (box.max.y - box.min.y) / 2;
    work->camera = (tp_camera){.eye = tp_add(tp_box_centre(box), (tp_vec3){0, 0, distance}),
                               .target = tp_box_centre(box),
                               .up = {0, 1, 0},
                               .fov_degrees = atan(half_height / distance) * 360 / TP_PI};
    return true;
}

bool arrange_zoomed(workload *work, tp_error *error)
{
    const bool ok = arrange_alone(work, error);
    work->scene = work->field;
    return ok;
}

bool arrange_framed(workload *work, tp_error *error)
{
    arrange_standard(work, error);
    if (tp_length(work->scene.up) > 0) {
        work->camera.up = work->scene.up;
    }
    work->camera.left_handed = work->scene.left_handed;
    tp_camera_frame(&work->camera, &work->scene, (tp_vec3){0, 0, 0}, (double)WIDTH / HEIGHT);
    return true;
}

static void fill_matrices(workload *work)
{
    const tp_view *view = &work->view;
    const tp_vec3 rows[] = {view->right, view->up, tp_scale(view->forward, -1)};
    mat4 eye_from_model = GLM_MAT4_IDENTITY_INIT;
    for (size_t i = 0; i < TP_COUNT(rows); i++) {
        eye_from_model[0][i] = (float)rows[i].x;
        eye_from_model[1][i] = (float)rows[i].y;
        eye_from_model[2][i] = (float)rows[i].z;
        eye_from_model[3][i] = (float)-tp_dot(rows[i], view->eye);
    }
    mat4 clip_from_eye, clip_from_model;
    glm_perspective(glm_rad((float)work->camera.fov_degrees), (float)WIDTH / HEIGHT,
                    (float)view->near, (float)view->far, clip_from_eye);
    glm_mat4_mul(clip_from_eye, eye_from_model, clip_from_model);
    memcpy(work->eye_from_model, eye_from_model, sizeof(mat4));
    memcpy(work->clip_from_eye, clip_from_eye, sizeof(mat4));
    memcpy(work->clip_from_model, clip_from_model, sizeof(mat4));
}

/* Returns whether the patch is off the picture. */
static bool fill_net(const workload *work, const tp_patch *patch, bezier_net *net)
{
    tp_box on_screen = tp_box_empty();
    for (int i = 0; i < NET_POINTS; i++) {
        const tp_vec3 in_set = tp_affine(tp_patch_bezier_point(&work->set, patch, i));
        const tp_vec3 point = tp_add(work->set.origin, tp_scale(in_set, work->set.unit));
        net->points[i][0] = (float)point.x;
        net->points[i][1] = (float)point.y;
        net->points[i][2] = (float)point.z;
        const tp_pixel pixel = tp_view_project(&work->view, tp_view_to_eye(&work->view, point));
        on_screen = tp_box_with(on_screen, (tp_vec3){pixel.x, pixel.y, 0});
    }
    return on_screen.max.x < 0 || on_screen.min.x > WIDTH || on_screen.max.y < 0 ||
           on_screen.min.y > HEIGHT;
}

static bool fill_nets(workload *work, const char *source, tp_error *error)
{
    if (work->set.patches.count == 0) {
        return TP_FAIL(error, TP_ERROR_INPUT, "%s has no surface", source);
    }
    work->nets = calloc(work->set.patches.count, sizeof *work->nets);
    if (!work->nets) {
        return TP_FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < work->set.patches.count; i++) {
        const tp_patch *patch = &work->set.patches.items[i];
        if (patch->degree[TP_U] != 3 || patch->degree[TP_V] != 3 ||
            work->scene.surfaces.items[patch->surface].rational) {
            return TP_FAIL(error, TP_ERROR_INPUT,
                           "%s: not every peer can draw patch %zu; expected bicubic patches "
                           "without weights",
                           source, i);
        }
        work->worth_culling |= fill_net(work, patch, &work->nets[i]);
    }
    return true;
}

bool workload_turn(workload *work, size_t steps, tp_error *error)
{
    /* So little that the errors and the settings, which are of the first view, still hold. */
    const double degrees_per_step = 0.02;
    const tp_camera turned = turntable_turn(&work->camera, (double)steps * degrees_per_step / 360);
    if (steps == 0) {
        work->bounds = tp_scene_bounds(&work->scene);
    }
    if (!tp_view_make(&work->view, &turned, work->bounds, WIDTH, HEIGHT, error)) {
        return false;
    }
    fill_matrices(work);
    return true;
}

bool workload_open(workload *work, const char *source, workload_arranger *arrange, tp_error *error)
{
    *work = (workload){0};
    if (!tp_load(&work->loaded, source, NULL, NULL, error) || !arrange(work, error) ||
        !workload_turn(work, 0, error) || !tp_patch_set_build(&work->set, &work->scene, error) ||
        !fill_nets(work, source, error)) {
        return false;
    }
    work->reference = tp_reference_create(&work->scene, error);
    return work->reference != NULL;
}

void workload_close(workload *work)
{
    tp_reference_destroy(work->reference);
    free(work->nets);
    tp_patch_set_free(&work->set);
    tp_scene_clear(&work->field);
    tp_scene_clear(&work->loaded);
}
