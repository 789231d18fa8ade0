/* RenderMan's 4 x 4 matrices. Points are rows and multiply from the left. */
#ifndef TP_IO_RIB_MATRIX_H
#define TP_IO_RIB_MATRIX_H

#include <stdbool.h>

#include "base/vec.h"

typedef struct {
    double at[4][4];
} tp_rib_matrix;

extern const tp_rib_matrix tp_rib_identity;

/* Does `first`, then `second`. */
tp_rib_matrix tp_rib_product(const tp_rib_matrix *first, const tp_rib_matrix *second);

tp_rib_matrix tp_rib_transpose(const tp_rib_matrix *matrix);

/* Returns the determinant. Where that is 0, `inverse` means nothing. */
double tp_rib_invert(tp_rib_matrix matrix, tp_rib_matrix *inverse);

/* Each takes the numbers of its request, and gives false if they define no transformation. */
bool tp_rib_given_matrix(const double *numbers, tp_rib_matrix *matrix);
bool tp_rib_translation(const double *numbers, tp_rib_matrix *matrix);
bool tp_rib_scaling(const double *numbers, tp_rib_matrix *matrix);
bool tp_rib_rotation(const double *numbers, tp_rib_matrix *matrix);
bool tp_rib_skew(const double *numbers, tp_rib_matrix *matrix);
bool tp_rib_perspective(const double *numbers, tp_rib_matrix *matrix);

#endif
