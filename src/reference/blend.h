/* How one span of a control mesh blends its points, by the definition of its basis. */
#ifndef TP_REFERENCE_BLEND_H
#define TP_REFERENCE_BLEND_H

#include "bezier/degree.h"
#include "reference/axis.h"

/*
 * The control points that count at one parameter, with their shares and the shares' derivatives.
 * Along a natural axis of n points, "point" n + i is the second derivative at point i.
 */
typedef struct {
    size_t count;
    size_t point[TP_MAX_ORDER];
    double value[TP_MAX_ORDER], slope[TP_MAX_ORDER];
} tp_ref_blend;

/* `t` runs from 0 to 1 over the span, and the derivatives are with respect to it. */
void tp_ref_blend_at(const tp_ref_axis *axis, size_t span, double t, tp_ref_blend *blend);

#endif
