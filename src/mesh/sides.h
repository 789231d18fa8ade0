/* The sides of a soup's triangles, by the edges that they lie on, and cuts through them. */
#ifndef TP_MESH_SIDES_H
#define TP_MESH_SIDES_H

#include "mesh/soup.h"

typedef struct {
    uint64_t ends; /* as tp_soup_side_key */
    size_t number; /* of the corner at which it starts */
} tp_side;

typedef TP_ARRAY(tp_side) tp_sides;

/* Lists the sides whose places are both `chosen`, or all if that is NULL; those of one edge stand
 * together. Triangles that repeat a place have none. These give false when memory runs out. */
bool tp_sides_list(tp_sides *sides, const tp_soup *soup, const bool *chosen);

/* The sides between places at which an open edge ends, and all those of solids. */
bool tp_sides_list_near_borders(tp_sides *sides, const tp_soup *soup, size_t place_count);

/* How many from this one on lie on its edge. */
size_t tp_sides_on_edge(const tp_sides *sides, size_t first);

static inline bool tp_side_ascends(const tp_soup *soup, size_t side)
{
    return tp_soup_corner_after(soup, side, 0)->place < tp_soup_corner_after(soup, side, 1)->place;
}

/* How many of the sides on one edge are open: positive if those ascend. In a solid that is any
 * which no other runs against, and elsewhere only one that is alone. */
int tp_sides_excess(const tp_soup *soup, const tp_side *sides, size_t run);

bool tp_sides_have_edge(const tp_sides *sides, uint32_t a, uint32_t b);

typedef struct {
    size_t side;
    double share; /* of the way along it */
    tp_soup_corner corner;
} tp_cut;

typedef TP_ARRAY(tp_cut) tp_cuts;

/* Divides each triangle from those corners to its opposite ones. */
bool tp_soup_cut(tp_soup *soup, tp_cuts *cuts);

#endif
