/* Which patches share an edge, judged from points of the edges alone. */
#ifndef TP_JUDGE_SEAMS_H
#define TP_JUDGE_SEAMS_H

#include "reference/patch.h"

/* Edge e of a patch runs in direction e / 2, at e % 2 of the other parameter. */
enum { TP_REF_EDGES = 4 };

typedef enum {
    TP_REF_EDGE_BORDER, /* met by no other edge, or by several */
    TP_REF_EDGE_SHARED,
    TP_REF_EDGE_COLLAPSED,
} tp_ref_edge_kind;

typedef struct {
    tp_ref_edge_kind kind;
    bool reversed;  /* whether the partner runs the other way */
    size_t partner; /* of a shared edge: its index in the same array */
} tp_ref_edge;

/* TP_REF_EDGES for each patch of the scene, to be released with free. NULL on failure. */
tp_ref_edge *tp_ref_find_seams(const tp_reference *reference, tp_error *error);

void tp_ref_edge_st(size_t edge, double along, double st[2]);

#endif
