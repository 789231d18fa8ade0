#include "ops/copies.h"

#include "bezier/degree.h"
#include "measure/bounds.h"
#include "scene/transform.h"

/* As shares of the longer side of the model's footprint. */
static const double least_gap = 0.04;
static const double coarsest_rounding = 0.21;

typedef struct {
    size_t side;
    double centre[3];
    int axes[2];     /* of a row and of a column */
    double pitch[2]; /* before the copies shrink */
} layout;

/* The largest of 1, 2 and 5 times a power of ten that does not exceed `limit`. */
static double round_step(double limit)
{
    const double power = pow(10, floor(log10(limit)));
    if (limit >= 5 * power) {
        return 5 * power;
    }
    return limit >= 2 * power ? 2 * power : power;
}

static int up_axis(tp_vec3 up)
{
    if (fabs(up.z) >= fmax(fabs(up.x), fabs(up.y))) {
        return 2;
    }
    return fabs(up.y) >= fabs(up.x) ? 1 : 0;
}

static layout lay_out(const tp_scene *model, size_t side)
{
    const tp_box box = tp_scene_bounds(model);
    const tp_vec3 centre = tp_box_centre(box);
    const double extent[3] = {box.max.x - box.min.x, box.max.y - box.min.y, box.max.z - box.min.z};
    const int up = up_axis(model->up);
    layout plan = {.side = side,
                   .centre = {centre.x, centre.y, centre.z},
                   .axes = {up == 0 ? 1 : 0, up == 2 ? 1 : 2}};

    double length = fmax(extent[plan.axes[0]], extent[plan.axes[1]]);
    if (length <= 1e-6 * extent[up]) {
        length = extent[up] > 0 ? extent[up] : 1;
    }
    const double step = round_step(coarsest_rounding * length);
    for (int i = 0; i < 2; i++) {
        plan.pitch[i] = step * ceil((extent[plan.axes[i]] + least_gap * length) / step);
    }
    return plan;
}

static bool add_moved(tp_scene *field, const tp_object *shapes, size_t count,
                      const tp_matrix *matrix, tp_error *error)
{
    for (size_t i = 0; i < count; i++) {
        tp_object copy;
        if (!tp_object_copy(&copy, &shapes[i], error) ||
            !tp_object_transform(&copy, matrix, error) || !tp_scene_add(field, &copy, error)) {
            tp_object_free(&copy);
            return false;
        }
    }
    return true;
}

static bool add_copy(tp_scene *field, const tp_scene *model, const layout *plan, size_t number,
                     tp_error *error)
{
    const size_t cell[2] = {number % plan->side, number / plan->side};
    const double scale = 1 / (double)plan->side;
    double shift[3];
    for (int i = 0; i < 3; i++) {
        shift[i] = plan->centre[i] * (1 - scale);
    }
    for (int i = 0; i < 2; i++) {
        shift[plan->axes[i]] += plan->pitch[i] * (((double)cell[i] + 0.5) * scale - 0.5);
    }
    const tp_matrix matrix = tp_matrix_scale_and_shift((tp_vec3){scale, scale, scale},
                                                       (tp_vec3){shift[0], shift[1], shift[2]});
    return add_moved(field, model->surfaces.items, model->surfaces.count, &matrix, error) &&
           add_moved(field, model->curves.items, model->curves.count, &matrix, error);
}

/* Patches, and spans of curves. */
static size_t count_pieces(const tp_scene *model)
{
    size_t count = model->patch_count;
    for (size_t i = 0; i < model->curves.count; i++) {
        count += tp_axis_span_count(&model->curves.items[i].axis[TP_U]);
    }
    return count;
}

bool tp_scene_copies(tp_scene *field, const tp_scene *model, size_t side, tp_error *error)
{
    *field = (tp_scene){0};
    if (tp_lattice_exists(&model->lattice)) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "one lattice cannot deform each copy alike: expected a model without one");
    }
    const double pieces = (double)side * (double)side * (double)count_pieces(model);
    if (pieces < 1 || pieces > TP_MAX_PATCHES) {
        return TP_FAIL(error, TP_ERROR_INPUT, "%zu x %zu copies have %.0f %s, expected 1 to %d",
                       side, side, pieces, model->curves.count ? "patches and spans" : "patches",
                       TP_MAX_PATCHES);
    }
    const layout plan = lay_out(model, side);
    for (size_t number = 0; number < side * side; number++) {
        if (!add_copy(field, model, &plan, number, error)) {
            tp_scene_clear(field);
            return false;
        }
    }
    field->up = model->up;
    field->left_handed = model->left_handed;
    return true;
}
