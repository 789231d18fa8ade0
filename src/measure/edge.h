/* The edges of a scene's patches, as curves in model space. */
#ifndef TP_MEASURE_EDGE_H
#define TP_MEASURE_EDGE_H

#include "bezier/curve.h"
#include "bezier/net.h"

#include "bezier/net.h"
#include <stdint.h>

#include "scene/scene.h"
#include <stdint.h>

typedef struct {
    uint32_t surface;
    uint32_t patch; /* within that surface */
    tp_edge edge;
} tp_edge_id;

/* The parameter that is constant along an edge, and its value there. */
static inline int tp_edge_across(tp_edge edge)
{
    return edge == TP_EDGE_U0 || edge == TP_EDGE_U1 ? TP_U : TP_V;
}

static inline int tp_edge_end(tp_edge edge)
{
    return edge == TP_EDGE_U1 || edge == TP_EDGE_V1;
}

/* "u=0" and so on. */
const char *tp_edge_name(tp_edge edge);

/* The patch that has this edge, with a positive denominator. */
void tp_edge_net(const tp_scene *scene, tp_edge_id id, tp_net *net);

/* The curve on which parameter `fixed` (TP_U or TP_V) has this value. */
void tp_net_isoline(const tp_net *net, int fixed, double value, tp_arc *arc);

void tp_edge_arc(const tp_scene *scene, tp_edge_id id, tp_arc *arc);

tp_vec3 tp_arc_place(const tp_arc *arc, double t);

/* That of an inscribed polygon: a little short. */
double tp_arc_rough_length(const tp_arc *arc);

/* The distance from a place to the arc; `t` gets the nearest parameter. */
double tp_arc_distance(const tp_arc *arc, tp_vec3 place, double *t);

#endif
