/* The colour scales that both renderers and the legend share. */
#ifndef TP_VIEW_RAMP_H
#define TP_VIEW_RAMP_H

#include "base/vec.h"
#include "view/style.h"

enum { TP_RAMP_STOPS = 7 }; /* glsl/shading/analysis.glsl has the same */

/* Evenly spaced, and mixed in sRGB. */
typedef struct {
    float stops[TP_RAMP_STOPS][3];
} tp_ramp;

/* NULL for a mode that has no scale. */
const tp_ramp *tp_ramp_of(tp_shade shade);

/* In sRGB. `place` runs from 0 to 1, and is clamped. */
tp_vec3 tp_ramp_colour(const tp_ramp *ramp, double place);

/* The place of a curvature or a level on the scale of the style, and the way back. */
double tp_ramp_place(const tp_style *style, double value);
double tp_ramp_value(const tp_style *style, double place);

#endif
