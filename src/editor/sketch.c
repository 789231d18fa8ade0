/* Drawing curves: each change to the current one is a step of the history. */
#include "editor/sketch.h"

#include "bezier/degree.h"
#include "editor/drag.h"
#include "editor/feedback.h"
#include "editor/pointer.h"
#include "editor/session.h"

static const double polygon_reach = 6; /* points of the screen */

const tp_object *editor_curve(const editor *edit, size_t *index)
{
    *index = edit->curve;
    const bool exists = edit->has_curve && edit->curve < edit->scene->curves.count;
    return exists && !tp_lattice_exists(&edit->scene->lattice)
               ? &edit->scene->curves.items[edit->curve]
               : NULL;
}

static bool refuse(editor *edit, const char *reason)
{
    status_set(edit, "not changed: %s", reason);
    return false;
}

static bool is_free_to_draw(editor *edit)
{
    if (edit->drag.started) {
        return refuse(edit, "finish the move first");
    }
    editor_release(edit);
    return !tp_lattice_exists(&edit->scene->lattice) ||
           refuse(edit, "only the lattice is edited while there is one");
}

typedef struct {
    edit_step step;
    tp_object *curve;
    bool had_own_knots;
    tp_error error;
} curve_change;

static bool begin(editor *edit, curve_change *change, const char *name)
{
    *change = (curve_change){.step.name = name};
    size_t index = 0;
    if (!is_free_to_draw(edit)) {
        return false;
    }
    if (editor_curve(edit, &index) == NULL) {
        return refuse(edit, "select a point of a curve first");
    }
    change->curve = &edit->scene->curves.items[index];
    change->had_own_knots = curve_has_own_knots(change->curve);
    return step_keep_object(&change->step, edit->scene, (object_id){OBJECT_CURVE, index}) ||
           refuse(edit, "out of memory");
}

static bool finish(editor *edit, curve_change *change, bool ok)
{
    edit->set_scene = true;
    edit->has_hover = false;
    if (!ok) {
        step_roll_back(&change->step, edit->scene);
    }
    if (!ok || !history_commit(&edit->history, &change->step, edit->scene, &change->error)) {
        return refuse(edit, change->error.message);
    }
    edit->has_selection = false;
    status_set(edit, "%s", change->had_own_knots ? "the curve's own knots are replaced" : "");
    return true;
}

static void select_place(editor *edit, size_t place)
{
    const size_t index = place * curve_stride(&edit->scene->curves.items[edit->curve]);
    edit->selection = (handle){{{{OBJECT_CURVE, edit->curve}, 0}, index}, index};
    edit->has_selection = true;
    edit->coincident = 1;
    if (edit->status[0] == '\0') {
        status_describe_selection(edit);
    }
}

static bool insert(editor *edit, size_t place, tp_vec3 point)
{
    curve_change change;
    point = pointer_snap(point, edit->snap);
    if (!begin(edit, &change, "new point") ||
        !finish(edit, &change, curve_insert(change.curve, place, point, &change.error))) {
        return false;
    }
    select_place(edit, place);
    return true;
}

static bool start(editor *edit, tp_vec3 point)
{
    const size_t count = edit->scene->curves.count;
    const tp_object *like = edit->curve < count ? &edit->scene->curves.items[edit->curve] : NULL;
    curve_change change = {.step.name = "new curve"};
    tp_object curve;
    const bool ok =
        curve_start(&curve, like, pointer_snap(point, edit->snap), &change.error) &&
        (step_add_curve(&change.step, edit->scene, &curve) || TP_FAIL_MEMORY(&change.error));
    tp_object_free(&curve);
    if (!finish(edit, &change, ok)) {
        return false;
    }
    edit->has_curve = true;
    edit->starts_curve = false;
    edit->curve = count;
    select_place(edit, 0);
    return true;
}

/* The point under the pixel that is as deep as `level`. */
static tp_vec3 beside(const tp_view *view, tp_vec3 level, tp_pixel pixel)
{
    tp_pixel from;
    (void)pointer_project(view, level, &from);
    const tp_pixel shift = {pixel.x - from.x, pixel.y - from.y};
    return tp_add(level, pointer_move(view, level, shift, (tp_vec3){0}));
}

typedef struct {
    double distance; /* in pixels */
    size_t curve, place;
    tp_vec3 point;
} polygon_hit;

static void try_leg(const tp_object *curve, const tp_view *view, tp_pixel pixel, polygon_hit leg,
                    polygon_hit *best)
{
    const size_t stride = curve_stride(curve);
    const tp_vec4 from = curve->points[(leg.place - 1) * stride];
    const tp_vec4 to = curve->points[leg.place % curve_place_count(curve) * stride];
    tp_pixel a, b;
    if (from.w == 0 || to.w == 0 || !pointer_project(view, tp_affine(from), &a) ||
        !pointer_project(view, tp_affine(to), &b)) {
        return;
    }
    const tp_vec3 along = {b.x - a.x, b.y - a.y, 0}, offset = {pixel.x - a.x, pixel.y - a.y, 0};
    const double share = tp_length(along) > 0 ? tp_dot(offset, along) / tp_dot(along, along) : 0;
    leg.distance = tp_length(tp_sub(offset, tp_scale(along, share)));
    leg.point = tp_add(tp_affine(from), tp_scale(tp_sub(tp_affine(to), tp_affine(from)), share));
    if (share > 0 && share < 1 && leg.distance < best->distance) {
        *best = leg;
    }
}

/* Its place is that of a point put into the leg, and so 0 if there is none. */
static polygon_hit find_leg(const editor *edit, const tp_view *view, tp_pixel pixel)
{
    polygon_hit best = {.distance = polygon_reach * edit->pixel_ratio};
    for (size_t i = 0; i < edit->scene->curves.count; i++) {
        const tp_object *curve = &edit->scene->curves.items[i];
        const size_t legs = curve_place_count(curve) - (curve->axis[TP_U].closed ? 0 : 1);
        for (size_t place = 1; place <= legs; place++) {
            try_leg(curve, view, pixel, (polygon_hit){.curve = i, .place = place}, &best);
        }
    }
    return best;
}

static bool append(editor *edit, const tp_object *curve, const tp_view *view, tp_pixel pixel,
                   tp_vec3 level)
{
    const size_t count = curve_place_count(curve);
    const tp_vec4 last = curve->points[(count - 1) * curve_stride(curve)];
    tp_pixel unused;
    if (last.w != 0 && pointer_project(view, tp_affine(last), &unused)) {
        level = tp_affine(last);
    }
    return insert(edit, count, beside(view, level, pixel));
}

void editor_click(editor *edit, const tp_view *view, tp_pixel pixel, tp_vec3 level)
{
    if (tp_lattice_exists(&edit->scene->lattice)) {
        editor_deselect(edit);
        return;
    }
    const polygon_hit leg = edit->starts_curve ? (polygon_hit){0} : find_leg(edit, view, pixel);
    size_t index = 0;
    const tp_object *curve = editor_curve(edit, &index);
    if (leg.place > 0) {
        edit->has_curve = true;
        edit->curve = leg.curve;
        (void)insert(edit, leg.place, beside(view, leg.point, pixel));
    } else if (curve != NULL) {
        (void)append(edit, curve, view, pixel, level);
    } else if (edit->starts_curve || edit->scene->surfaces.count == 0) {
        (void)start(edit, beside(view, level, pixel));
    } else {
        editor_deselect(edit);
    }
}

bool editor_start_curve(editor *edit)
{
    if (!is_free_to_draw(edit)) {
        return false;
    }
    edit->has_selection = edit->has_curve = false;
    edit->starts_curve = true;
    status_set(edit, "click to start a curve");
    return true;
}

static bool delete_curve(editor *edit)
{
    curve_change change = {.step.name = "deletion"};
    step_remove_curve(&change.step, edit->scene, edit->curve);
    edit->has_curve = false;
    return finish(edit, &change, true);
}

bool editor_delete_point(editor *edit)
{
    size_t index = 0;
    if (!is_free_to_draw(edit)) {
        return false;
    }
    const tp_object *curve = editor_curve(edit, &index);
    if (curve == NULL || !edit->has_selection) {
        return refuse(edit, "select a point of a curve first");
    }
    if (curve_place_count(curve) == 1) {
        return delete_curve(edit);
    }
    const size_t place = edit->selection.anchor / curve_stride(curve);
    curve_change change;
    if (!begin(edit, &change, "deletion") ||
        !finish(edit, &change, curve_remove(change.curve, place, &change.error))) {
        return false;
    }
    const size_t before = place > 0 ? place - 1 : 0;
    if (curve->points[before * curve_stride(curve)].w != 0) {
        select_place(edit, before);
    }
    return true;
}

bool editor_step_basis(editor *edit, int step)
{
    curve_change change;
    return begin(edit, &change, "change of basis") &&
           finish(edit, &change, curve_step_basis(change.curve, step, &change.error));
}

bool editor_toggle_closed(editor *edit)
{
    curve_change change;
    return begin(edit, &change, "closing or opening") &&
           finish(edit, &change, curve_toggle_closed(change.curve, &change.error));
}

bool editor_turn_knob(editor *edit, curve_knob knob, int step)
{
    curve_change change;
    return begin(edit, &change, knob == KNOB_DEGREE ? "change of degree" : "change of shape") &&
           finish(edit, &change, curve_turn_knob(change.curve, knob, step, &change.error));
}

bool editor_is_finished(const editor *edit, tp_error *reason)
{
    for (size_t i = 0; i < edit->scene->curves.count; i++) {
        const size_t more = curve_shortfall(&edit->scene->curves.items[i]);
        if (more > 0) {
            return TP_FAIL(reason, TP_ERROR_INPUT, "curve %zu needs %zu more point%s", i, more,
                           more == 1 ? "" : "s");
        }
    }
    return true;
}
