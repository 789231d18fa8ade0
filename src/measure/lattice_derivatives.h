/* Exact derivatives of a shape that a lattice deforms. */
#ifndef TP_MEASURE_LATTICE_DERIVATIVES_H
#define TP_MEASURE_LATTICE_DERIVATIVES_H

#include "measure/differential.h"

/* Deforms the point, and its partials up to this order. Without a lattice it does nothing. */
void tp_lattice_derivatives(const tp_lattice *lattice, int highest, tp_differential *at);

#endif
