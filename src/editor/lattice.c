/* Putting a lattice round the model, making it finer and taking it away. */
#include "editor/lattice.h"

#include "editor/feedback.h"
#include "editor/session.h"
#include "editor/sketch.h"
#include "measure/bounds.h"

/* Of the diagonal: a model that is thinner gets a plane lattice. */
static const double flatness = 1e-6;

static bool surround(tp_lattice *made, const tp_scene *scene, tp_error *error)
{
    const tp_box box = tp_scene_bounds(scene);
    const double least = flatness * tp_box_diagonal(box);
    if (!(least > 0)) {
        return TP_FAIL(error, TP_ERROR_INPUT, "there is nothing to put a lattice round");
    }
    const tp_vec3 size = tp_sub(box.max, box.min);
    const int count[3] = {size.x > least ? 2 : 1, size.y > least ? 2 : 1, size.z > least ? 2 : 1};
    return tp_lattice_make(made, box, count, error);
}

/* Raises the degree along one axis, which leaves the deformation as it is. */
static bool elevate(tp_lattice *lattice, int axis, tp_error *error)
{
    int count[3] = {lattice->count[0], lattice->count[1], lattice->count[2]};
    const size_t old = (size_t)count[axis]++;
    const size_t stride = (size_t)(axis > 0 ? count[0] : 1) * (size_t)(axis > 1 ? count[1] : 1);
    tp_lattice finer;
    if (!tp_lattice_make(&finer, lattice->box, count, error)) {
        return false;
    }
    for (size_t i = 0; i < tp_lattice_size(lattice); i++) {
        const size_t along = i / stride % old;
        const size_t to = i + i / (stride * old) * stride;
        const tp_vec3 shift = tp_sub(lattice->points[i], tp_lattice_rest(lattice, i));
        const double shares[2] = {(double)(old - along), (double)(along + 1)};
        for (size_t k = 0; k < 2; k++) {
            tp_vec3 *point = &finer.points[to + k * stride];
            *point = tp_add(*point, tp_scale(shift, shares[k] / (double)old));
        }
    }
    tp_lattice_free(lattice);
    *lattice = finer;
    return true;
}

static bool refine(tp_lattice *made, const tp_lattice *lattice, tp_error *error)
{
    bool ok = tp_lattice_make(made, lattice->box, lattice->count, error);
    for (size_t i = 0; ok && i < tp_lattice_size(lattice); i++) {
        made->points[i] = lattice->points[i];
    }
    bool grew = false;
    for (int axis = 0; ok && axis < 3; axis++) {
        if (made->count[axis] > 1 && made->count[axis] < TP_MAX_LATTICE_COUNT) {
            ok = grew = elevate(made, axis, error);
        }
    }
    return ok && (grew || TP_FAIL(error, TP_ERROR_INPUT, "a lattice has at most %d points a side",
                                  TP_MAX_LATTICE_COUNT));
}

static bool make_next(const editor *edit, lattice_change change, tp_lattice *made, tp_error *error)
{
    const tp_lattice *lattice = &edit->scene->lattice;
    if (edit->drag.active) {
        return TP_FAIL(error, TP_ERROR_INPUT, "finish the move first");
    }
    if (!tp_lattice_exists(lattice)) {
        return change == LATTICE_GROW
                   ? editor_is_finished(edit, error) && surround(made, edit->scene, error)
                   : TP_FAIL(error, TP_ERROR_INPUT, "there is no lattice");
    }
    if (change == LATTICE_GROW) {
        return refine(made, lattice, error);
    }
    return change == LATTICE_REMOVE || tp_lattice_make(made, lattice->box, lattice->count, error);
}

bool editor_change_lattice(editor *edit, lattice_change change)
{
    tp_lattice made = {0};
    tp_error error;
    edit_step step = {.name = "change of lattice"};
    bool ok = make_next(edit, change, &made, &error);
    if (ok) {
        step_replace_lattice(&step, edit->scene, &made);
        edit->set_scene = true;
        edit->has_selection = edit->has_hover = false;
        ok = history_commit(&edit->history, &step, edit->scene, &error);
    }
    tp_lattice_free(&made);
    status_set(edit, "%s%s", ok ? "" : "not changed: ", ok ? "" : error.message);
    return ok;
}
