/* Paints the judge's findings. */
#ifndef TP_JUDGE_HEAT_MAP_H
#define TP_JUDGE_HEAT_MAP_H

#include "base/error.h"
#include "base/image.h"

/* From the least to the most pressing. Those from TP_REF_MARK_BEYOND_LIMIT on fail a picture. */
typedef enum {
    TP_REF_MARK_BACKGROUND,
    TP_REF_MARK_MEASURED,
    TP_REF_MARK_EXCUSED,
    TP_REF_MARK_BEYOND_LIMIT,
    TP_REF_MARK_WRONG_SAMPLE,
    TP_REF_MARK_CRACK,
    TP_REF_MARK_COUNT,
} tp_ref_mark;

typedef struct {
    uint8_t mark; /* a tp_ref_mark */
    uint8_t heat; /* the error: 0 is none and 255 the limit */
} tp_ref_spot;

/*
 * Errors run from dark blue through teal to yellow at the limit, and excused losses are grey.
 * Beyond the limit is orange, a wrong normal or depth white and a crack magenta, each a few pixels
 * wide.
 */
bool tp_ref_heat_map(const tp_ref_spot *spots, int width, int height, tp_image *image,
                     tp_error *error);

#endif
