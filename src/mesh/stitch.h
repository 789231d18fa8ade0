/* Closes the seams whose two sides were divided apart: borders that agree only to the digits of
 * their file, that run at different speeds, that meet in a T-junction, or that are trims. */
#ifndef TP_MESH_STITCH_H
#define TP_MESH_STITCH_H

#include "mesh/patches.h"

/*
 * Makes one place of open vertices that lie within `tolerance` of each other, or within the gap of
 * their surfaces, and then cuts each of the rest into the open side whose true curve it lies on.
 * The corners must know their places, of which there are `place_count`. False when memory runs out.
 */
bool tp_stitch(tp_soup *soup, size_t place_count, tp_soup_patches *patches, double tolerance);

#endif
