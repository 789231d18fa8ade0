/* Keeps a patch set in step with points that move, without building it again. */
#ifndef TP_PATCHSET_UPDATE_H
#define TP_PATCHSET_UPDATE_H

#include "patchset/patch_set.h"

/*
 * Renews the points of the patches that this control point shapes, and appends those patches to
 * `touched`. Weights and everything else must be as they were. False when memory runs out.
 */
bool tp_patch_set_update(tp_patch_set *set, const tp_scene *scene, tp_point_id moved,
                         tp_patch_list *touched);

#endif
