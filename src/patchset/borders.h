/* Finds where patches meet without sharing an edge: at a T-junction, at different speeds, along
 * trims, or across a gap within the model's tolerance. */
#ifndef TP_PATCHSET_BORDERS_H
#define TP_PATCHSET_BORDERS_H

#include "patchset/patch_set.h"

/* More borders than this are not searched. */
enum { TP_MOST_LOOSE_BORDERS = 1000000 };

/* Fills in the set's outlines and borders. False when memory runs out. */
bool tp_find_borders(tp_patch_set *set, const tp_scene *scene);

#endif
