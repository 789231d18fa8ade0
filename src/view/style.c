#include "view/style.h"

#include "base/array.h"

static const char *const shade_names[TP_SHADE_COUNT] = {
    [TP_SHADE_LIT] = "lit",           [TP_SHADE_NORMAL] = "normal",
    [TP_SHADE_PATCH] = "patch",       [TP_SHADE_UV] = "uv",
    [TP_SHADE_GAUSSIAN] = "gaussian", [TP_SHADE_MEAN] = "mean",
    [TP_SHADE_ZEBRA] = "zebra",       [TP_SHADE_LEVEL] = "level",
    [TP_SHADE_CHECKER] = "checker",   [TP_SHADE_TEXTURE] = "texture",
    [TP_SHADE_UNLIT] = "unlit",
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
    {TP_OVERLAY_EDGES, "edges"},
};

const char *tp_shade_name(tp_shade shade)
{
    return (size_t)shade < TP_COUNT(shade_names) ? shade_names[shade] : NULL;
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
