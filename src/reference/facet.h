/* A triangle with its corners on a patch, and what is blended across it. */
#ifndef TP_REFERENCE_FACET_H
#define TP_REFERENCE_FACET_H

#include "reference/dice.h"

typedef struct {
    tp_ref_vertex vertex;
    tp_vec3 normal; /* in model space */
    double weight;  /* the denominator of a rational patch */
} tp_ref_corner;

typedef struct {
    const tp_ref_patch *patch;
    tp_ref_corner corners[3]; /* anticlockwise in st */
    double level; /* how many of its cells would span the patch, the way that takes more */
    bool exact_normals;
    bool is_trimmed; /* a trim may pass through it */
} tp_ref_facet;

typedef struct {
    double shares[3]; /* of the corners, in four dimensions */
    double st[2];
    tp_vec3 normal; /* unit, or zero */
} tp_ref_blended;

/* At the point of the facet's plane that has these shares, in space and in any unit. */
tp_ref_blended tp_ref_facet_blend(const tp_ref_facet *facet, const double shares[3]);

/* The same, with the exact normal if the facet asks for that and the surface has one. */
tp_ref_blended tp_ref_facet_sample(const tp_ref_facet *facet, const double shares[3]);

/* A blend for the point of that plane that shows at `pixel`. */
tp_ref_blended tp_ref_facet_blend_at(const tp_ref_facet *facet, const tp_view *view,
                                     tp_pixel pixel);

#endif
