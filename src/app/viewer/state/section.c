#include "app/viewer/state/section.h"

#include "editor/pointer.h"
#include "measure/differential.h"

static const double handle_points = 14, arrow_points = 36;

static tp_section unit_section(const viewer_state *state)
{
    const tp_section given = state->settings.look.style.section;
    return (tp_section){tp_normalise(given.normal),
                        tp_section_exists(given) ? given.level / tp_length(given.normal) : 0};
}

int section_axis(const viewer_state *state)
{
    const tp_vec3 normal = state->settings.look.style.section.normal;
    const double most = fmax(fabs(normal.x), fmax(fabs(normal.y), fabs(normal.z)));
    return most == 0 ? -1 : fabs(normal.x) == most ? 0 : fabs(normal.y) == most ? 1 : 2;
}

void section_set_axis(viewer_state *state, int axis)
{
    const tp_box bounds = state_model(state)->bounds;
    const tp_vec3 along = {axis == 0, axis == 1, axis == 2};
    const tp_vec3 normal = tp_dot(along, tp_sub(state->camera.eye, state->camera.target)) < 0
                               ? tp_sub((tp_vec3){0}, along)
                               : along;
    const bool is_empty = bounds.min.x > bounds.max.x;
    state->settings.look.style.section =
        axis < 0 || is_empty ? (tp_section){0}
                             : (tp_section){normal, tp_dot(normal, tp_box_centre(bounds))};
    state->needs.picture = true;
}

void section_move(viewer_state *state, double distance)
{
    tp_section section = unit_section(state);
    if (tp_section_exists(section)) {
        const double middle = tp_dot(section.normal, tp_box_centre(state_model(state)->bounds)),
                     reach = 1.01 * tp_box_reach(state_model(state)->bounds, section.normal);
        section.level = fmin(fmax(section.level + distance, middle - reach), middle + reach);
        state->settings.look.style.section = section;
        state->needs.picture = true;
    }
}

static tp_vec3 handle_of(const viewer_state *state)
{
    const tp_section section = unit_section(state);
    const tp_vec3 middle = tp_box_centre(state_model(state)->bounds);
    return tp_sub(middle, tp_scale(section.normal, tp_section_height(section, middle)));
}

bool section_has_handle_at(const viewer_state *state, tp_pixel place)
{
    tp_view view;
    tp_pixel at;
    return section_axis(state) >= 0 && !state->hides_status &&
           state_view(state, &state->camera, &view) &&
           pointer_project(&view, handle_of(state), &at) &&
           hypot(at.x - place.x, at.y - place.y) <= handle_points * state->scale;
}

/* Seen face on, it follows the pointer's height. */
void section_drag(viewer_state *state, tp_pixel shift)
{
    tp_view view;
    if (!state_view(state, &state->camera, &view)) {
        return;
    }
    const tp_vec3 normal = unit_section(state).normal;
    const bool is_faced = fabs(tp_dot(normal, view.forward)) > 0.97;
    section_move(state, is_faced
                            ? shift.y * tp_view_pixel_size(&view, view.distance)
                            : tp_dot(normal, pointer_move(&view, handle_of(state), shift, normal)));
    state->needs.in_motion = true;
}

bool section_add_marks(const viewer_state *state, const tp_view *view, tp_strokes *strokes)
{
    const int axis = section_axis(state);
    if (axis < 0 || state->hides_status) {
        return true;
    }
    const tp_vec3 normal = unit_section(state).normal, middle = handle_of(state);
    const tp_vec3 first =
                      tp_normalise(tp_cross(normal, (tp_vec3){axis == 2, axis == 0, axis == 1})),
                  second = tp_cross(normal, first);
    const tp_vec3 a = tp_scale(first, 1.08 * tp_box_reach(state_model(state)->bounds, first)),
                  b = tp_scale(second, 1.08 * tp_box_reach(state_model(state)->bounds, second));
    const tp_vec3 corners[4] = {tp_add(a, b), tp_sub(a, b), tp_scale(tp_add(a, b), -1),
                                tp_sub(b, a)};
    const float unit = (float)state->scale;
    const tp_pen pen = {{1, 0.6F, 0.25F}, 0.8F * unit, TP_PEN_ON_TOP},
                 rim = {{0, 0, 0}, 19 * unit, TP_PEN_ON_TOP};
    bool ok = true;
    for (int i = 0; ok && i < 4; i++) {
        ok = tp_strokes_add(strokes, tp_add(middle, corners[i]),
                            tp_add(middle, corners[(i + 1) % 4]), pen);
    }
    const tp_vec3 arrow =
        tp_scale(normal, arrow_points * state->scale *
                             tp_view_pixel_size(view, tp_view_to_eye(view, middle).z));
    return ok && tp_strokes_add(strokes, middle, middle, rim) &&
           tp_strokes_add(strokes, tp_sub(middle, arrow), tp_add(middle, arrow),
                          tp_pen_of_width(pen, 3 * unit)) &&
           tp_strokes_add(strokes, middle, middle, tp_pen_of_width(pen, 16 * unit));
}

bool section_pick(const viewer_state *state, tp_view view, tp_pixel pixel, tp_hit *hit,
                  bool *is_cut)
{
    const tp_scene *scene = &state_model(state)->scene;
    const tp_section section = unit_section(state);
    const tp_vec3 aside = tp_add(tp_scale(view.right, (pixel.x - view.centre_x) / view.focal),
                                 tp_scale(view.up, (view.centre_y - pixel.y) / view.focal));
    const tp_vec3 start = view.ortho ? tp_add(view.eye, aside) : view.eye,
                  ray = view.ortho ? view.forward : tp_add(view.forward, aside);
    const double height = tp_section_height(section, start), slope = tp_dot(section.normal, ray);
    view.near = slope < 0 ? fmax(view.near, -height / slope) : view.near;
    if (!tp_pick(scene, &view, pixel, hit) || (slope >= 0 && height + slope * hit->depth > 0)) {
        return false;
    }
    const tp_vec3 normal =
        tp_scene_differential(scene, hit->surface, hit->uv[TP_U], hit->uv[TP_V]).normal;
    *is_cut = slope < 0 && (view.ortho || height > 0) && tp_dot(normal, ray) > 0 &&
              tp_scene_is_solid(scene);
    if (*is_cut) {
        hit->depth = -height / slope;
        hit->point = tp_add(start, tp_scale(ray, hit->depth));
    }
    return true;
}
