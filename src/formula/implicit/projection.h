/* Points on an implicit surface, found along lines. All is in the unit cube. */
#ifndef TP_FORMULA_IMPLICIT_PROJECTION_H
#define TP_FORMULA_IMPLICIT_PROJECTION_H

#include "formula/implicit/locus.h"

typedef struct {
    tp_vec3 place;
    tp_vec3 normal; /* toward greater values; on a crease, between those of its sides */
    unsigned walls; /* of the cube, that it lies on: bit 2k for coordinate k at 0, the next for 1 */
    bool on_crease;
} tp_iso_vertex;

double tp_iso_value(const tp_locus *locus, tp_vec3 place);
tp_vec3 tp_iso_normal(const tp_locus *locus, tp_vec3 place);

/* Between two places whose values differ in sign. False if they do so at a pole or a jump. */
bool tp_iso_root(const tp_locus *locus, const tp_vec3 ends[2], const double values[2],
                 tp_vec3 *root);

/* Moves the place onto the surface along a normal, if that takes no more than `reach`. It needs
 * only signs, so it works where the gradient vanishes too. */
bool tp_iso_project(const tp_locus *locus, tp_vec3 normal, double reach, tp_vec3 *place);

/* The point at a share of the way along an edge. One on the border stays in its wall, and one
 * between two points of a crease follows that. Its normal is only a blend of theirs. */
tp_iso_vertex tp_iso_edge_point(const tp_locus *locus, const tp_iso_vertex *from,
                                const tp_iso_vertex *to, bool is_border, double share);

/* Finds where an edge crosses a crease, if it does. */
bool tp_iso_find_crease(const tp_locus *locus, tp_iso_vertex from, tp_iso_vertex to, bool is_border,
                        tp_iso_vertex *crease);

#endif
