/* A first, fine mesh of an implicit surface, by marching tetrahedra. */
#ifndef TP_FORMULA_IMPLICIT_MARCHING_H
#define TP_FORMULA_IMPLICIT_MARCHING_H

#include "formula/implicit/projection.h"

enum { TP_ISO_CELLS = 64, TP_MAX_MARCHED_TRIANGLES = 1000000 };

typedef struct {
    uint32_t corners[3]; /* counter-clockwise, seen from the greater values */
} tp_iso_triangle;

typedef struct {
    TP_ARRAY(tp_iso_vertex) vertices;
    TP_ARRAY(tp_iso_triangle) triangles;
} tp_iso_mesh;

/* No edge has more than two triangles. It stops once there are too many. False when memory runs
 * out. */
bool tp_march(tp_locus *locus, tp_iso_mesh *mesh);

#endif
