/* Splits the curved triangles of an implicit surface until they fit it. */
#ifndef TP_FORMULA_IMPLICIT_REFINE_H
#define TP_FORMULA_IMPLICIT_REFINE_H

#include "formula/implicit/curved.h"

typedef TP_ARRAY(tp_curved_triangle) tp_curved_triangles;

/* Fills `triangles`, which the caller frees, and adds to the mesh's vertices. Round a singular
 * point some may still not fit. */
bool tp_refine(const tp_locus *locus, tp_iso_mesh *mesh, double tolerance,
               tp_curved_triangles *triangles, tp_error *error);

#endif
