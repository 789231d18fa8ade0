/* An outline as conic sections, which a shader can test a point against without solving anything.
 * The test is that of Loop and Blinn, "Resolution Independent Curve Rendering", 2005. */
#ifndef TP_TRIM_CONICS_H
#define TP_TRIM_CONICS_H

#include "base/array.h"
#include "trim/outline.h"

/*
 * It rises from A to B, with its tangents meeting at C. A point P has the shares
 * c = to_c · (P - A) and b = to_b · (P - A) of those two, and lies on the conic where
 * c = |bulge| sqrt(b (1 - b - c)). A straight line has no bulge.
 */
typedef struct {
    float start[2]; /* A */
    float top;      /* the v of B */
    float bulge;    /* positive if C lies to the right */
    float to_c[2], to_b[2];
} tp_conic;

typedef TP_ARRAY(tp_conic) tp_conics;

/* How far a conic may lie from its arc, as a share of the rectangle. */
#define TP_CONIC_TOLERANCE 4e-7

/*
 * Replaces the list with conics for one rectangle of the patch, in coordinates that run from -1/2
 * to 1/2 over it. A point there is kept if an odd number of them lie to its left. False when
 * memory runs out.
 */
bool tp_conics_fit(tp_conics *conics, tp_outline outline, tp_rectangle part);

/* For a point at a height that the conic reaches. glsl/trim.glsl does the same. */
bool tp_conic_is_left_of(const tp_conic *conic, double u, double v);

#endif
