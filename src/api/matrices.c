/* OpenGL's columns are the rows of a tp_matrix, so the numbers lie in the same order. */
#include "api/matrices.h"

#include "api/arguments.h"
#include "scene/transform.h"

#include <string.h>

static tp_matrix matrix_of(const double *numbers)
{
    tp_matrix matrix = tp_identity;
    if (numbers != NULL) {
        memcpy(matrix.at, numbers, sizeof matrix.at);
    }
    return matrix;
}

static tp_matrix eye_from_model(const tp_draw_params *params)
{
    const tp_matrix model = matrix_of(params->model_matrix), view = matrix_of(params->view_matrix);
    return tp_matrix_product(&model, &view);
}

void tp_matrices_multiply(const tp_draw_params *params, double product[16])
{
    const tp_matrix first = eye_from_model(params),
                    projection = matrix_of(params->projection_matrix);
    const tp_matrix all = tp_matrix_product(&first, &projection);
    memcpy(product, all.at, sizeof all.at);
}

static bool check_numbers(const tp_matrix *placing, const tp_matrix *projection, tp_error *error)
{
    for (int i = 0; i < 16; i++) {
        if (!tp_check_between("an entry of the matrices", placing->at[i / 4][i % 4], -1e30, 1e30,
                              error) ||
            !tp_check_between("an entry of the projection", projection->at[i / 4][i % 4], -1e30,
                              1e30, error)) {
            return false;
        }
    }
    const double(*m)[4] = placing->at, (*p)[4] = projection->at;
    if (m[0][3] != 0 || m[1][3] != 0 || m[2][3] != 0 || fabs(m[3][3] - 1) > 1e-6) {
        return TP_FAIL(
            error, TP_ERROR_INPUT,
            "the model or view matrix has a perspective, expected a last row of 0 0 0 1");
    }
    const bool is_perspective =
        p[2][3] != 0 && p[3][3] == 0 && p[3][0] == 0 && p[3][1] == 0 && p[3][2] != 0;
    const bool is_parallel = p[2][3] == 0 && p[3][3] > 0 && p[2][2] != 0;
    return (p[0][2] == 0 && p[1][2] == 0 && p[0][3] == 0 && p[1][3] == 0 &&
            (is_perspective || is_parallel)) ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "the projection matrix is of neither glFrustum's form nor glOrtho's");
}

/* Sets the centre and the planes, and gives the matrix from the caller's eye space to one that has
 * square pixels and z ahead. */
static bool read_projection(tp_view *view, const tp_matrix *projection, tp_matrix *squared,
                            tp_error *error)
{
    const double(*p)[4] = projection->at;
    view->ortho = p[2][3] == 0;
    const double w = view->ortho ? p[3][3] : fabs(p[2][3]);
    const double ahead = copysign(1, view->ortho ? p[2][2] : p[2][3]);
    const double halves[2] = {view->width / (2 * w), view->height / (2 * w)};
    const double *shift = view->ortho ? p[3] : p[2];
    view->centre_x = view->width / 2.0 + halves[0] * shift[0] * (view->ortho ? 1 : ahead);
    view->centre_y = view->height / 2.0 - halves[1] * shift[1] * (view->ortho ? 1 : ahead);
    view->focal = halves[1] * hypot(p[0][1], p[1][1]);
    *squared = (tp_matrix){.at[2][2] = ahead, .at[3][3] = 1};
    for (int i = 0; i < (view->ortho ? 6 : 4); i++) {
        squared->at[i / 2][i % 2] = halves[i % 2] * p[i / 2][i % 2] / view->focal;
    }
    const double slope = ahead * p[2][2] / w, offset = p[3][2] / w;
    view->near = view->ortho ? (-1 - offset) / slope : -offset / (slope + 1);
    view->far = view->ortho         ? (1 - offset) / slope
                : slope > 1 + 1e-12 ? -offset / (slope - 1)
                                    : 1e12 * view->near;
    return (view->near < view->far && (view->ortho || (view->near > 0 && slope > 0.99))) ||
           TP_FAIL(
               error, TP_ERROR_INPUT,
               "the projection has no near plane before a far one, expected depths from -1 to 1");
}

/* Gram and Schmidt: the linear part is `stretch`, times a scale, times the orthonormal `turn`. */
static double factorise(const tp_matrix *matrix, tp_matrix *stretch, tp_vec3 turn[3])
{
    *stretch = tp_identity;
    double scale = 0;
    for (int i = 0; i < 3; i++) {
        tp_vec3 row = {matrix->at[i][0], matrix->at[i][1], matrix->at[i][2]};
        scale = i == 0 ? tp_length(row) : scale;
        for (int k = 0; k < i; k++) {
            stretch->at[i][k] = tp_dot(row, turn[k]) / scale;
            row = tp_sub(row, tp_scale(turn[k], tp_dot(row, turn[k])));
        }
        stretch->at[i][i] = tp_length(row) / scale;
        turn[i] = tp_normalise(row);
    }
    return scale;
}

bool tp_matrices_read(tp_view *view, tp_matrix *stretch, const tp_draw_params *params,
                      tp_box bounds, tp_error *error)
{
    const tp_matrix placing = eye_from_model(params),
                    projection = matrix_of(params->projection_matrix);
    *view = (tp_view){.width = params->width, .height = params->height};
    tp_matrix squared, found;
    if (!check_numbers(&placing, &projection, error) ||
        !read_projection(view, &projection, &squared, error)) {
        return false;
    }
    const tp_matrix whole = tp_matrix_product(&placing, &squared);
    tp_vec3 turn[3];
    const double scale = factorise(&whole, &found, turn);
    if (!(scale > 1e-30 && found.at[1][1] > 1e-9 && found.at[2][2] > 1e-9)) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "the matrices flatten the model, expected ones with an inverse");
    }
    /* Matrices that were once floats stretch a little, and anew in every frame. */
    double from_none = 0, from_last = 0;
    for (int i = 0; i < 9; i++) {
        from_none = fmax(from_none, fabs(found.at[i / 3][i % 3] - tp_identity.at[i / 3][i % 3]));
        from_last = fmax(from_last, fabs(found.at[i / 3][i % 3] - stretch->at[i / 3][i % 3]));
    }
    *stretch = from_none < 2e-6 ? tp_identity : from_last < 2e-6 ? *stretch : found;
    view->right = (tp_vec3){turn[0].x, turn[1].x, turn[2].x};
    view->up = (tp_vec3){turn[0].y, turn[1].y, turn[2].y};
    view->forward = (tp_vec3){turn[0].z, turn[1].z, turn[2].z};
    const tp_vec3 shift = {whole.at[3][0], whole.at[3][1], whole.at[3][2]};
    view->eye =
        tp_scale((tp_vec3){tp_dot(turn[0], shift), tp_dot(turn[1], shift), tp_dot(turn[2], shift)},
                 -1 / scale);
    view->focal *= view->ortho ? scale : 1;
    view->near /= scale;
    view->far /= scale;
    const tp_vec3 centre = bounds.min.x <= bounds.max.x ? tp_box_centre(bounds) : (tp_vec3){0};
    const tp_vec3 moved =
        tp_xyz(tp_matrix_apply(stretch, (tp_vec4){centre.x, centre.y, centre.z, 1}));
    view->distance = fmax(tp_length(tp_sub(moved, view->eye)),
                          view->ortho ? view->height / view->focal : view->near);
    return true;
}

bool tp_scene_stretched(tp_scene *copy, const tp_scene *scene, const tp_matrix *stretch,
                        tp_error *error)
{
    const tp_lattice *lattice = &scene->lattice;
    const bool has_lattice = tp_lattice_exists(lattice);
    if (has_lattice &&
        (lattice->count[0] == 1 || lattice->count[1] == 1 || lattice->count[2] == 1)) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "a model under a flat lattice cannot be stretched, expected matrices that "
                       "scale it evenly");
    }
    const bool ok = tp_scene_copy(copy, scene, has_lattice ? NULL : stretch, error);
    /* A lattice takes its model along. */
    for (size_t i = 0; ok && has_lattice && i < tp_lattice_size(lattice); i++) {
        const tp_vec3 point = lattice->points[i];
        copy->lattice.points[i] =
            tp_xyz(tp_matrix_apply(stretch, (tp_vec4){point.x, point.y, point.z, 1}));
    }
    const double most =
        tp_length((tp_vec3){stretch->at[2][0], stretch->at[2][1], stretch->at[2][2]}) +
        fabs(stretch->at[1][0]) + stretch->at[1][1] + 1;
    for (size_t i = 0; i < copy->surfaces.count; i++) {
        copy->surfaces.items[i].gap *= (float)most;
    }
    return ok;
}
