/* Where the patches of a scene meet, and how smoothly. docs/overlays.md gives the tolerances. */
#ifndef TP_SEAMS_CONTINUITY_H
#define TP_SEAMS_CONTINUITY_H

#include "measure/edge.h"

typedef enum {
    TP_SEAM_OPEN, /* an edge alone, or two with a gap between them */
    TP_SEAM_G0,
    TP_SEAM_G1,
    TP_SEAM_C1,
    TP_SEAM_C2,
    TP_SEAM_CLASS_COUNT,
} tp_continuity;

typedef struct {
    tp_edge_id id;
    double range[2]; /* the part of the edge; that of the second side may run backward */
} tp_seam_side;

typedef struct {
    tp_seam_side sides[2];
    bool paired;  /* without it there is no second side, gap or angle */
    bool in_step; /* equal shares of the two ranges are the same place */
    tp_continuity continuity;
    double gap;           /* the widest, in model units */
    double angle_degrees; /* the largest between the normals, oriented alike */
} tp_seam;

/* Zero is the empty list. */
typedef struct {
    TP_ARRAY(tp_seam) list;
    double tolerance; /* places this near count as one */
} tp_seams;

void tp_seams_free(tp_seams *seams);

/* 1 if the range runs anticlockwise round its patch in (u, v), or else -1. */
double tp_seam_sense(const tp_scene *scene, const tp_seam_side *side);

/* Fills in the continuity, the gap and the angle of each. */
void tp_seams_measure(tp_seams *seams, const tp_scene *scene);

typedef struct {
    size_t counts[TP_SEAM_CLASS_COUNT];
    size_t gaps;                            /* the open seams that are paired */
    const tp_seam *worst_gap, *worst_angle; /* NULL when no seam is paired */
} tp_seam_summary;

tp_seam_summary tp_seams_summarise(const tp_seams *seams);

/* "open", "G0" and so on. */
const char *tp_continuity_name(tp_continuity continuity);

/* Three sRGB values from 0 to 1. */
const float *tp_continuity_colour(tp_continuity continuity);

#endif
