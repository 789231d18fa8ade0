/* One piece of a fit: its net, and how far that is from the function. */
#ifndef TP_FORMULA_CORE_PIECE_H
#define TP_FORMULA_CORE_PIECE_H

#include "bezier/net.h"
#include "formula/core/fit.h"

typedef struct {
    tp_uv from, to;
    int degree[2];
    bool is_narrowest[2];
} tp_fit_cell;

typedef struct {
    tp_bezier_patch net;
    double error;
    double error_along[2]; /* the part of it that halving in each direction would lessen */
    bool spoilt;
} tp_fit_piece;

/* Interpolates at Chebyshev's points, ends included, and measures halfway between them. */
void tp_fit_piece_make(tp_fit_piece *piece, const tp_fit_task *task, const tp_fit_cell *cell);

#endif
