#include "view/detail.h"

#include "base/array.h"

#include <math.h>

static const char *const spacing_names[TP_SPACING_COUNT] = {
    [TP_SPACING_EQUAL] = "equal",
    [TP_SPACING_FRACTIONAL_ODD] = "fractional-odd",
    [TP_SPACING_FRACTIONAL_EVEN] = "fractional-even",
};

const char *tp_spacing_name(tp_spacing spacing)
{
    return (size_t)spacing < TP_COUNT(spacing_names) ? spacing_names[spacing] : NULL;
}

unsigned tp_spacing_cells(tp_spacing spacing, float level)
{
    const unsigned cells = (unsigned)ceilf(level);
    const tp_spacing refuses =
        cells % 2 == 0 ? TP_SPACING_FRACTIONAL_ODD : TP_SPACING_FRACTIONAL_EVEN;
    return spacing == refuses ? cells + 1 : cells;
}

const char *tp_normals_name(tp_normals normals)
{
    static const char *const names[TP_NORMALS_COUNT] = {
        [TP_NORMALS_BLENDED] = "blended", [TP_NORMALS_EXACT] = "exact", [TP_NORMALS_AUTO] = "auto"};
    return (unsigned)normals < TP_NORMALS_COUNT ? names[normals] : NULL;
}
