/* Decides which corners of a soup are one place. Each function gives the number of places in
 * `count`, and returns false when memory runs out. */
#ifndef TP_MESH_PLACES_H
#define TP_MESH_PLACES_H

#include "mesh/soup.h"

/* Corners within the soup's rounding of each other become one, after each has been rounded to
 * `float_origin` plus floats unless that is NULL. */
bool tp_find_places(tp_soup *soup, const tp_vec3 *float_origin, size_t *count);

/* The same only on the borders of patches. Within a patch, corners with different (u, v) stay
 * apart, so a part that has shrunk to a point or a line keeps its topology. */
bool tp_find_places_by_parameter(tp_soup *soup, size_t *count);

#endif
