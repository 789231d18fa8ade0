/* What a trim leaves of one patch, in that patch's own parameters. */
#ifndef TP_TRIM_OUTLINE_H
#define TP_TRIM_OUTLINE_H

#include "base/array.h"
#include "trim/arc.h"

typedef enum { TP_KEPT, TP_TRIMMED, TP_CUT_AWAY } tp_trim_state;

/* The arcs close up round what is kept. Those on the patch's edges run the way of the parameter. */
typedef struct {
    const tp_arc *arcs;
    size_t count;
    tp_trim_state state;
} tp_outline;

/* That of a patch without a trim. Its arcs stand in the order of tp_edge. */
tp_outline tp_whole_outline(void);

static inline bool tp_arc_is_whole_edge(const tp_arc *arc)
{
    const int along = arc->edge / 2;
    return arc->edge != TP_INSIDE_PATCH && arc->ends[0].at[along] == 0 &&
           arc->ends[1].at[along] == 1;
}

/* A point on the patch's edge counts as one just inside it. */
bool tp_outline_holds(tp_outline outline, tp_uv point);

tp_trim_state tp_outline_classify(tp_outline outline, tp_rectangle part);

typedef TP_ARRAY(double) tp_crossings;

/* Lists, in order, where the line on which parameter `fixed` has this value enters and leaves what
 * is kept. False when memory runs out. */
bool tp_outline_cross(tp_outline outline, int fixed, double value, tp_crossings *crossings);

#endif
