#include "scene/trim.h"

#include "scene/form.h"
#include "scene/span.h"
#include "scene/trim_loops.h"
#include "scene/trim_path.h"

/* Further out, doubles no longer place a curve to the surface's own precision. */
static const double furthest_parameter = 1e6;

tp_trim *tp_trim_retain(tp_trim *trim)
{
    if (trim != NULL) {
        atomic_fetch_add(&trim->owners, 1);
    }
    return trim;
}

/* NOLINTNEXTLINE(misc-no-recursion): a curve has no trim of its own */
void tp_trim_release(tp_trim *trim)
{
    if (trim == NULL || atomic_fetch_sub(&trim->owners, 1) > 1) {
        return;
    }
    for (size_t i = 0; i < trim->curves.count; i++) {
        tp_object_free(&trim->curves.items[i]);
    }
    TP_FREE(trim->curves);
    TP_FREE(trim->loops);
    TP_FREE(trim->path);
    free(trim->joints[TP_U].values);
    free(trim->joints[TP_V].values);
    tp_trim_region_free(&trim->region);
    free(trim);
}

static bool has_same_joints(const tp_trim *trim, const tp_object *surface)
{
    for (int k = TP_U; k <= TP_V; k++) {
        bool same = trim->joints[k].spans == tp_axis_span_count(&surface->axis[k]);
        for (size_t i = 0; same && i <= trim->joints[k].spans; i++) {
            same = trim->joints[k].values[i] == tp_axis_joint(&surface->axis[k], i);
        }
        if (!same) {
            return false;
        }
    }
    return true;
}

/* Gives the surface a trim of its own with the same loops, and nothing derived. */
static bool start_afresh(tp_object *surface, tp_error *error)
{
    const tp_rectangle plane = {{{-INFINITY, -INFINITY}}, {{INFINITY, INFINITY}}};
    tp_trim *old = surface->trim;
    const bool ok = tp_trim_copy(&surface->trim, old, plane, error);
    tp_trim_release(old);
    return ok;
}

static bool copy_joints(tp_joints *joints, const tp_axis *axis)
{
    const size_t spans = tp_axis_span_count(axis);
    joints->values = calloc(spans + 1, sizeof *joints->values);
    joints->spans = joints->values ? spans : 0;
    for (size_t i = 0; joints->values != NULL && i <= spans; i++) {
        joints->values[i] = tp_axis_joint(axis, i);
    }
    return joints->values != NULL;
}

static bool add_step(tp_loop_builder *builder, const tp_trim *trim, tp_trim_step step)
{
    const tp_vec4 shift = {step.shift.at[TP_U], step.shift.at[TP_V], 0, 0};
    if (step.curve == TP_TRIM_POINT) {
        const tp_vec4 point = {shift.x, shift.y, 0, 1};
        return tp_loop_add(builder, &(tp_bezier_curve){1, {point, point}});
    }
    const tp_object *curve = &trim->curves.items[step.curve];
    const size_t spans = tp_object_patch_count(curve);
    bool ok = true;
    for (size_t i = 0; ok && i < spans; i++) {
        tp_bezier_patch net;
        tp_object_net(curve, step.reversed ? spans - 1 - i : i, &net);
        tp_bezier_patch_make_positive(&net);
        tp_bezier_curve span = {.degree = net.degree[TP_U]};
        for (int k = 0; k <= span.degree; k++) {
            const tp_vec4 given = net.points[step.reversed ? span.degree - k : k];
            span.points[k] = tp_add_scaled(given, given.w, shift);
        }
        ok = tp_loop_add(builder, &span);
    }
    return ok;
}

static bool build_region(tp_trim *trim, tp_error *error)
{
    enum { MOST_ARCS = 8 * TP_MAX_TRIM_SPANS };
    tp_loop_builder builder = {.joints = {trim->joints[TP_U], trim->joints[TP_V]}};
    bool ok = true;
    for (size_t i = 0; ok && i < trim->path.count; i++) {
        const tp_trim_step step = trim->path.items[i];
        ok =
            ((add_step(&builder, trim, step) && (!step.ends_chain || tp_loop_close(&builder))) ||
             TP_FAIL_MEMORY(error)) &&
            (builder.arcs.count <= MOST_ARCS ||
             TP_FAIL(error, TP_ERROR_INPUT,
                     "the trim curves cross the patches in more than %d pieces, which is the limit",
                     MOST_ARCS));
    }
    ok = ok && tp_trim_region_build(&trim->region, &builder, trim->loops.items[0].is_hole, error);
    tp_arcs_free(&builder.arcs);
    return ok;
}

static bool check_loops(const tp_object *surface, tp_error *error)
{
    const tp_trim *trim = surface->trim;
    if (tp_object_is_curve(surface)) {
        return TP_FAIL(error, TP_ERROR_INPUT, "a curve cannot be trimmed, expected a surface");
    }
    for (size_t i = 0; i < trim->loops.count; i++) {
        const tp_trim_loop loop = trim->loops.items[i];
        const tp_rectangle extent = tp_trim_loop_extent(trim, loop, TP_UNIT_SQUARE);
        if (loop.count == 0) {
            return TP_FAIL(error, TP_ERROR_INPUT, "trim loop %zu is empty, expected a curve",
                           i + 1);
        }
        if (!(fmax(extent.high.at[TP_U] - extent.low.at[TP_U],
                   extent.high.at[TP_V] - extent.low.at[TP_V]) <= furthest_parameter)) {
            return TP_FAIL(error, TP_ERROR_INPUT,
                           "trim loop %zu lies far off its surface, expected it within %g times "
                           "the surface's range",
                           i + 1, furthest_parameter);
        }
    }
    return true;
}

bool tp_trim_prepare(tp_object *surface, tp_error *error)
{
    if (surface->trim == NULL || has_same_joints(surface->trim, surface)) {
        return true;
    }
    const bool is_fresh =
        surface->trim->joints[TP_U].values == NULL && atomic_load(&surface->trim->owners) == 1;
    if (!check_loops(surface, error) || !(is_fresh || start_afresh(surface, error))) {
        return false;
    }
    tp_trim *trim = surface->trim;
    return ((copy_joints(&trim->joints[TP_U], &surface->axis[TP_U]) &&
             copy_joints(&trim->joints[TP_V], &surface->axis[TP_V]) && tp_trim_lay_path(surface)) ||
            TP_FAIL_MEMORY(error)) &&
           build_region(trim, error);
}

tp_outline tp_trim_outline(const tp_trim *trim, size_t patch)
{
    return trim != NULL ? tp_trim_region_outline(&trim->region, patch) : tp_whole_outline();
}

bool tp_trim_keeps_anything(const tp_trim *trim)
{
    const size_t count = trim ? trim->joints[TP_U].spans * trim->joints[TP_V].spans : 1;
    for (size_t patch = 0; patch < count; patch++) {
        if (tp_trim_outline(trim, patch).state != TP_CUT_AWAY) {
            return true;
        }
    }
    return false;
}

bool tp_trim_cuts_anything(const tp_trim *trim)
{
    const size_t count = trim ? trim->joints[TP_U].spans * trim->joints[TP_V].spans : 0;
    for (size_t patch = 0; patch < count; patch++) {
        if (tp_trim_outline(trim, patch).state != TP_KEPT) {
            return true;
        }
    }
    return false;
}

static bool keeps_near(const tp_object *surface, tp_uv point, double reach)
{
    size_t spans[2];
    tp_rectangle round;
    for (int k = TP_U; k <= TP_V; k++) {
        spans[k] = tp_axis_span_at(&surface->axis[k], point.at[k]);
        const double *ends = &surface->trim->joints[k].values[spans[k]];
        const double width = fmax(ends[1] - ends[0], reach);
        round.low.at[k] = (point.at[k] - reach - ends[0]) / width;
        round.high.at[k] = (point.at[k] + reach - ends[0]) / width;
    }
    const size_t patch = spans[TP_V] * surface->trim->joints[TP_U].spans + spans[TP_U];
    return tp_outline_classify(tp_trim_outline(surface->trim, patch), round) != TP_CUT_AWAY;
}

bool tp_object_keeps(const tp_object *surface, tp_uv point)
{
    const double rounding = 1e-11;
    bool is_kept = surface->trim == NULL;
    for (unsigned side = 0; !is_kept && side < 4; side++) {
        const tp_uv beside = {{point.at[TP_U] + (side & 1U ? rounding : -rounding),
                               point.at[TP_V] + (side & 2U ? rounding : -rounding)}};
        is_kept = keeps_near(surface, beside, rounding);
    }
    return is_kept;
}

bool tp_scene_has_trims(const tp_scene *scene)
{
    for (size_t i = 0; i < scene->surfaces.count; i++) {
        if (scene->surfaces.items[i].trim != NULL) {
            return true;
        }
    }
    return false;
}
