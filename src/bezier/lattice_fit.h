/*
 * Stand-in nets for deformed shapes. The deformed patch is a polynomial of far too high a degree
 * for a net, so what only measures it (bounds, levels, overlays) gets a close fit instead.
 */
#ifndef TP_BEZIER_LATTICE_FIT_H
#define TP_BEZIER_LATTICE_FIT_H

#include "bezier/lattice.h"
#include "bezier/net.h"

/*
 * Replaces the net by one of the lowest degree tried that follows its deformed shape, parameter for
 * parameter, within `tolerance`; failing that, by one of the highest degree. Returns an estimate,
 * erring high, of the distance that remains. The denominator, which must be positive, is kept.
 */
double tp_bezier_patch_deform(tp_bezier_patch *net, const tp_lattice *lattice, double tolerance);

/* The same, to 1e-8 of the lattice's size. Without a lattice it does nothing and returns 0. */
double tp_bezier_patch_deform_closely(tp_bezier_patch *net, const tp_lattice *lattice);

#endif
