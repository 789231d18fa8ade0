/* Cuts patches into triangles by halving and sampling, with no help from the planner. */
#ifndef TP_REFERENCE_DICE_H
#define TP_REFERENCE_DICE_H

#include "reference/patch.h"

typedef struct {
    double st[2];
    tp_vec3 position; /* in the eye space of the dicer's view */
} tp_ref_vertex;

typedef struct {
    const tp_view *view;
    double tolerance; /* in pixels */
    double margin;    /* pixels round the picture within which nothing is culled */
    /* Corners run anticlockwise in st. */
    void (*emit)(void *user, const tp_ref_patch *patch, const tp_ref_vertex corners[3]);
    void *user;
} tp_ref_dicer;

/*
 * Leaves out what cannot be seen, and closes its T-junctions, also against other
 * patches, with slivers. It fails on a patch that no sane number of triangles can follow.
 */
bool tp_ref_dice(const tp_ref_dicer *dicer, const tp_ref_patch *patch, tp_error *error);

/* The point `share` of the way from a to b. */
tp_ref_vertex tp_ref_vertex_between(const tp_ref_vertex *a, const tp_ref_vertex *b, double share);

#endif
