#include "overlay/axes.h"

enum { ARM_PIXELS = 36, LETTER_GAP = 11, CORNER_PIXELS = 62, MOST_BARS = 3 };

static const double letter_half_width = 4;
static const double letter_half_height = 5;

/* Letters are bars from (x, y) to (x, y), within -1 to 1 and with y downward. */
static const struct {
    tp_vec3 direction;
    float colour[3];
    int bar_count;
    double bars[MOST_BARS][4];
} axes[] = {
    {{1, 0, 0}, {0.95F, 0.33F, 0.27F}, 2, {{-1, -1, 1, 1}, {-1, 1, 1, -1}}},
    {{0, 1, 0}, {0.25F, 0.75F, 0.42F}, 3, {{-1, -1, 0, 0}, {1, -1, 0, 0}, {0, 0, 0, 1}}},
    {{0, 0, 1}, {0.30F, 0.56F, 1.0F}, 3, {{-1, -1, 1, -1}, {1, -1, -1, 1}, {-1, 1, 1, 1}}},
};

static tp_pen pen_of(size_t axis, float width, tp_pen_kind kind)
{
    const float *colour = axes[axis].colour;
    return (tp_pen){{colour[0], colour[1], colour[2]}, width, kind};
}

/* The place at this depth that a pixel shows. */
static tp_vec3 place_of(const tp_view *view, double x, double y, double depth)
{
    const double size = tp_view_pixel_size(view, depth);
    const tp_vec3 aside = tp_add(tp_scale(view->right, (x - view->centre_x) * size),
                                 tp_scale(view->up, (view->centre_y - y) * size));
    return tp_add(tp_add(view->eye, tp_scale(view->forward, depth)), aside);
}

static bool draw_letter(tp_strokes *strokes, const tp_view *view, size_t axis, tp_pixel centre,
                        double depth, tp_pen_kind kind)
{
    bool ok = true;
    for (int i = 0; ok && i < axes[axis].bar_count; i++) {
        tp_stroke stroke = {.pen = pen_of(axis, 1.8F, kind)};
        for (size_t end = 0; end < 2; end++) {
            const double *at = &axes[axis].bars[i][2 * end];
            stroke.ends[end] = place_of(view, centre.x + at[0] * letter_half_width,
                                        centre.y + at[1] * letter_half_height, depth);
        }
        ok = TP_PUSH(*strokes, stroke);
    }
    return ok;
}

/* A little beyond the tip of a line on the screen. */
static tp_pixel beyond(tp_pixel from, tp_pixel tip)
{
    const double share = LETTER_GAP / fmax(hypot(tip.x - from.x, tip.y - from.y), 1);
    return (tp_pixel){tip.x + share * (tip.x - from.x), tip.y + share * (tip.y - from.y)};
}

static bool draw_arm(tp_strokes *strokes, const tp_view *view, size_t axis)
{
    const tp_pixel hub = {CORNER_PIXELS, view->height - CORNER_PIXELS};
    const tp_vec3 seen = tp_view_rotate(view, axes[axis].direction);
    const tp_pixel tip = {hub.x + ARM_PIXELS * seen.x, hub.y - ARM_PIXELS * seen.y};
    const tp_stroke arm = {{place_of(view, hub.x, hub.y, view->distance),
                            place_of(view, tip.x, tip.y, view->distance)},
                           pen_of(axis, 2.2F, TP_PEN_ON_TOP)};
    return TP_PUSH(*strokes, arm) &&
           draw_letter(strokes, view, axis, beyond(hub, tip), view->distance, TP_PEN_ON_TOP);
}

static bool draw_axis(tp_strokes *strokes, const tp_view *view, size_t axis, tp_box box)
{
    const tp_vec3 direction = axes[axis].direction;
    const double length = fmax(tp_dot(box.max, direction), 0) + 0.03 * tp_box_diagonal(box);
    const tp_stroke line = {{{0, 0, 0}, tp_scale(direction, length)},
                            pen_of(axis, 1.6F, TP_PEN_GHOSTED)};
    if (!TP_PUSH(*strokes, line)) {
        return false;
    }
    const tp_vec3 tip = tp_view_to_eye(view, line.ends[1]);
    const tp_vec3 before = tp_view_to_eye(view, tp_scale(line.ends[1], 0.9));
    if (!view->ortho && fmin(tip.z, before.z) <= 0) {
        return true;
    }
    return draw_letter(strokes, view, axis,
                       beyond(tp_view_project(view, before), tp_view_project(view, tip)), tip.z,
                       TP_PEN_GHOSTED);
}

bool tp_axes_draw(tp_strokes *strokes, tp_box box, const tp_view *view)
{
    const bool has_model = box.min.x <= box.max.x;
    const bool has_room = view->width >= 3 * CORNER_PIXELS && view->height >= 3 * CORNER_PIXELS;
    bool ok = true;
    for (size_t axis = 0; ok && has_model && axis < TP_COUNT(axes); axis++) {
        ok = draw_axis(strokes, view, axis, box);
    }
    for (size_t axis = 0; ok && has_room && axis < TP_COUNT(axes); axis++) {
        ok = draw_arm(strokes, view, axis);
    }
    return ok;
}
