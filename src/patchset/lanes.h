/* Divides strips into lanes, so that one sharp patch does not set the level of a whole row. */
#ifndef TP_PATCHSET_LANES_H
#define TP_PATCHSET_LANES_H

#include "patchset/adjacency.h"

/* In a set of more patches, levels are looked up by lane; see plan/lane_table.h. A lane then takes
 * its level from its nearest point, so it has to be short. */
enum { TP_FEW_PATCHES = 2048 };

/* `partners` has a number for each edge, and starts as zero. */
void tp_note_partners(uint32_t *partners, tp_contact contact);

/* Sets the lanes of the strips and the patches. False when memory runs out. */
bool tp_find_lanes(tp_patch_set *set, const uint32_t *partners);

#endif
