#include "view/ramp.h"

#include "base/colour.h"

/* Blue against orange, and dark against light, are told apart with any kind of colour vision. */
static const tp_ramp diverging = {{
    {0.11F, 0.27F, 0.66F},
    {0.24F, 0.53F, 0.84F},
    {0.60F, 0.78F, 0.93F},
    {0.95F, 0.95F, 0.94F},
    {0.99F, 0.76F, 0.50F},
    {0.92F, 0.46F, 0.18F},
    {0.68F, 0.16F, 0.09F},
}};

static const tp_ramp rising = {{
    {0.25F, 0.13F, 0.45F},
    {0.24F, 0.30F, 0.64F},
    {0.15F, 0.48F, 0.68F},
    {0.13F, 0.64F, 0.61F},
    {0.40F, 0.77F, 0.44F},
    {0.76F, 0.85F, 0.27F},
    {1.00F, 0.94F, 0.55F},
}};

const tp_ramp *tp_ramp_of(tp_shade shade)
{
    static const tp_ramp *const ramps[TP_SHADE_COUNT] = {
        [TP_SHADE_GAUSSIAN] = &diverging,
        [TP_SHADE_MEAN] = &diverging,
        [TP_SHADE_LEVEL] = &rising,
    };
    return ramps[shade];
}

tp_vec3 tp_ramp_colour(const tp_ramp *ramp, double place)
{
    const double along = tp_saturate(place) * (TP_RAMP_STOPS - 1);
    const int below = (int)fmin(along, TP_RAMP_STOPS - 2);
    const float *from = ramp->stops[below];
    const float *to = ramp->stops[below + 1];
    return tp_colour_mix((tp_vec3){from[0], from[1], from[2]}, (tp_vec3){to[0], to[1], to[2]},
                         along - below);
}

/* Levels double from stop to stop. Gaussian curvature is the product of two curvatures, so its
 * square root changes as evenly as mean curvature does. */
double tp_ramp_place(const tp_style *style, double value)
{
    if (style->shade == TP_SHADE_LEVEL) {
        return log2(value) / (TP_RAMP_STOPS - 1);
    }
    const double share = value / tp_style_curvature_range(style);
    return 0.5 + 0.5 * (style->shade == TP_SHADE_MEAN ? share : copysign(sqrt(fabs(share)), share));
}

double tp_ramp_value(const tp_style *style, double place)
{
    if (style->shade == TP_SHADE_LEVEL) {
        return exp2(place * (TP_RAMP_STOPS - 1));
    }
    const double share = 2 * place - 1;
    return tp_style_curvature_range(style) * share *
           (style->shade == TP_SHADE_MEAN ? 1 : fabs(share));
}
