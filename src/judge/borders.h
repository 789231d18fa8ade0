/* The lines at which a surface ends, which are its unshared edges and its trims, and where two
 * meet. */
#ifndef TP_JUDGE_BORDERS_H
#define TP_JUDGE_BORDERS_H

#include "judge/contour.h"

/* A stretch of a border, nearly straight on screen. */
typedef struct {
    size_t surface;
    size_t edge;                    /* as in judge/seams.h, unless it lies on a trim */
    const tp_ref_trim_piece *piece; /* NULL on an edge */
    double shares[2];               /* of the way along either */
    tp_vec3 ends[2];                /* in eye space, before the near plane */
} tp_ref_border;

typedef TP_ARRAY(tp_ref_border) tp_ref_borders;

/* Lists those that the tracer wants. False when memory runs out. */
bool tp_ref_list_borders(const tp_ref_tracer *tracer, tp_ref_borders *borders);

/*
 * Whether, where `own` passes the pixel, `other` lies within `widest` model units of it, and their
 * surfaces go on to opposite sides on screen. Nothing may then show between them.
 */
bool tp_ref_borders_meet(const tp_ref_tracer *tracer, const tp_ref_border *own,
                         const tp_ref_border *other, tp_pixel pixel, double widest);

#endif
