#include "scene/mesh.h"

#include "scene/knots.h"
#include "scene/natural.h"
#include "scene/span.h"

bool tp_object_check_room(size_t taken, const tp_object *surface, tp_error *error)
{
    const double total = (double)taken + (double)tp_axis_span_count(&surface->axis[TP_U]) *
                                             (double)tp_axis_span_count(&surface->axis[TP_V]);
    return total <= TP_MAX_PATCHES ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   tp_object_is_curve(surface) ? "the curve has %.0f spans, expected at most %d"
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
                       tp_object_is_curve(surface) ? "curve" : "surface");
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
        sound = point.w > 1e-4 * first && point.w < 1e4 * first &&
                in_range(point, TP_LARGEST_NUMBER * point.w);
    }
    return sound;
}

static bool check_patches(const tp_object *surface, tp_error *error)
{
    const char *piece = tp_object_is_curve(surface) ? "span" : "patch";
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
                           "keep one sign and to stay above 1/%g of the largest weight",
                           piece, patch + 1, TP_MAX_WEIGHT_RATIO);
        }
    }
    return true;
}

static bool prepare_axis(tp_axis *axis, const char *label, tp_error *error)
{
    return tp_axis_check(axis, label, error) &&
           (axis->knots == NULL || tp_knots_index(axis) || TP_FAIL_MEMORY(error));
}

static tp_vec3 place_of(const tp_object *grid, size_t index)
{
    const tp_vec4 point = grid->points[index];
    return grid->rational && point.w != 0 ? tp_affine(point) : tp_xyz(point);
}

/* On a mesh, the mean over its rows. False when memory runs out. */
static bool measure_spacing(tp_object *grid, int direction)
{
    tp_axis *axis = &grid->axis[direction];
    free(axis->spacing);
    axis->spacing = tp_axis_is_spaced(axis) ? calloc(axis->count, sizeof *axis->spacing) : NULL;
    const size_t strides[2] = {1, grid->axis[TP_U].count};
    const size_t rows = grid->axis[1 - direction].count;
    for (size_t i = 0; axis->spacing != NULL && i < axis->count; i++) {
        for (size_t row = 0; row < rows; row++) {
            const size_t first = row * strides[1 - direction];
            const tp_vec3 chord =
                tp_sub(place_of(grid, first + (i + 1) % axis->count * strides[direction]),
                       place_of(grid, first + i * strides[direction]));
            axis->spacing[i] += pow(tp_length(chord), tp_axis_spacing_power(axis)) / (double)rows;
        }
    }
    return axis->spacing != NULL || !tp_axis_is_spaced(axis);
}

bool tp_grid_derive(tp_object *grid)
{
    return tp_natural_solve(grid) && measure_spacing(grid, TP_U) && measure_spacing(grid, TP_V);
}

static bool prepare_points(tp_object *surface, size_t taken, tp_error *error)
{
    return tp_object_check_room(taken, surface, error) && check_points(surface, error) &&
           (tp_grid_derive(surface) || TP_FAIL_MEMORY(error)) &&
           (is_plainly_sound(surface) || check_patches(surface, error));
}

bool tp_mesh_prepare(tp_object *surface, size_t taken, tp_error *error)
{
    return prepare_axis(&surface->axis[TP_U], "u", error) &&
           prepare_axis(&surface->axis[TP_V], "v", error) && prepare_points(surface, taken, error);
}

bool tp_curve_prepare(tp_object *curve, size_t taken, tp_error *error)
{
    (void)taken;
    tp_axis_free(&curve->axis[TP_V]);
    curve->axis[TP_V] = (tp_axis){.basis = TP_BASIS_BEZIER, .degree = 0, .count = 1};
    return prepare_axis(&curve->axis[TP_U], "the curve", error) && prepare_points(curve, 0, error);
}

static void change_to_bezier(tp_bezier_patch *net, int direction, const tp_span *span)
{
    const int strides[2] = {1, net->degree[TP_U] + 1};
    for (int line = 0; line <= net->degree[1 - direction]; line++) {
        const int first = line * strides[1 - direction];
        tp_vec4 given[TP_MAX_ORDER];
        for (int k = 0; k <= span->degree; k++) {
            given[k] = net->points[first + k * strides[direction]];
        }
        for (int i = 0; i <= span->degree; i++) {
            tp_vec4 sum = {0};
            for (int k = 0; k <= span->degree; k++) {
                sum = tp_add_scaled(sum, span->to_bezier[i][k], given[k]);
            }
            net->points[first + i * strides[direction]] = sum;
        }
    }
}

void tp_object_drop_weights(const tp_object *surface, tp_bezier_patch *net)
{
    for (int i = 0; !surface->rational && i < tp_bezier_patch_point_count(net); i++) {
        net->points[i].w = 1;
    }
}

void tp_mesh_net(const tp_object *surface, size_t number, tp_bezier_patch *net)
{
    tp_span spans[2];
    tp_object_spans(surface, number, spans);
    net->degree[TP_U] = spans[TP_U].degree;
    net->degree[TP_V] = spans[TP_V].degree;
    const tp_vec4 *points = tp_object_blended_points(surface);
    const size_t columns = tp_axis_blended_count(&surface->axis[TP_U]);
    int count = 0;
    for (int j = 0; j <= spans[TP_V].degree; j++) {
        const tp_vec4 *row = &points[spans[TP_V].index[j] * columns];
        for (int i = 0; i <= spans[TP_U].degree; i++) {
            net->points[count++] = row[spans[TP_U].index[i]];
        }
    }
    for (int direction = TP_U; direction <= TP_V; direction++) {
        if (!spans[direction].is_bezier) {
            change_to_bezier(net, direction, &spans[direction]);
        }
    }
    tp_object_drop_weights(surface, net);
}
