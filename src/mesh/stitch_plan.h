/* Chooses the seams to stitch. */
#ifndef TP_MESH_STITCH_PLAN_H
#define TP_MESH_STITCH_PLAN_H

#include "mesh/stitch.h"

/*
 * Lists the closed seams that are not exact twins, and as unpaired ones the edges that are not
 * quite a point. Takes what closing them may move a vertex out of the deviation; a gap that would
 * take too much is left out. The caller frees the list, on failure too.
 */
bool tp_stitch_plan(tp_seams *seams, const tp_scene *scene, tp_fineness *fineness, tp_error *error);

#endif
