#include "software/ground.h"

#include "base/colour.h"

static double line_ink(double place, double per_pixel)
{
    return tp_saturate(1 - fabs(place - round(place)) / per_pixel) *
           tp_saturate(1.5 - 6 * per_pixel);
}

/* From -1 to 1 each way. */
static double shadow_at(const tp_ground *ground, double a, double b)
{
    const double at[2] = {a, b};
    int first[2];
    double shares[2], sum = 0;
    for (int k = 0; k < 2; k++) {
        const double texel =
            fmin(fmax((0.5 + 0.5 * at[k]) * TP_SHADOW_SIDE - 0.5, 0), TP_SHADOW_SIDE - 1.001);
        first[k] = (int)texel;
        shares[k] = texel - first[k];
    }
    for (int y = 0; y < 2; y++) {
        for (int x = 0; x < 2; x++) {
            sum += (x ? shares[0] : 1 - shares[0]) * (y ? shares[1] : 1 - shares[1]) *
                   ground->shadow[(first[1] + y) * TP_SHADOW_SIDE + first[0] + x];
        }
    }
    return tp_saturate(6 - 6 * fmax(fabs(a), fabs(b))) * sum / 255;
}

static tp_vec4 colour_at(const tp_ground *ground, const tp_ground_view *seen, tp_pixel pixel)
{
    const double(*m)[3] = seen->from_pixel;
    const double divisor = m[2][0] * pixel.x + m[2][1] * pixel.y + m[2][2];
    if (divisor <= 0) {
        return (tp_vec4){0};
    }
    double off[2], line = 0;
    for (int k = 0; k < 2; k++) {
        const double place = (m[k][0] * pixel.x + m[k][1] * pixel.y + m[k][2]) / divisor;
        const double per_pixel =
            hypot(m[k][0] - place * m[2][0], m[k][1] - place * m[2][1]) / divisor;
        const double bold =
            fmax(line_ink(place / 10, per_pixel / 10),
                 1.5 * tp_saturate(1.25 - fabs(place - seen->origin[k]) / per_pixel));
        line = fmax(line, fmax(seen->fine_ink * line_ink(place, per_pixel), seen->bold_ink * bold));
        off[k] = (place - seen->middle[k]) / seen->radius;
    }
    const double fade =
        fmax(1 - (off[0] * off[0] + off[1] * off[1]) / (TP_GRID_REACH * TP_GRID_REACH), 0);
    const double cover = fade * fade * (line + seen->floor_ink * fade);
    const double light =
        1 - seen->darkness * shadow_at(ground, off[0] / TP_SHADOW_REACH, off[1] / TP_SHADOW_REACH);
    const double shade = seen->ink * cover * light;
    return (tp_vec4){shade, shade, shade, 1 - (1 - cover) * light};
}

void tp_paint_ground(tp_vec4 *layer, const tp_view *view, const tp_style *style)
{
    tp_ground_view seen;
    if (style->ground == NULL || !tp_ground_see(&seen, style->ground, view, style->background)) {
        return;
    }
    for (int y = 0; y < view->height; y++) {
        for (int x = 0; x < view->width; x++, layer++) {
            const tp_vec4 colour = colour_at(style->ground, &seen, (tp_pixel){x + 0.5, y + 0.5});
            *layer = tp_add_scaled(colour, 1 - colour.w, *layer);
        }
    }
}
