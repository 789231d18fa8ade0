#include "api/arguments.h"
#include "measure/bounds.h"
#include "measure/length.h"
#include "measure/nearest.h"
#include "measure/pick.h"
#include "scene/trim.h"

bool tp_model_describe(const tp_model *model, tp_model_info *info, tp_error *error)
{
    error = TP_SOME_ERROR(error);
    if (!TP_GIVEN(model, error)) {
        return false;
    }
    const tp_scene *scene = &model->scene;
    tp_model_info found = {.surfaces = scene->surfaces.count,
                           .curves = scene->curves.count,
                           .patches = scene->patch_count,
                           .left_handed = scene->left_handed};
    tp_write_vector(found.up, scene->up);
    if (found.surfaces + found.curves > 0) {
        const tp_box bounds = tp_scene_bounds(scene);
        tp_write_vector(found.min, bounds.min);
        tp_write_vector(found.max, bounds.max);
    }
    return tp_result_write(info, &found, TP_LAYOUT(tp_model_info, max), error);
}

static void measure_surface(const tp_scene *scene, tp_point_info *point)
{
    const tp_differential at = tp_scene_differential(scene, point->index, point->u, point->v);
    for (int i = 0; i <= TP_MAX_DERIVATIVE; i++) {
        for (int j = 0; i + j <= TP_MAX_DERIVATIVE; j++) {
            tp_write_vector(point->derivative[i][j], i + j > 0 ? at.partial[i][j] : at.point);
        }
    }
    tp_write_vector(point->position, at.point);
    tp_write_vector(point->normal, at.normal);
    point->gaussian_curvature = at.gaussian;
    point->mean_curvature = at.mean;
    point->trimmed_away =
        !tp_object_keeps(&scene->surfaces.items[point->index], (tp_uv){{point->u, point->v}});
    point->principal_curvatures[0] = at.principal[0];
    point->principal_curvatures[1] = at.principal[1];
}

static void measure_curve(const tp_scene *scene, tp_point_info *point)
{
    const tp_curve curve = tp_scene_curve(scene, point->index - scene->surfaces.count);
    const tp_frenet at = tp_curve_frenet(&curve, point->u);
    for (int i = 0; i <= TP_MAX_DERIVATIVE; i++) {
        tp_write_vector(point->derivative[i][0], at.derivative[i]);
    }
    tp_write_vector(point->position, at.point);
    tp_write_vector(point->tangent, at.tangent);
    tp_write_vector(point->normal, at.normal);
    tp_write_vector(point->binormal, at.binormal);
    point->curvature = at.curvature;
    point->torsion = at.torsion;
}

bool tp_model_evaluate(const tp_model *model, size_t index, double u, double v,
                       tp_point_info *point, tp_error *error)
{
    error = TP_SOME_ERROR(error);
    if (!tp_check_run(model, index, &(size_t){1}, error)) {
        return false;
    }
    const bool is_curve = index >= model->scene.surfaces.count;
    if (!tp_check_between("u", u, 0, 1, error) ||
        !tp_check_between("v", v, 0, is_curve ? 0 : 1, error)) {
        return false;
    }
    tp_point_info found = {.index = index, .u = u, .v = v};
    (is_curve ? measure_curve : measure_surface)(&model->scene, &found);
    return tp_result_write(point, &found, TP_LAYOUT(tp_point_info, torsion), error);
}

bool tp_model_nearest(const tp_model *model, size_t first, size_t count, const double place[3],
                      tp_point_info *point, tp_error *error)
{
    error = TP_SOME_ERROR(error);
    tp_vec3 from;
    tp_nearest found;
    if (!tp_check_run(model, first, &count, error) || !TP_GIVEN(place, error) ||
        !tp_read_vector("the place", place, &from, error) ||
        !tp_scene_nearest(&model->scene, first, count, from, &found, error)) {
        return false;
    }
    tp_nearest_stay_in_patch(&model->scene, &found);
    const double v = found.object < model->scene.surfaces.count ? found.uv[TP_V] : 0;
    return tp_model_evaluate(model, found.object, found.uv[TP_U], v, point, error);
}

bool tp_model_intersect(const tp_model *model, const double origin[3], const double direction[3],
                        double *distance, tp_point_info *point, tp_error *error)
{
    error = TP_SOME_ERROR(error);
    tp_view ray = {.ortho = true, .focal = 1};
    tp_vec3 step;
    if (!TP_GIVEN(model, error) || !TP_GIVEN(origin, error) || !TP_GIVEN(direction, error) ||
        !TP_GIVEN(distance, error) || !TP_GIVEN(point, error) ||
        !tp_read_vector("the origin", origin, &ray.eye, error) ||
        !tp_read_vector("the direction", direction, &step, error)) {
        return false;
    }
    if (!isnormal(tp_length(step))) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the direction is zero");
    }
    ray.forward = tp_normalise(step);
    ray.right = tp_normalise(
        tp_cross(ray.forward, fabs(ray.forward.x) < 0.7 ? (tp_vec3){1, 0, 0} : (tp_vec3){0, 1, 0}));
    ray.up = tp_cross(ray.right, ray.forward);
    tp_hit hit = {.depth = INFINITY};
    if (tp_pick(&model->scene, &ray, (tp_pixel){0, 0}, &hit) &&
        !tp_model_evaluate(model, hit.surface, hit.uv[TP_U], hit.uv[TP_V], point, error)) {
        return false;
    }
    *distance = hit.depth / tp_length(step);
    return true;
}

static bool find_curve(const tp_model *model, size_t index, tp_curve *curve, tp_error *error)
{
    if (!tp_check_run(model, index, &(size_t){1}, error)) {
        return false;
    }
    if (index < model->scene.surfaces.count) {
        return TP_FAIL(error, TP_ERROR_INPUT, "shape %zu is a surface, expected a curve", index);
    }
    *curve = tp_scene_curve(&model->scene, index - model->scene.surfaces.count);
    return true;
}

bool tp_model_length(const tp_model *model, size_t index, double *length, tp_error *error)
{
    error = TP_SOME_ERROR(error);
    tp_curve curve;
    if (!TP_GIVEN(length, error) || !find_curve(model, index, &curve, error)) {
        return false;
    }
    *length = tp_curve_length(&curve);
    return true;
}

bool tp_model_at_length(const tp_model *model, size_t index, double length, tp_point_info *point,
                        tp_error *error)
{
    error = TP_SOME_ERROR(error);
    tp_curve curve;
    return find_curve(model, index, &curve, error) &&
           tp_check_between("the length", length, 0, tp_curve_length(&curve) * (1 + 1e-9), error) &&
           tp_model_evaluate(model, index, tp_curve_at_length(&curve, length), 0, point, error);
}
