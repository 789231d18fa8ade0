/* What a renderer drew at each pixel, for the judge. */
#ifndef TP_VIEW_PROBE_H
#define TP_VIEW_PROBE_H

#include <stdbool.h>
#include <stdint.h>

enum { TP_NO_PATCH = -1 };

/* What was drawn at the centre of one pixel. */
typedef struct {
    double st[2];        /* from 0 to 1 over the patch, however little of its surface that is */
    double depth;        /* z in eye space */
    float corners[3][2]; /* of the triangle, as offsets from st */
    float normal[3];     /* unit, in model space, along dS/du × dS/dv whichever side is seen */
    int32_t patch;       /* counted over the scene; or TP_NO_PATCH, and the rest means nothing */
} tp_sample;

/* The point of a drawn curve that is nearest to the centre of one pixel. Zero is none. */
typedef struct {
    double t;         /* counted in spans, however short they are: 2.5 is the middle of the third */
    uint32_t span;    /* which settles the side of a break */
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
    bool is_adaptive;        /* a mesh of a fixed level does not promise to close pinholes */
} tp_probe;

/* Leaves it zeroed. */
void tp_probe_free(tp_probe *probe);

#endif
