/* A scene's curves as their file gave them, and their division into segments. */
#ifndef TP_REFERENCE_CURVE_H
#define TP_REFERENCE_CURVE_H

#include "reference/reference.h"

/* A point of a curve, homogeneous and in eye space. */
typedef struct {
    tp_vec4 point;
    double t; /* counted in spans, as in tp_curve_sample */
} tp_ref_curve_vertex;

/* The point at `t` by the polynomial of this span of the curve, where the lattice puts it. */
tp_ref_curve_vertex tp_ref_curve_point(const tp_reference *reference, const tp_view *view,
                                       size_t curve, size_t span, double t);

typedef struct {
    size_t curve;
    size_t span;     /* counted over all curves */
    size_t own_span; /* counted within this one */
    tp_ref_curve_vertex ends[2];
    tp_pixel pixels[2];
} tp_ref_segment;

typedef struct {
    const tp_reference *reference;
    const tp_view *view;
    double margin; /* pixels round the picture that count as part of it */
    void (*emit)(void *user, const tp_ref_segment *segment);
    void *user;
} tp_ref_curve_dicer;

/* Emits what the picture holds of the segment, whose pixels need not be set. */
void tp_ref_emit_clipped(const tp_ref_curve_dicer *dicer, const tp_ref_segment *segment);

/* Emits segments within so many pixels of the curves, found with no help from the planner. */
void tp_ref_dice_curves(const tp_ref_curve_dicer *dicer, double tolerance);

/* The point that appears this share of the way from the first pixel to the second. */
tp_ref_curve_vertex tp_ref_segment_at(const tp_ref_segment *segment, const tp_view *view,
                                      double share);

#endif
