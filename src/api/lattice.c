/* A lattice on its way into a model, and out. */
#include "api/arguments.h"
#include "measure/bounds.h"

static bool read_lattice(tp_lattice *lattice, const tp_lattice_params *params, tp_scene undeformed,
                         tp_error *error)
{
    tp_lattice_params given;
    tp_box box;
    int count[3];
    bool ok = tp_params_read(&given, params, TP_LAYOUT(tp_lattice_params, points), error) &&
              tp_read_vector("min", given.min, &box.min, error) &&
              tp_read_vector("max", given.max, &box.max, error);
    for (size_t k = 0; ok && k < 3; k++) {
        ok = tp_check_between("the count", (double)given.count[k], 1, TP_MAX_LATTICE_COUNT, error);
        count[k] = ok ? (int)given.count[k] : 0;
    }
    if (ok && tp_length(box.min) == 0 && tp_length(box.max) == 0 &&
        undeformed.surfaces.count + undeformed.curves.count > 0) {
        undeformed.lattice = (tp_lattice){0};
        box = tp_scene_bounds(&undeformed);
    }
    ok = ok && tp_lattice_make(lattice, box, count, error);
    for (size_t i = 0; ok && given.points != NULL && i < tp_lattice_size(lattice); i++) {
        ok = tp_read_vector("a lattice point", given.points + 3 * i, &lattice->points[i], error);
    }
    return ok;
}

bool tp_model_set_lattice(tp_model *model, const tp_lattice_params *params, tp_error *error)
{
    error = TP_SOME_ERROR(error);
    tp_lattice lattice = {0};
    if (!TP_GIVEN(model, error) ||
        (params != NULL && !read_lattice(&lattice, params, model->scene, error))) {
        tp_lattice_free(&lattice);
        return false;
    }
    tp_lattice_free(&model->scene.lattice);
    model->scene.lattice = lattice;
    model->revision++;
    return true;
}

bool tp_model_get_lattice(const tp_model *model, tp_lattice_params *lattice, tp_error *error)
{
    _Static_assert(sizeof(tp_vec3) == 3 * sizeof(double), "points are handed out as they lie");
    error = TP_SOME_ERROR(error);
    if (!TP_GIVEN(model, error)) {
        return false;
    }
    const tp_lattice *own = &model->scene.lattice;
    tp_lattice_params found = {.points = (const double *)own->points};
    tp_write_vector(found.min, own->box.min);
    tp_write_vector(found.max, own->box.max);
    for (size_t k = 0; k < 3; k++) {
        found.count[k] = (size_t)own->count[k];
    }
    return tp_result_write(lattice, &found, TP_LAYOUT(tp_lattice_params, points), error);
}
