/* The matrices of RenderMan's transformation requests. */
#ifndef TP_IO_RIB_STATE_MATRIX_H
#define TP_IO_RIB_STATE_MATRIX_H

#include "base/matrix.h"

#include <stdbool.h>

/* Each takes the numbers of its request, and gives false if they define no transformation. */
bool tp_rib_given_matrix(const double *numbers, tp_matrix *matrix);
bool tp_rib_translation(const double *numbers, tp_matrix *matrix);
bool tp_rib_scaling(const double *numbers, tp_matrix *matrix);
bool tp_rib_rotation(const double *numbers, tp_matrix *matrix);
bool tp_rib_skew(const double *numbers, tp_matrix *matrix);
bool tp_rib_perspective(const double *numbers, tp_matrix *matrix);

#endif
