/* What a renderer drew at each pixel, for the judge. */
#ifndef TP_VIEW_PROBE_H
#define TP_VIEW_PROBE_H

#include <stdbool.h>
#include <stdint.h>

enum { TP_NO_SURFACE = -1 };

/* What was drawn at the centre of one pixel. */
typedef struct {
    double uv[2]; /* in the surface's parameters */
    double depth; /* z in eye space */
    /* The triangle's corners, as offsets from uv. Their centroid lies inside the patch, which
     * tells on which side of a crease or break the pixel belongs. */
    float corners[3][2];
    float normal[3]; /* unit, in model space, along dS/du × dS/dv whichever side is seen */
    int32_t surface; /* or TP_NO_SURFACE, and the rest means nothing */
} tp_sample;

/* The point of a drawn curve that is nearest to the centre of one pixel. Zero is none. */
typedef struct {
    double t;         /* from 0 to 1 over the whole curve */
    double inside;    /* a parameter well inside the same span, which settles the side of a break */
    double depth;     /* z in eye space */
    float to_line[2]; /* in pixels, from the pixel's centre to that point */
    uint32_t curve;
    bool drawn;
} tp_curve_sample;

/* Top row first. Release it with tp_probe_free. */
typedef struct {
    int width, height;
    tp_sample *samples;
    tp_curve_sample *curves; /* NULL without curves; surfaces do not hide them here */
} tp_probe;

/* Leaves it zeroed. */
void tp_probe_free(tp_probe *probe);

#endif
