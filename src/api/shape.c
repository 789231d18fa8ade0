#include "api/shape.h"

#include "bezier/degree.h"
#include "scene/form.h"
#include "scene/trim_loops.h"

#include <stdlib.h>
#include <string.h>

#define SHAPE_LAYOUT TP_LAYOUT(tp_shape, colour)

/* More than TP_MAX_PATCHES cubic patches have, and few enough that no size overflows. */
static const double most_points = 1e8;

static const tp_form forms[] = {
    [TP_SHAPE_SURFACE] = TP_FORM_MESH,
    [TP_SHAPE_CURVE] = TP_FORM_CURVE,
    [TP_SHAPE_TRIANGLE] = TP_FORM_TRIANGLE,
    [TP_SHAPE_COONS] = TP_FORM_COONS,
};
_Static_assert(TP_COUNT(forms) == TP_FORM_COUNT, "every form needs a public kind");

static bool copy_numbers(double **copy, const double *numbers, size_t count, tp_error *error)
{
    if (numbers == NULL) {
        return true;
    }
    *copy = malloc(count * sizeof **copy);
    if (*copy == NULL) {
        return TP_FAIL_MEMORY(error);
    }
    memcpy(*copy, numbers, count * sizeof **copy);
    return true;
}

static bool read_axis(tp_axis *axis, const tp_shape *shape, int k, tp_error *error)
{
    if (!tp_read_basis(shape->basis[k], &axis->basis, error) ||
        !tp_check_between("the count", (double)shape->count[k], 2, most_points, error)) {
        return false;
    }
    axis->count = shape->count[k];
    axis->closed = shape->closed[k];
    axis->step = shape->step[k];
    const int one_piece = (int)axis->count - (axis->closed ? 0 : 1);
    const int usual = axis->basis == TP_BASIS_BEZIER ? one_piece : 3;
    axis->degree = shape->degree[k] != 0 ? shape->degree[k] : usual;
    if (!tp_check_between("the degree", axis->degree, 1, TP_MAX_DEGREE, error)) {
        return false;
    }
    if (shape->matrix[k] != NULL && axis->basis != TP_BASIS_MATRIX) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the basis %s takes no matrix",
                       tp_basis_name(axis->basis));
    }
    const size_t order = (size_t)axis->degree + 1;
    axis->knot_count = shape->knots[k] != NULL ? axis->count + order : 0;
    memcpy(axis->range, shape->range[k], sizeof axis->range);
    memcpy(axis->shape, shape->tuning[k], sizeof axis->shape);
    return copy_numbers(&axis->matrix, shape->matrix[k], order * order, error) &&
           copy_numbers(&axis->knots, shape->knots[k], axis->knot_count, error);
}

static bool read_points(tp_object *surface, const tp_shape *shape, tp_error *error)
{
    const int stride = shape->stride != 0 ? shape->stride : 3;
    const double rows = tp_object_is_curve(surface) ? 1 : (double)surface->axis[TP_V].count;
    if (!TP_GIVEN(shape->points, error) ||
        !tp_check_between("the stride", stride, shape->rational ? 4 : 2, 4, error) ||
        !tp_check_between("the number of points", rows * (double)shape->count[TP_U], 2, most_points,
                          error)) {
        return false;
    }
    const size_t count = tp_object_point_count(surface);
    surface->points = calloc(count, sizeof *surface->points);
    surface->rational = shape->rational;
    for (size_t i = 0; surface->points != NULL && i < count; i++) {
        const double *at = shape->points + i * (size_t)stride;
        surface->points[i] =
            (tp_vec4){at[0], at[1], stride > 2 ? at[2] : 0, shape->rational ? at[3] : 1};
    }
    return surface->points != NULL || TP_FAIL_MEMORY(error);
}

/* Any form that has points. */
static bool read_mesh(tp_object *surface, const tp_shape *shape, tp_error *error)
{
    const int second = tp_object_is_grid(surface) ? TP_V : TP_U;
    return read_axis(&surface->axis[TP_U], shape, TP_U, error) &&
           (tp_object_is_curve(surface) || read_axis(&surface->axis[TP_V], shape, second, error)) &&
           read_points(surface, shape, error);
}

static bool read_name_and_colour(tp_object *surface, const tp_shape *shape, tp_error *error)
{
    surface->has_colour = shape->colour != NULL;
    for (size_t i = 0; surface->has_colour && i < 3; i++) {
        surface->colour[i] = shape->colour[i];
        if (!tp_check_between("the colour", shape->colour[i], 0, 1, error)) {
            return false;
        }
    }
    surface->name = shape->name != NULL ? strdup(shape->name) : NULL;
    return shape->name == NULL || surface->name != NULL || TP_FAIL_MEMORY(error);
}

static bool read_borders(tp_object *surface, const tp_shape *shape, tp_error *error)
{
    surface->borders = calloc(TP_BORDER_COUNT, sizeof *surface->borders);
    bool ok = surface->borders != NULL || TP_FAIL_MEMORY(error);
    for (size_t i = 0; ok && i < TP_BORDER_COUNT; i++) {
        tp_shape border;
        surface->borders[i].form = TP_FORM_CURVE;
        ok = tp_params_read(&border, shape->borders[i], SHAPE_LAYOUT, error) &&
             (border.kind == TP_SHAPE_CURVE ||
              TP_FAIL(error, TP_ERROR_INPUT, "border %zu is a surface, expected a curve", i)) &&
             read_mesh(&surface->borders[i], &border, error) &&
             read_name_and_colour(&surface->borders[i], &border, error);
    }
    return ok;
}

static void write_axis(tp_shape *shape, int k, const tp_axis *axis)
{
    shape->count[k] = axis->count;
    shape->closed[k] = axis->closed;
    shape->basis[k] = tp_basis_name(axis->basis);
    shape->degree[k] = axis->degree;
    shape->step[k] = axis->step;
    shape->matrix[k] = axis->matrix;
    shape->knots[k] = axis->knots;
    memcpy(shape->range[k], axis->range, sizeof axis->range);
    memcpy(shape->tuning[k], axis->shape, sizeof axis->shape);
}

static tp_shape describe_shape(const tp_object *surface)
{
    _Static_assert(sizeof(tp_vec4) == 4 * sizeof(double), "points are handed out as they lie");
    tp_shape found = {.size = sizeof found,
                      .stride = 4,
                      .rational = surface->rational,
                      .points = (const double *)surface->points,
                      .name = surface->name,
                      .colour = surface->has_colour ? surface->colour : NULL};
    while (forms[found.kind] != surface->form) {
        found.kind++;
    }
    if (found.kind != TP_SHAPE_COONS) {
        write_axis(&found, TP_U, &surface->axis[TP_U]);
    }
    if (found.kind == TP_SHAPE_SURFACE) {
        write_axis(&found, TP_V, &surface->axis[TP_V]);
    }
    return found;
}

static void describe_borders(const tp_object *coons, tp_shape borders[TP_BORDER_COUNT])
{
    for (size_t k = 0; k < TP_BORDER_COUNT; k++) {
        borders[k] = describe_shape(&coons->borders[k]);
    }
}

static bool make_room_for_borders(tp_model *model, size_t index, tp_shape **borders,
                                  tp_error *error)
{
    while (model->borders.count <= index) {
        if (!TP_PUSH(model->borders, (tp_border_shapes){NULL})) {
            return TP_FAIL_MEMORY(error);
        }
    }
    tp_shape **curves = &model->borders.items[index].curves;
    *borders = *curves = *curves != NULL ? *curves : calloc(TP_BORDER_COUNT, sizeof **curves);
    return *borders != NULL || TP_FAIL_MEMORY(error);
}

bool tp_model_describe_borders(tp_model *model, tp_error *error)
{
    for (size_t i = 0; i < model->scene.surfaces.count; i++) {
        tp_shape *borders = NULL;
        if (tp_object_has_borders(&model->scene.surfaces.items[i])) {
            if (!make_room_for_borders(model, i, &borders, error)) {
                return false;
            }
            describe_borders(&model->scene.surfaces.items[i], borders);
        }
    }
    return true;
}

bool tp_model_add(tp_model *model, const tp_shape *shape, tp_error *error)
{
    error = TP_SOME_ERROR(error);
    tp_shape given;
    if (!TP_GIVEN(model, error) || !tp_params_read(&given, shape, SHAPE_LAYOUT, error)) {
        return false;
    }
    if ((size_t)given.kind >= TP_COUNT(forms)) {
        return TP_FAIL(error, TP_ERROR_INPUT, "there is no kind of shape %d", (int)given.kind);
    }
    tp_object surface = {.form = forms[given.kind]};
    const size_t index = model->scene.surfaces.count;
    tp_shape *borders = NULL;
    const bool ok =
        (given.kind != TP_SHAPE_COONS || make_room_for_borders(model, index, &borders, error)) &&
        (given.kind == TP_SHAPE_COONS ? read_borders : read_mesh)(&surface, &given, error) &&
        read_name_and_colour(&surface, &given, error) &&
        tp_scene_add(&model->scene, &surface, error);
    tp_object_free(&surface);
    if (ok && borders != NULL) {
        describe_borders(&model->scene.surfaces.items[index], borders);
    }
    model->revision += ok;
    return ok;
}

bool tp_model_get(const tp_model *model, size_t index, tp_shape *shape, tp_error *error)
{
    error = TP_SOME_ERROR(error);
    if (!tp_check_run(model, index, &(size_t){1}, error)) {
        return false;
    }
    tp_shape found = describe_shape(tp_scene_object(&model->scene, index));
    for (size_t k = 0; found.kind == TP_SHAPE_COONS && k < TP_BORDER_COUNT; k++) {
        found.borders[k] = &model->borders.items[index].curves[k];
    }
    return tp_result_write(shape, &found, SHAPE_LAYOUT, error);
}

static bool check_surface(const tp_model *model, size_t index, tp_error *error)
{
    return tp_check_run(model, index, &(size_t){1}, error) &&
           (index < model->scene.surfaces.count ||
            TP_FAIL(error, TP_ERROR_INPUT, "shape %zu is a curve, expected a surface", index));
}

static bool read_loop(tp_trim **trim, const tp_loop *loop, tp_error *error)
{
    bool ok = TP_GIVEN(loop->curves, error) && tp_trim_add_loop(trim, loop->is_hole, error);
    for (size_t i = 0; ok && i < loop->count; i++) {
        tp_shape given;
        tp_object curve = {.form = TP_FORM_CURVE};
        ok = tp_params_read(&given, loop->curves[i], SHAPE_LAYOUT, error) &&
             (given.kind == TP_SHAPE_CURVE ||
              TP_FAIL(error, TP_ERROR_INPUT, "a loop holds a surface, expected curves")) &&
             read_mesh(&curve, &given, error);
        for (size_t k = 0; ok && k < tp_object_point_count(&curve); k++) {
            ok = curve.points[k].z == 0 ||
                 TP_FAIL(error, TP_ERROR_INPUT, "a trim curve has a z, expected only u and v");
        }
        ok = ok && tp_trim_add_curve(*trim, &curve, error);
        tp_object_free(&curve);
    }
    return ok;
}

bool tp_model_trim(tp_model *model, size_t index, const tp_loop *loops, size_t count,
                   tp_error *error)
{
    error = TP_SOME_ERROR(error);
    if (!check_surface(model, index, error) || (count > 0 && !TP_GIVEN(loops, error))) {
        return false;
    }
    tp_object *surface = &model->scene.surfaces.items[index];
    tp_object trial = *surface;
    trial.trim = NULL;
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        ok = read_loop(&trial.trim, &loops[i], error);
    }
    ok = ok && tp_trim_prepare(&trial, error) &&
         (tp_trim_keeps_anything(trial.trim) ||
          TP_FAIL(error, TP_ERROR_INPUT, "the loops cut the surface away entirely"));
    tp_trim_release(ok ? surface->trim : trial.trim);
    if (ok) {
        surface->trim = trial.trim;
        surface->is_solid = false;
        model->revision++;
    }
    return ok;
}

static tp_loop_info describe_loop(const tp_trim *trim, size_t loop)
{
    tp_loop_info found = {.loops = trim ? trim->loops.count : 0};
    if (trim != NULL && loop < found.loops) {
        found.curves = trim->loops.items[loop].count;
        found.is_hole = trim->loops.items[loop].is_hole;
    }
    return found;
}

bool tp_model_get_loop(const tp_model *model, size_t index, size_t loop, tp_loop_info *info,
                       tp_error *error)
{
    error = TP_SOME_ERROR(error);
    if (!check_surface(model, index, error)) {
        return false;
    }
    const tp_loop_info found = describe_loop(model->scene.surfaces.items[index].trim, loop);
    return tp_result_write(info, &found, TP_LAYOUT(tp_loop_info, is_hole), error);
}

bool tp_model_get_trim_curve(const tp_model *model, size_t index, size_t loop, size_t curve,
                             tp_shape *shape, tp_error *error)
{
    error = TP_SOME_ERROR(error);
    if (!check_surface(model, index, error)) {
        return false;
    }
    const tp_trim *trim = model->scene.surfaces.items[index].trim;
    if (trim == NULL || curve >= describe_loop(trim, loop).curves) {
        return TP_FAIL(error, TP_ERROR_INPUT, "surface %zu has no curve %zu in a loop %zu", index,
                       curve, loop);
    }
    const tp_shape found =
        describe_shape(&trim->curves.items[trim->loops.items[loop].first + curve]);
    return tp_result_write(shape, &found, SHAPE_LAYOUT, error);
}
