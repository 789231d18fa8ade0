/*
 * The net of one tile, measured from the eye. Its floats are then as fine as the picture needs at
 * any zoom, so no shader has to work in doubles, which many GPUs only emulate.
 */
#ifndef TP_PLAN_LOCAL_NET_H
#define TP_PLAN_LOCAL_NET_H

#include "plan/plan.h"

/* The least degree at which nets follow the lattice closely enough on all the plan's local tiles.
 * It is 0 without a lattice. */
int tp_local_net_degree(const tp_plan *plan, const tp_patch_set *set);

/* In the plan's eye space, under the lattice. Tiles that share an edge get the same bits on it. */
void tp_local_net(const tp_plan *plan, const tp_patch_set *set, const tp_tile *tile,
                  int least_degree, tp_bezier_patch *net);

/* A corner of the patch, likewise. */
tp_vec4 tp_local_corner(const tp_plan *plan, const tp_patch_set *set, uint32_t patch,
                        unsigned corner);

#endif
