/*
 * Finds the pixels at which a renderer lost the nearest surface. Moving every point by at most a
 * limit changes coverage only within that limit of a contour; any other loss is a crack.
 */
#ifndef TP_JUDGE_COVERAGE_H
#define TP_JUDGE_COVERAGE_H

#include "reference/reference.h"
#include "view/probe.h"

typedef enum {
    TP_REF_LOSS_NONE,
    TP_REF_LOSS_CRACK,
    TP_REF_LOSS_BORDER,
    TP_REF_LOSS_OUTLINE,
} tp_ref_loss;

/* How far the renderer may have moved a point, in pixels. */
typedef struct {
    double across, in_depth;
    double seals; /* the tolerance, within which it closes the gaps between borders */
} tp_ref_leeway;

/* Takes one zeroed byte per pixel in `losses`, and stores a tp_ref_loss in each. */
bool tp_ref_find_losses(const tp_reference *reference, const tp_view *view, const tp_probe *drawn,
                        tp_ref_leeway leeway, uint8_t *losses, tp_error *error);

#endif
