/* Holds the curves in a probe against the exact ones. */
#ifndef TP_JUDGE_CURVE_JUDGE_H
#define TP_JUDGE_CURVE_JUDGE_H

#include "judge/coverage.h"
#include "judge/inspect.h"

/* Sets the errors of position and depth of a drawn sample, against the point of the same t. */
tp_ref_finding tp_ref_inspect_curve(const tp_reference *reference, const tp_view *view,
                                    const tp_curve_sample *sample, int x, int y);

/* Marks as a crack each pixel through which a curve runs with no drawn line near it. */
void tp_ref_find_gaps(const tp_reference *reference, const tp_view *view, const tp_probe *drawn,
                      tp_ref_leeway leeway, uint8_t *losses);

#endif
