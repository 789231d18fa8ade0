/* Finds the closed parts of a soup that are the walls of hollows in others. */
#ifndef TP_MESH_CAVITIES_H
#define TP_MESH_CAVITIES_H

#include "mesh/soup.h"

#define TP_OPEN_PART UINT32_MAX

/*
 * `parts` has the number of each triangle's closed part, below `part_count`, or TP_OPEN_PART. A
 * part is a cavity if it lies wholly within an odd number of others. `cavities` must start as
 * false. False when memory runs out.
 */
bool tp_find_cavities(const tp_soup *soup, const uint32_t *parts, size_t part_count,
                      bool *cavities);

#endif
