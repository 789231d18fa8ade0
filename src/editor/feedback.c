#include "editor/feedback.h"

#include "editor/session.h"
#include "overlay/control_net.h"
#include "scene/coons.h"
#include "scene/form.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static const struct {
    const char *words;
    tp_vec3 axis;
    tp_pen pen;
} constraints[] = {
    [EDIT_VIEW_PLANE] = {.words = "in the view plane"},
    [EDIT_ALONG_X] = {"along x", {1, 0, 0}, {{0.94F, 0.30F, 0.28F}, 2, TP_PEN_GHOSTED}},
    [EDIT_ALONG_Y] = {"along y", {0, 1, 0}, {{0.40F, 0.82F, 0.30F}, 2, TP_PEN_GHOSTED}},
    [EDIT_ALONG_Z] = {"along z", {0, 0, 1}, {{0.32F, 0.52F, 1.0F}, 2, TP_PEN_GHOSTED}},
};

static const tp_pen hover_pen = {{1, 1, 1}, 10, TP_PEN_GHOSTED};
static const tp_pen selection_pen = {{1.0F, 0.90F, 0.15F}, 11, TP_PEN_GHOSTED};
static const tp_pen rim_pen = {{0.05F, 0.05F, 0.06F}, 14, TP_PEN_GHOSTED};

tp_vec3 constraint_axis(edit_constraint constraint)
{
    return constraints[constraint].axis;
}

const char *constraint_words(edit_constraint constraint)
{
    return constraints[constraint].words;
}

static bool add_stroke(const editor *edit, tp_strokes *strokes, tp_vec3 from, tp_vec3 to,
                       tp_pen pen)
{
    pen.width *= (float)edit->pixel_ratio;
    const tp_stroke stroke = {{from, to}, pen};
    return TP_PUSH(*strokes, stroke);
}

/* The dark rim shows the dot on a light surface. */
static bool add_dot(const editor *edit, tp_strokes *strokes, handle grip, tp_pen pen)
{
    const tp_vec3 at = handle_position(edit->scene, grip);
    return add_stroke(edit, strokes, at, at, rim_pen) && add_stroke(edit, strokes, at, at, pen);
}

static bool add_axis(const editor *edit, const tp_view *view, tp_strokes *strokes)
{
    if (edit->constraint == EDIT_VIEW_PLANE) {
        return true;
    }
    const tp_vec3 at = handle_position(edit->scene, edit->selection);
    const double across =
        (view->width + view->height) * fabs(tp_view_pixel_size(view, tp_view_to_eye(view, at).z));
    const tp_vec3 reach = tp_scale(constraint_axis(edit->constraint), across);
    return add_stroke(edit, strokes, tp_sub(at, reach), tp_add(at, reach),
                      constraints[edit->constraint].pen);
}

bool editor_add_handles(const editor *edit, const tp_view *view, tp_strokes *strokes)
{
    if (edit->has_hover && !add_dot(edit, strokes, edit->hover, hover_pen)) {
        return false;
    }
    return !edit->has_selection || (add_axis(edit, view, strokes) &&
                                    add_dot(edit, strokes, edit->selection, selection_pen));
}

bool editor_add_unfinished(const editor *edit, tp_strokes *strokes)
{
    tp_control_net net = {.contrast = true};
    bool ok = true;
    for (size_t i = 0; ok && i < edit->scene->curves.count; i++) {
        tp_object *curve = &edit->scene->curves.items[i];
        ok = curve_shortfall(curve) == 0 ||
             tp_control_net_build(&net, &(tp_scene){.curves = {curve, 1, 1}});
    }
    for (size_t i = 0; ok && i < net.strokes.count; i++) {
        const tp_stroke *stroke = &net.strokes.items[i];
        ok = add_stroke(edit, strokes, stroke->ends[0], stroke->ends[1], stroke->pen);
    }
    tp_control_net_free(&net);
    return ok;
}

void status_set(editor *edit, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(edit->status, sizeof edit->status, format, arguments);
    va_end(arguments);
    edit->redraw = true;
}

void status_describe_selection(editor *edit)
{
    const handle grip = edit->selection;
    const list_id list = grip.point.list;
    const tp_vec3 at = handle_position(edit->scene, grip);
    if (is_in_lattice(grip.point)) {
        status_set(edit, "lattice point %zu at (%.6g, %.6g, %.6g); moves %s", grip.point.index,
                   at.x, at.y, at.z, constraint_words(edit->constraint));
        return;
    }
    char border[32] = "";
    char weight[48] = "";
    char others[48] = "";
    if (tp_object_has_borders(object_at(edit->scene, list.object))) {
        snprintf(border, sizeof border, ", border %s", tp_coons_border_name((int)list.part));
    }
    if (!handle_is_tangent(grip)) {
        snprintf(weight, sizeof weight, ", weight %.4g", point_get(edit->scene, grip.point).w);
    }
    if (edit->coincident > 1) {
        snprintf(others, sizeof others, ", with %zu more", edit->coincident - 1);
    }
    status_set(edit, "%s %zu%s, %s %zu at (%.6g, %.6g, %.6g)%s%s; moves %s",
               object_kind_name(list.object.kind), list.object.index, border,
               handle_is_tangent(grip) ? "tangent" : "point", grip.point.index, at.x, at.y, at.z,
               weight, others, constraint_words(edit->constraint));
}

const char *editor_status(const editor *edit)
{
    return edit->status;
}
