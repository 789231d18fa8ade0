#include "view/stroke.h"

double tp_pen_opacity(tp_pen pen, bool hidden)
{
    static const double where_hidden[] = {[TP_PEN_GHOSTED] = TP_STROKE_HIDDEN_OPACITY,
                                          [TP_PEN_SOLID] = 0,
                                          [TP_PEN_ON_TOP] = 1,
                                          [TP_PEN_INLAID] = 0};
    return (pen.width < 1 ? pen.width : 1) * (hidden ? where_hidden[pen.kind] : 1);
}

bool tp_clip_segment(tp_vec3 ends[2], tp_vec3 normal, double offset)
{
    const double side[2] = {tp_dot(normal, ends[0]) + offset, tp_dot(normal, ends[1]) + offset};
    if (side[0] < 0 && side[1] < 0) {
        return false;
    }
    for (int out = 0; out < 2; out++) {
        if (side[out] < 0) {
            const int in = 1 - out;
            const double share = side[in] / (side[in] - side[out]);
            ends[out] = tp_add(ends[in], tp_scale(tp_sub(ends[out], ends[in]), share));
        }
    }
    return true;
}

static bool clip_to_picture(tp_vec3 ends[2], const tp_view *view, double margin)
{
    const struct {
        double x, y, pixels;
    } sides[] = {
        {1, 0, view->centre_x},
        {-1, 0, view->width - view->centre_x},
        {0, -1, view->centre_y},
        {0, 1, view->height - view->centre_y},
    };
    for (size_t i = 0; i < TP_COUNT(sides); i++) {
        const double reach = (sides[i].pixels + margin) / view->focal;
        const tp_vec3 normal = {sides[i].x, sides[i].y, view->ortho ? 0 : reach};
        if (!tp_clip_segment(ends, normal, view->ortho ? reach : 0)) {
            return false;
        }
    }
    return true;
}

bool tp_stroke_project(const tp_stroke *stroke, const tp_view *view, tp_projected_stroke *projected)
{
    tp_vec3 ends[2] = {tp_view_to_eye(view, stroke->ends[0]),
                       tp_view_to_eye(view, stroke->ends[1])};
    const double near = fmin(view->near, view->distance / 1000);
    if ((!view->ortho && !tp_clip_segment(ends, (tp_vec3){0, 0, 1}, -near)) ||
        !clip_to_picture(ends, view, stroke->pen.width + 1)) {
        return false;
    }
    for (int i = 0; i < 2; i++) {
        const tp_pixel pixel = tp_view_project(view, ends[i]);
        if (!isfinite(pixel.x) || !isfinite(pixel.y)) {
            return false;
        }
        const double bias =
            (stroke->pen.kind == TP_PEN_INLAID ? TP_STROKE_INLAID_BIAS : TP_STROKE_BIAS) *
            tp_view_pixel_size(view, ends[i].z);
        projected->ends[i] = pixel;
        /* In a tiny picture the whole bias would reach behind the eye. */
        projected->depths[i] = ends[i].z - (view->ortho ? bias : fmin(bias, ends[i].z / 2));
    }
    return true;
}
