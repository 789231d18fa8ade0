/* The lines at which a surface turns away, and where a small error can so uncover a pixel. */
#ifndef TP_JUDGE_CONTOUR_H
#define TP_JUDGE_CONTOUR_H

#include "judge/seams.h"
#include "reference/dice.h"

typedef struct {
    const tp_reference *reference;
    const tp_ref_edge *edges;
    const tp_view *view;
    double tolerance, margin; /* pixels, as for the dicer */
    /* Whether contours matter in a box of pixel x, pixel y and depth. */
    bool (*wanted)(void *user, tp_box box);
    /* The ends are in eye space, clipped to the near plane. */
    void (*emit)(void *user, tp_vec3 start, tp_vec3 end);
    void *user;
} tp_ref_tracer;

/* Emits silhouettes, and shared edges whose patches fold to one side. */
bool tp_ref_trace_contours(const tp_ref_tracer *tracer, tp_error *error);

#endif
