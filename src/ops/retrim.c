#include "ops/retrim.h"

#include "scene/span.h"
#include "scene/transform.h"
#include "scene/trim_loops.h"

enum { WHOLE, IN_TWO, IN_SPANS, DIVISION_COUNT };

static tp_rectangle part_of(const tp_joints cuts[2], size_t number)
{
    const double *u = &cuts[TP_U].values[number % cuts[TP_U].spans];
    const double *v = &cuts[TP_V].values[number / cuts[TP_U].spans];
    return (tp_rectangle){{{u[0], v[0]}}, {{u[1], v[1]}}};
}

static bool has_parameters_of(const tp_object *part, const tp_object *surface, tp_rectangle where)
{
    static const double samples[] = {0.137, 0.419, 0.773};
    tp_box box = tp_box_empty();
    double worst = 0;
    for (size_t i = 0; i < TP_COUNT(samples) * TP_COUNT(samples); i++) {
        const tp_uv own = {{samples[i % TP_COUNT(samples)], samples[i / TP_COUNT(samples)]}};
        const tp_vec3 place = tp_object_place(surface, tp_rectangle_at(where, own));
        box = tp_box_with(box, place);
        worst = fmax(worst, tp_length(tp_sub(place, tp_object_place(part, own))));
    }
    return worst <= 1e-9 * tp_box_diagonal(box) + 1e-12 * tp_length(box.max);
}

static bool covers(const tp_object *surface, const tp_scene *parts, const tp_joints cuts[2])
{
    bool ok = cuts[TP_U].spans * cuts[TP_V].spans == parts->surfaces.count;
    for (size_t i = 0; ok && i < parts->surfaces.count; i++) {
        ok = has_parameters_of(&parts->surfaces.items[i], surface, part_of(cuts, i));
    }
    return ok;
}

static bool crosses_seam(const tp_trim *trim)
{
    bool crosses = trim->path.count != trim->curves.count;
    for (size_t i = 0; i < trim->path.count; i++) {
        crosses = crosses || !tp_uv_equal(trim->path.items[i].shift, (tp_uv){{0, 0}});
    }
    return crosses;
}

static bool add_part(const tp_object *part, const tp_trim *trim, tp_rectangle where,
                     tp_scene *result, tp_error *error)
{
    tp_object copy;
    bool ok = tp_object_copy(&copy, part, error) && tp_trim_copy(&copy.trim, trim, where, error) &&
              tp_trim_normalise(copy.trim, where, error) && tp_trim_prepare(&copy, error);
    if (ok && !tp_trim_cuts_anything(copy.trim)) {
        tp_trim_release(copy.trim);
        copy.trim = NULL;
    }
    ok = ok && (!tp_trim_keeps_anything(copy.trim) || tp_scene_add(result, &copy, error));
    tp_object_free(&copy);
    return ok;
}

static bool add_parts(const tp_object *surface, const tp_scene *parts, const tp_joints cuts[2],
                      tp_scene *result, tp_error *error)
{
    if (parts->surfaces.count == 1) {
        tp_object view = parts->surfaces.items[0];
        view.trim = surface->trim;
        tp_object copy;
        return tp_object_copy(&copy, &view, error) && tp_scene_add(result, &copy, error);
    }
    bool ok = !crosses_seam(surface->trim) || TP_FAIL(error, TP_ERROR_INPUT,
                                                      "a trim loop crosses the seam of this closed "
                                                      "surface, which therefore cannot be divided");
    for (size_t i = 0; ok && i < parts->surfaces.count; i++) {
        ok = add_part(&parts->surfaces.items[i], surface->trim, part_of(cuts, i), result, error);
    }
    return ok;
}

bool tp_retrim(const tp_object *surface, const tp_scene *parts, double split, tp_scene *result,
               tp_error *error)
{
    double whole[] = {0, 1};
    double halves[] = {0, split, 1};
    for (int i = 0; i < DIVISION_COUNT * DIVISION_COUNT; i++) {
        tp_joints cuts[2];
        for (int k = TP_U; k <= TP_V; k++) {
            const tp_joints choices[DIVISION_COUNT] = {[WHOLE] = {whole, 1},
                                                       [IN_TWO] = {halves, 2},
                                                       [IN_SPANS] = surface->trim->joints[k]};
            cuts[k] = choices[k == TP_U ? i % DIVISION_COUNT : i / DIVISION_COUNT];
        }
        if (covers(surface, parts, cuts)) {
            return add_parts(surface, parts, cuts, result, error);
        }
    }
    return TP_FAIL(error, TP_ERROR_INPUT,
                   "this would change the parameters of a trimmed surface and so move its trim; "
                   "divide it into its pieces first");
}
