#include "scene/transform.h"

#include "scene/form.h"
#include "scene/knots.h"
#include "scene/mesh.h"
#include "scene/natural.h"
#include "scene/trim.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* NULL stays NULL. Clears `*ok` when memory runs out. */
static void *duplicate(const void *items, size_t size, bool *ok)
{
    if (items == NULL) {
        return NULL;
    }
    void *copy = malloc(size > 0 ? size : 1);
    *ok = *ok && copy != NULL;
    return copy != NULL ? memcpy(copy, items, size) : NULL;
}

/* All but the borders. Whatever happens, the copy can be freed. */
static void copy_part(tp_object *copy, const tp_object *from, bool *ok)
{
    *copy = *from;
    copy->borders = NULL;
    copy->trim = tp_trim_retain(from->trim);
    copy->name = duplicate(from->name, from->name != NULL ? strlen(from->name) + 1 : 0, ok);
    copy->points = duplicate(from->points, tp_object_point_count(from) * sizeof(tp_vec4), ok);
    copy->solved = duplicate(from->solved,
                             tp_axis_blended_count(&from->axis[TP_U]) *
                                 tp_axis_blended_count(&from->axis[TP_V]) * sizeof(tp_vec4),
                             ok);
    for (int direction = TP_U; direction <= TP_V; direction++) {
        tp_axis *axis = &copy->axis[direction];
        const size_t order = (size_t)axis->degree + 1;
        axis->matrix = duplicate(axis->matrix, order * order * sizeof(double), ok);
        axis->knots = duplicate(axis->knots, axis->knot_count * sizeof(double), ok);
        axis->intervals = duplicate(axis->intervals, axis->interval_count * sizeof(size_t), ok);
        axis->spacing = duplicate(axis->spacing, axis->count * sizeof(double), ok);
    }
}

bool tp_object_copy(tp_object *copy, const tp_object *surface, tp_error *error)
{
    bool ok = true;
    copy_part(copy, surface, &ok);
    if (surface->borders != NULL) {
        copy->borders = calloc(TP_BORDER_COUNT, sizeof *copy->borders);
        ok = ok && copy->borders != NULL;
        for (int i = 0; ok && i < TP_BORDER_COUNT; i++) {
            copy_part(&copy->borders[i], &surface->borders[i], &ok);
        }
    }
    if (!ok) {
        tp_object_free(copy);
    }
    return ok || TP_FAIL_MEMORY(error);
}

/* Whether each span of an axis without knots starts where the last one ends, whatever its points.
 */
static bool spans_join(const tp_axis *axis)
{
    tp_span span;
    tp_axis_span(axis, 0, &span);
    const int step = tp_axis_step(axis);
    bool join = true;
    for (int k = 0; k <= span.degree + step; k++) {
        const double end = k <= span.degree ? span.to_bezier[span.degree][k] : 0;
        const double start = k >= step ? span.to_bezier[0][k - step] : 0;
        join = join && fabs(end - start) <= 1e-14;
    }
    return join || (!axis->closed && tp_axis_span_count(axis) == 1);
}

/* A chain of Bézier pieces or, if the spans do not join, a B-spline with a break after each. */
static bool make_bezier_axis(tp_axis *made, const tp_axis *axis)
{
    const size_t spans = tp_axis_span_count(axis);
    const size_t order = (size_t)axis->degree + 1;
    *made = (tp_axis){.basis = TP_BASIS_BEZIER, .degree = axis->degree};
    if (spans_join(axis)) {
        made->closed = axis->closed;
        made->count = spans * (order - 1) + !axis->closed;
        return true;
    }
    made->basis = TP_BASIS_BSPLINE;
    made->count = spans * order;
    made->knot_count = made->count + order;
    made->knots = calloc(made->knot_count, sizeof *made->knots);
    for (size_t i = 0; made->knots != NULL && i < made->knot_count; i++) {
        const size_t joint = i / order;
        made->knots[i] = (double)joint;
    }
    return made->knots != NULL && tp_knots_index(made);
}

/* For an axis that has no knots and is not natural. False when memory runs out. */
static bool to_bezier_form(tp_object *surface, int direction)
{
    tp_axis *axis = &surface->axis[direction];
    const size_t lines = tp_object_point_count(surface) / axis->count;
    tp_axis made;
    tp_vec4 *points =
        make_bezier_axis(&made, axis) ? calloc(made.count * lines, sizeof *points) : NULL;
    if (points == NULL) {
        tp_axis_free(&made);
        return false;
    }
    const size_t step = (size_t)made.degree + (made.knots != NULL);
    const size_t stride = direction == TP_U ? 1 : lines;
    for (size_t number = 0; number < tp_axis_span_count(axis); number++) {
        tp_span span;
        tp_axis_span(axis, number, &span);
        for (size_t line = 0; line < lines; line++) {
            const tp_vec4 *from = surface->points + line * (direction == TP_U ? axis->count : 1);
            tp_vec4 *to = points + line * (direction == TP_U ? made.count : 1);
            for (int i = 0; i <= span.degree; i++) {
                tp_vec4 sum = {0};
                for (int k = 0; k <= span.degree; k++) {
                    sum = tp_add_scaled(sum, span.to_bezier[i][k], from[span.index[k] * stride]);
                }
                sum.w = surface->rational ? sum.w : 1;
                to[(number * step + (size_t)i) % made.count * stride] = sum;
            }
        }
    }
    free(surface->points);
    surface->points = points;
    tp_axis_free(axis);
    *axis = made;
    return true;
}

bool tp_object_freeze_spacing(tp_object *object)
{
    return (!tp_axis_is_spaced(&object->axis[TP_U]) || to_bezier_form(object, TP_U)) &&
           (!tp_axis_is_spaced(&object->axis[TP_V]) || to_bezier_form(object, TP_V));
}

/* Then it keeps the ratios of distances too. */
static bool keeps_angles(const tp_matrix *matrix)
{
    tp_vec3 rows[3];
    for (int i = 0; i < 3; i++) {
        rows[i] = (tp_vec3){matrix->at[i][0], matrix->at[i][1], matrix->at[i][2]};
    }
    const double square = tp_dot(rows[0], rows[0]);
    bool keeps = true;
    for (int i = 0; i < 3; i++) {
        keeps = keeps && fabs(tp_dot(rows[i], rows[i]) - square) <= 1e-14 * square &&
                fabs(tp_dot(rows[i], rows[(i + 1) % 3])) <= 1e-14 * square;
    }
    return keeps;
}

static bool is_affine(const tp_matrix *matrix)
{
    return matrix->at[0][3] == 0 && matrix->at[1][3] == 0 && matrix->at[2][3] == 0 &&
           matrix->at[3][3] != 0;
}

/* Gives the points of a surface that is not rational the w that makes its denominator 1. */
static bool make_homogeneous(tp_object *surface)
{
    const int directions = tp_form_of(surface)->directions;
    double places[2][TP_MAX_ORDER] = {{1}, {1}};
    size_t steps[2] = {1, 1};
    for (int direction = TP_U; direction < directions; direction++) {
        const tp_axis *axis = &surface->axis[direction];
        while (!tp_axis_place_weights(axis, places[direction])) {
            if (!to_bezier_form(surface, direction)) {
                return false;
            }
        }
        steps[direction] = (size_t)tp_axis_step(axis);
    }
    const size_t row = surface->axis[TP_U].count;
    for (size_t i = 0; i < tp_object_point_count(surface); i++) {
        surface->points[i].w =
            places[TP_U][i % row % steps[TP_U]] * places[TP_V][i / row % steps[TP_V]];
    }
    return true;
}

/* False when memory runs out. */
static bool transform_points(tp_object *surface, const tp_matrix *matrix)
{
    const bool affine = is_affine(matrix);
    const double *shift = matrix->at[3];
    const bool linear = affine && shift[0] == 0 && shift[1] == 0 && shift[2] == 0;
    if (!(affine && keeps_angles(matrix)) && !tp_object_freeze_spacing(surface)) {
        return false;
    }
    if (!surface->rational && !linear && !make_homogeneous(surface)) {
        return false;
    }
    surface->rational = surface->rational || !affine;
    const size_t count = tp_object_point_count(surface);
    for (size_t i = 0; i < count; i++) {
        const tp_vec4 moved = tp_matrix_apply(matrix, surface->points[i]);
        surface->points[i] = affine ? tp_scale4(moved, 1 / matrix->at[3][3]) : moved;
        surface->points[i].w = surface->rational ? surface->points[i].w : 1;
    }
    return surface->solved == NULL || tp_natural_solve(surface);
}

bool tp_object_transform(tp_object *surface, const tp_matrix *matrix, tp_error *error)
{
    if (tp_object_has_borders(surface) && !is_affine(matrix)) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "a Coons patch cannot take a projective transform, expected an affine one");
    }
    for (size_t i = 0; i < tp_object_part_count(surface); i++) {
        if (!transform_points(TP_OBJECT_PART(surface, i), matrix)) {
            return TP_FAIL_MEMORY(error);
        }
    }
    return true;
}

/* Negates the knots and turns them round. False when memory runs out. */
static bool mirror_knots(tp_axis *axis)
{
    for (size_t i = 0; 2 * i < axis->knot_count; i++) {
        const double early = axis->knots[i];
        axis->knots[i] = -axis->knots[axis->knot_count - 1 - i];
        axis->knots[axis->knot_count - 1 - i] = -early;
    }
    const double start = axis->range[0];
    axis->range[0] = -axis->range[1];
    axis->range[1] = -start;
    return tp_knots_index(axis);
}

bool tp_object_reverse(tp_object *grid, tp_error *error)
{
    tp_axis *axis = &grid->axis[TP_U];
    if (!tp_axis_is_symmetric(axis) && !to_bezier_form(grid, TP_U)) {
        return TP_FAIL_MEMORY(error);
    }
    for (tp_vec4 *row = grid->points; row < grid->points + tp_object_point_count(grid);
         row += axis->count) {
        for (size_t i = 0; i < axis->count / 2; i++) {
            const tp_vec4 early = row[i];
            row[i] = row[axis->count - 1 - i];
            row[axis->count - 1 - i] = early;
        }
    }
    return ((axis->knots == NULL || mirror_knots(axis)) && tp_grid_derive(grid)) ||
           TP_FAIL_MEMORY(error);
}

static bool mirror_all(tp_object *objects, size_t count, tp_error *error)
{
    const tp_matrix mirror = tp_matrix_scale_and_shift((tp_vec3){1, 1, -1}, (tp_vec3){0});
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        ok = tp_object_transform(&objects[i], &mirror, error) &&
             tp_object_refresh(&objects[i], error);
    }
    return ok;
}

bool tp_scene_make_right_handed(tp_scene *scene, tp_error *error)
{
    if (!scene->left_handed) {
        return true;
    }
    assert(!tp_lattice_exists(&scene->lattice));
    scene->left_handed = false;
    scene->up.z = 0 - scene->up.z;
    scene->camera = (tp_file_camera){0};
    return mirror_all(scene->surfaces.items, scene->surfaces.count, error) &&
           mirror_all(scene->curves.items, scene->curves.count, error);
}

bool tp_scene_copy(tp_scene *copy, const tp_scene *scene, const tp_matrix *matrix, tp_error *error)
{
    bool ok = tp_lattice_copy(&copy->lattice, &scene->lattice, error);
    for (size_t i = 0; ok && i < scene->surfaces.count + scene->curves.count; i++) {
        tp_object object;
        ok = tp_object_copy(&object, tp_scene_object(scene, i), error) &&
             (matrix == NULL || tp_object_transform(&object, matrix, error)) &&
             tp_scene_add(copy, &object, error);
        tp_object_free(&object);
    }
    return ok;
}
