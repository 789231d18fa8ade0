#include "ops/reinterpret.h"

#include "scene/form.h"
#include "scene/span.h"
#include "scene/transform.h"

const tp_basis tp_reinterpret_bases[TP_REINTERPRET_COUNT] = {TP_BASIS_BEZIER, TP_BASIS_BSPLINE,
                                                             TP_BASIS_CATMULL_ROM};

static bool has_only_places(const tp_axis *axis)
{
    double weights[TP_MAX_ORDER];
    bool all = tp_axis_place_weights(axis, weights);
    for (int i = 0; all && i < tp_axis_step(axis); i++) {
        all = weights[i] != 0;
    }
    return all;
}

/* False, and the shape is spoilt, if it cannot take the basis. */
static bool change(tp_object *shape, tp_basis basis)
{
    if (!tp_object_is_grid(shape)) {
        return false;
    }
    for (int direction = TP_U; direction < tp_form_of(shape)->directions; direction++) {
        tp_axis *axis = &shape->axis[direction];
        if (axis->basis == basis) {
            continue;
        }
        if (!has_only_places(axis)) {
            return false;
        }
        const tp_axis cubic = {
            .basis = basis, .degree = 3, .closed = axis->closed, .count = axis->count};
        tp_axis_free(axis);
        *axis = cubic;
    }
    tp_error ignored;
    return tp_object_refresh(shape, &ignored);
}

static bool add_shapes(tp_scene *copy, const tp_object *shapes, size_t count, tp_basis basis,
                       size_t *kept, tp_error *error)
{
    for (size_t i = 0; i < count; i++) {
        tp_object shape;
        if (!tp_object_copy(&shape, &shapes[i], error)) {
            return false;
        }
        if (!change(&shape, basis)) {
            ++*kept;
            tp_object_free(&shape);
            if (!tp_object_copy(&shape, &shapes[i], error)) {
                return false;
            }
        }
        if (!tp_scene_add(copy, &shape, error)) {
            return false;
        }
    }
    return true;
}

bool tp_scene_reinterpret(tp_scene *copy, const tp_scene *scene, tp_basis basis, size_t *kept,
                          tp_error *error)
{
    *copy = (tp_scene){.up = scene->up,
                       .up_is_usual = scene->up_is_usual,
                       .camera = scene->camera,
                       .left_handed = scene->left_handed};
    *kept = 0;
    const bool ok =
        tp_lattice_copy(&copy->lattice, &scene->lattice, error) &&
        add_shapes(copy, scene->surfaces.items, scene->surfaces.count, basis, kept, error) &&
        add_shapes(copy, scene->curves.items, scene->curves.count, basis, kept, error) &&
        (*kept < scene->surfaces.count + scene->curves.count ||
         TP_FAIL(error, TP_ERROR_INPUT,
                 "nothing can be read as %s: expected a mesh of %s points each way, without "
                 "tangents",
                 tp_basis_name(basis),
                 basis == TP_BASIS_BEZIER ? "3n + 1 (if closed, 3n)" : "4 or more"));
    if (!ok) {
        tp_scene_clear(copy);
    }
    return ok;
}
