#include "scene/scene.h"

#include "scene/coons.h"
#include "scene/knots.h"
#include "scene/natural.h"

#include <stdlib.h>

void tp_axis_free(tp_axis *axis)
{
    free(axis->matrix);
    free(axis->knots);
    free(axis->intervals);
    *axis = (tp_axis){0};
}

static void free_part(tp_object *surface)
{
    free(surface->name);
    tp_axis_free(&surface->axis[TP_U]);
    tp_axis_free(&surface->axis[TP_V]);
    free(surface->points);
    free(surface->solved);
}

void tp_object_free(tp_object *surface)
{
    for (int i = 0; surface->borders != NULL && i < TP_BORDER_COUNT; i++) {
        free_part(&surface->borders[i]);
    }
    free(surface->borders);
    free_part(surface);
    *surface = (tp_object){0};
}

size_t tp_object_point_count(const tp_object *surface)
{
    const size_t row = surface->axis[TP_U].count;
    switch (surface->form) {
    case TP_FORM_TRIANGLE:
        return row * (row + 1) / 2;
    case TP_FORM_COONS:
        return 0;
    case TP_FORM_CURVE:
        return row;
    default:
        return row * surface->axis[TP_V].count;
    }
}

static bool check_room(size_t taken, const tp_object *surface, tp_error *error)
{
    const double total = (double)taken + (double)tp_axis_span_count(&surface->axis[TP_U]) *
                                             (double)tp_axis_span_count(&surface->axis[TP_V]);
    return total <= TP_MAX_PATCHES ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   surface->form == TP_FORM_CURVE
                       ? "the curve has %.0f spans, expected at most %d"
                       : "the scene has %.0f patches, expected at most %d",
                   total, TP_MAX_PATCHES);
}

/* False for NaN too. */
static bool in_range(tp_vec4 point, double limit)
{
    return fabs(point.x) <= limit && fabs(point.y) <= limit && fabs(point.z) <= limit &&
           fabs(point.w) <= TP_LARGEST_NUMBER;
}

static bool check_points(const tp_object *surface, tp_error *error)
{
    if (surface->points == NULL) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the %s has no points",
                       surface->form == TP_FORM_CURVE ? "curve" : "surface");
    }
    const size_t count = tp_object_point_count(surface);
    for (size_t i = 0; i < count; i++) {
        if (!in_range(surface->points[i], TP_LARGEST_NUMBER)) {
            return TP_FAIL(error, TP_ERROR_INPUT,
                           "point %zu is out of range, expected finite numbers up to %g", i + 1,
                           TP_LARGEST_NUMBER);
        }
    }
    return true;
}

/* Whether the points alone show that the shape is sound, as they do in nearly every file. */
static bool is_plainly_sound(const tp_object *surface)
{
    const tp_axis *axes = surface->axis;
    if (!surface->rational) {
        return !tp_axis_has_user_blend(&axes[TP_U]) && !tp_axis_has_user_blend(&axes[TP_V]);
    }
    bool sound = tp_axis_is_convex(&axes[TP_U]) && tp_axis_is_convex(&axes[TP_V]);
    const double first = surface->points[0].w;
    const size_t count = tp_object_point_count(surface);
    for (size_t i = 0; sound && i < count; i++) {
        const tp_vec4 point = surface->points[i];
        sound = point.w > 1e-6 * first && point.w < 1e6 * first &&
                in_range(point, TP_LARGEST_NUMBER * point.w);
    }
    return sound;
}

static bool check_patches(const tp_object *surface, tp_error *error)
{
    const char *piece = surface->form == TP_FORM_CURVE ? "span" : "patch";
    const size_t count = tp_object_patch_count(surface);
    for (size_t patch = 0; patch < count; patch++) {
        tp_bezier_patch net;
        tp_object_net(surface, patch, &net);
        const double weight = fabs(net.points[0].w);
        for (int i = 0; i < tp_bezier_patch_point_count(&net) && weight > 0; i++) {
            if (!in_range(net.points[i], TP_LARGEST_NUMBER * weight)) {
                return TP_FAIL(error, TP_ERROR_INPUT,
                               "%s %zu is out of range, expected finite numbers up to %g", piece,
                               patch + 1, TP_LARGEST_NUMBER);
            }
        }
        if (surface->rational && !tp_bezier_patch_denominator_is_safe(&net)) {
            return TP_FAIL(error, TP_ERROR_INPUT,
                           "the weights bring the denominator to 0 on %s %zu, expected it to "
                           "keep one sign",
                           piece, patch + 1);
        }
    }
    return true;
}

static bool prepare_axis(tp_axis *axis, const char *label, tp_error *error)
{
    return tp_axis_check(axis, label, error) &&
           (axis->knots == NULL || tp_knots_index(axis) || TP_FAIL_MEMORY(error));
}

/* Each of these checks a surface and derives its data. `taken` counts the patches beside it. */
typedef bool preparer(tp_object *surface, size_t taken, tp_error *error);

static bool prepare_points(tp_object *surface, size_t taken, tp_error *error)
{
    return check_room(taken, surface, error) && check_points(surface, error) &&
           (tp_natural_solve(surface) || TP_FAIL_MEMORY(error)) &&
           (is_plainly_sound(surface) || check_patches(surface, error));
}

static bool prepare_mesh(tp_object *surface, size_t taken, tp_error *error)
{
    return prepare_axis(&surface->axis[TP_U], "u", error) &&
           prepare_axis(&surface->axis[TP_V], "v", error) && prepare_points(surface, taken, error);
}

static bool prepare_triangle(tp_object *surface, size_t taken, tp_error *error)
{
    for (int direction = TP_U; direction <= TP_V; direction++) {
        const tp_axis *axis = &surface->axis[direction];
        if (axis->basis != TP_BASIS_BEZIER || axis->closed ||
            axis->degree != surface->axis[TP_U].degree || axis->count != (size_t)axis->degree + 1) {
            return TP_FAIL(error, TP_ERROR_INPUT,
                           "the axes do not fit a triangle, expected one open bezier piece of the "
                           "same degree along u and v");
        }
    }
    return prepare_mesh(surface, taken, error);
}

static bool prepare_curve(tp_object *curve, size_t taken, tp_error *error)
{
    (void)taken;
    tp_axis_free(&curve->axis[TP_V]);
    curve->axis[TP_V] = (tp_axis){.basis = TP_BASIS_BEZIER, .degree = 0, .count = 1};
    return prepare_axis(&curve->axis[TP_U], "the curve", error) && prepare_points(curve, 0, error);
}

static bool prepare_border(tp_object *border, const char *name, tp_error *error)
{
    if (border->form != TP_FORM_CURVE || border->axis[TP_U].closed) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the border %s is %s, expected an open curve", name,
                       border->form == TP_FORM_CURVE ? "closed" : "a surface");
    }
    tp_error cause;
    return prepare_curve(border, 0, &cause) ||
           TP_FAIL(error, cause.kind, "border %s: %s", name, cause.message);
}

static bool prepare_coons(tp_object *surface, size_t taken, tp_error *error)
{
    if (surface->borders == NULL) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the Coons patch has no borders, expected 4 curves");
    }
    for (int i = 0; i < TP_BORDER_COUNT; i++) {
        if (!prepare_border(&surface->borders[i], tp_coons_border_name(i), error)) {
            return false;
        }
    }
    return tp_coons_prepare(surface, error) && check_room(taken, surface, error);
}

static bool prepare(tp_object *surface, size_t taken, tp_error *error)
{
    static preparer *const preparers[] = {
        [TP_FORM_MESH] = prepare_mesh,
        [TP_FORM_TRIANGLE] = prepare_triangle,
        [TP_FORM_COONS] = prepare_coons,
        [TP_FORM_CURVE] = prepare_curve,
    };
    if ((size_t)surface->form >= TP_COUNT(preparers)) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the form of the surface is unknown");
    }
    return preparers[surface->form](surface, taken, error);
}

bool tp_object_refresh(tp_object *surface, tp_error *error)
{
    return prepare(surface, 0, error);
}

static bool store(tp_scene *scene, const tp_object *surface)
{
    if (surface->form == TP_FORM_CURVE) {
        return TP_PUSH(scene->curves, *surface);
    }
    const bool stored = TP_PUSH(scene->surfaces, *surface);
    scene->patch_count += stored ? tp_object_patch_count(surface) : 0;
    return stored;
}

bool tp_scene_add(tp_scene *scene, tp_object *surface, tp_error *error)
{
    if (!prepare(surface, scene->patch_count, error) ||
        !(store(scene, surface) || TP_FAIL_MEMORY(error))) {
        tp_object_free(surface);
        return false;
    }
    *surface = (tp_object){0};
    return true;
}

static void free_all(tp_object *items, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        tp_object_free(&items[i]);
    }
    free(items);
}

void tp_scene_clear(tp_scene *scene)
{
    tp_lattice_free(&scene->lattice);
    free_all(scene->surfaces.items, scene->surfaces.count);
    free_all(scene->curves.items, scene->curves.count);
    *scene = (tp_scene){0};
}
