#include "view/curve_pen.h"

#include "base/colour.h"
#include "view/stroke.h"

#include <string.h>

static const float default_colour[3] = {0.3F, 0.7F, 0.98F};

tp_curve_pen tp_curve_pen_of(const tp_style *style)
{
    const double width = style->line_width > 0 ? style->line_width : TP_DEFAULT_LINE_WIDTH;
    return (tp_curve_pen){
        .reach = 0.5 * fmax(width, 1) + 0.5,
        .opacity = fmin(width, 1),
        .bias = TP_STROKE_BIAS + width,
        .thickness = 1 + width,
    };
}

void tp_curve_colour(const tp_object *curve, size_t span, tp_shade shade, float srgb[3])
{
    memcpy(srgb, curve->has_colour ? curve->colour : default_colour, sizeof default_colour);
    for (int k = 0; k < 3 && shade == TP_SHADE_PATCH; k++) {
        srgb[k] = (float)tp_patch_hue(span, k);
    }
}

tp_detail tp_curve_detail(tp_detail detail)
{
    detail.tolerance /= 4;
    detail.normals = TP_NORMALS_BLENDED;
    return detail;
}

tp_view tp_curve_view(const tp_view *view, double reach)
{
    const int margin = (int)ceil(reach);
    tp_view wider = *view;
    wider.width += 2 * margin;
    wider.height += 2 * margin;
    wider.centre_x += margin;
    wider.centre_y += margin;
    return wider;
}
