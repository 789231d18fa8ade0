/* The cubic Bézier triangle through ten points of an implicit surface. */
#ifndef TP_FORMULA_IMPLICIT_CURVED_H
#define TP_FORMULA_IMPLICIT_CURVED_H

#include "formula/implicit/marching.h"

enum { TP_CUBIC_TRIANGLE_POINTS = 10 };

typedef struct {
    tp_iso_triangle flat;
    bool is_border[3]; /* of the side from each corner to the next */
    bool is_made;      /* the rest is known */
    tp_vec3
        points[TP_CUBIC_TRIANGLE_POINTS]; /* in the unit cube, as TP_FORM_TRIANGLE orders them */
    double error;                         /* in model units */
} tp_curved_triangle;

/* Two triangles get the same bits along the edge that they share. */
void tp_curved_triangle_make(tp_curved_triangle *triangle, const tp_locus *locus,
                             const tp_iso_vertex *vertices);

#endif
