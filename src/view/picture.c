#include "view/picture.h"

#include "base/array.h"

#include <math.h>
#include <stdlib.h>

static const char *const shade_names[TP_SHADE_COUNT] = {
    [TP_SHADE_LIT] = "lit",           [TP_SHADE_NORMAL] = "normal",
    [TP_SHADE_PATCH] = "patch",       [TP_SHADE_UV] = "uv",
    [TP_SHADE_GAUSSIAN] = "gaussian", [TP_SHADE_MEAN] = "mean",
    [TP_SHADE_ZEBRA] = "zebra",       [TP_SHADE_LEVEL] = "level",
    [TP_SHADE_CHECKER] = "checker",   [TP_SHADE_TEXTURE] = "texture",
    [TP_SHADE_UNLIT] = "unlit",
};

static const char *const spacing_names[TP_SPACING_COUNT] = {
    [TP_SPACING_EQUAL] = "equal",
    [TP_SPACING_FRACTIONAL_ODD] = "fractional-odd",
    [TP_SPACING_FRACTIONAL_EVEN] = "fractional-even",
};

static const struct {
    tp_overlay overlay;
    const char *name;
} overlay_names[TP_OVERLAY_COUNT] = {
    {TP_OVERLAY_WIREFRAME, "wireframe"}, {TP_OVERLAY_CONTROL_NET, "control-net"},
    {TP_OVERLAY_BORDERS, "borders"},     {TP_OVERLAY_ISOLINES, "isolines"},
    {TP_OVERLAY_NORMALS, "normals"},     {TP_OVERLAY_AXES, "axes"},
    {TP_OVERLAY_SEAMS, "seams"},         {TP_OVERLAY_HULL, "hull"},
    {TP_OVERLAY_FRAME, "frame"},         {TP_OVERLAY_COMB, "comb"},
    {TP_OVERLAY_CASTELJAU, "casteljau"}, {TP_OVERLAY_LATTICE, "lattice"},
};

const char *tp_shade_name(tp_shade shade)
{
    return (size_t)shade < TP_COUNT(shade_names) ? shade_names[shade] : NULL;
}

const char *tp_spacing_name(tp_spacing spacing)
{
    return (size_t)spacing < TP_COUNT(spacing_names) ? spacing_names[spacing] : NULL;
}

const char *tp_overlay_name(tp_overlay overlay)
{
    for (size_t i = 0; i < TP_COUNT(overlay_names); i++) {
        if (overlay_names[i].overlay == overlay) {
            return overlay_names[i].name;
        }
    }
    return NULL;
}

unsigned tp_spacing_cells(tp_spacing spacing, float level)
{
    const unsigned cells = (unsigned)ceilf(level);
    const tp_spacing refuses =
        cells % 2 == 0 ? TP_SPACING_FRACTIONAL_ODD : TP_SPACING_FRACTIONAL_EVEN;
    return spacing == refuses ? cells + 1 : cells;
}

void tp_probe_free(tp_probe *probe)
{
    free(probe->samples);
    free(probe->curves);
    *probe = (tp_probe){0};
}

void tp_deep_image_free(tp_deep_image *deep)
{
    free(deep->image.rgba);
    free(deep->low);
    *deep = (tp_deep_image){0};
}
