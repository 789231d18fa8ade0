/* Gathers what shading needs to know of one sample of a triangle. */
#ifndef TP_SOFTWARE_FRAGMENT_H
#define TP_SOFTWARE_FRAGMENT_H

#include "reference/facet.h"
#include "software/shading.h"

typedef struct {
    const tp_view *view;
    const tp_ref_facet *facet;
    tp_ref_blended blend; /* at the sample */
    tp_pixel centre;      /* of what the fragment stands for, which is a sample or a pixel, */
    double footprint;     /* and its side in pixels */
} tp_fragment_source;

tp_fragment tp_fragment_of(const tp_fragment_source *source, const tp_style *style);

/* The share of light that the wireframe leaves there. */
double tp_fragment_wire(const tp_fragment_source *source);

#endif
