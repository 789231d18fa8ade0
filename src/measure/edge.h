/* The edges of a scene's patches and trims, as curves in model space. */
#ifndef TP_MEASURE_EDGE_H
#define TP_MEASURE_EDGE_H

#include "bezier/curve.h"
#include "bezier/net.h"
#include "scene/scene.h"
#include "trim/outline.h"

#include <stdint.h>

typedef struct {
    uint32_t surface;
    uint32_t patch; /* within that surface */
    tp_edge edge;   /* or TP_INSIDE_PATCH */
    uint32_t arc;   /* its number in the patch's outline */
} tp_edge_id;

const tp_arc *tp_edge_path(const tp_scene *scene, tp_edge_id id);

/* The parameter that is constant along an edge, and its value there. */
static inline int tp_edge_across(tp_edge edge)
{
    return edge == TP_EDGE_U0 || edge == TP_EDGE_U1 ? TP_U : TP_V;
}

static inline int tp_edge_end(tp_edge edge)
{
    return edge == TP_EDGE_U1 || edge == TP_EDGE_V1;
}

/* "u=0" and so on, or "trim". */
const char *tp_edge_name(tp_edge edge);

/* The patch that has this edge, with a positive denominator. */
void tp_edge_net(const tp_scene *scene, tp_edge_id id, tp_bezier_patch *net);

/* The curve on which parameter `fixed` (TP_U or TP_V) has this value. */
void tp_bezier_patch_isoline(const tp_bezier_patch *net, int fixed, double value,
                             tp_bezier_curve *arc);

/* What the patch makes of an arc in its parameters, at the arc's own pace. Where that has too high
 * a degree, it is a fit that aims at 1e-10 of its length. */
void tp_bezier_patch_path(const tp_bezier_patch *net, const tp_arc *path, tp_bezier_curve *arc);

/* The same as a net of degree 0 along v. */
void tp_bezier_patch_path_net(const tp_bezier_patch *net, const tp_arc *path,
                              tp_bezier_patch *line);

void tp_edge_arc(const tp_scene *scene, tp_edge_id id, tp_bezier_curve *arc);

tp_vec3 tp_bezier_curve_place(const tp_bezier_curve *arc, double t);

/* That of an inscribed polygon: a little short. */
double tp_bezier_curve_rough_length(const tp_bezier_curve *arc);

/* The distance from a place to the arc; `t` gets the nearest parameter. */
double tp_bezier_curve_distance(const tp_bezier_curve *arc, tp_vec3 place, double *t);

#endif
