/* Turns the many thin triangles that marching leaves into few and well-shaped ones. */
#ifndef TP_FORMULA_IMPLICIT_COARSEN_H
#define TP_FORMULA_IMPLICIT_COARSEN_H

#include "formula/implicit/marching.h"

/* Keeps the topology and the border, and moves no vertex. False when memory runs out. */
bool tp_coarsen(tp_iso_mesh *mesh);

#endif
