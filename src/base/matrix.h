/*
 * 4 × 4 matrices of doubles. A point is a row and multiplies from the left, as T does in T·M·G and
 * as RIB and OOGL have it, so the last row holds the translation.
 */
#ifndef TP_BASE_MATRIX_H
#define TP_BASE_MATRIX_H

#include "base/vec.h"

typedef struct {
    double at[4][4]; /* [row][column] */
} tp_matrix;

extern const tp_matrix tp_identity;

/* Scales about the origin, and then shifts. */
tp_matrix tp_matrix_scale_and_shift(tp_vec3 scale, tp_vec3 shift);

tp_vec4 tp_matrix_apply(const tp_matrix *matrix, tp_vec4 point);

/* Does `first`, then `second`. */
tp_matrix tp_matrix_product(const tp_matrix *first, const tp_matrix *second);

/* Returns the determinant. Where that is 0, `inverse` means nothing. */
double tp_matrix_invert(tp_matrix matrix, tp_matrix *inverse);

#endif
