/*
 * A trivariate Bézier volume that carries space, and all that is in it. The method is that of
 * Sederberg and Parry, "Free-Form Deformation of Solid Geometric Models", 1986.
 */
#ifndef TP_BEZIER_LATTICE_H
#define TP_BEZIER_LATTICE_H

#include "base/error.h"
#include "base/vec.h"

enum { TP_MAX_LATTICE_COUNT = 8 };

/*
 * At rest the points divide the box evenly. A point of space moves by the Bernstein blend of how
 * far each has gone from its rest; outside the box the same polynomial goes on. An axis with a
 * count of 1 has no say in the blend, which is how a lattice lies in a plane. Zero is no lattice.
 */
typedef struct {
    tp_box box;
    int count[3];
    tp_vec3 *points; /* x runs fastest, then y; from malloc */
} tp_lattice;

static inline bool tp_lattice_exists(const tp_lattice *lattice)
{
    return lattice->points != NULL;
}

static inline size_t tp_lattice_size(const tp_lattice *lattice)
{
    return (size_t)lattice->count[0] * (size_t)lattice->count[1] * (size_t)lattice->count[2];
}

/* A lattice at rest. Fails for a count out of range, or above 1 along a side of no length. */
bool tp_lattice_make(tp_lattice *lattice, tp_box box, const int count[3], tp_error *error);

/* The copy shares nothing with the original, which may be no lattice. */
bool tp_lattice_copy(tp_lattice *copy, const tp_lattice *lattice, tp_error *error);

/* Leaves no lattice. */
void tp_lattice_free(tp_lattice *lattice);

tp_vec3 tp_lattice_rest(const tp_lattice *lattice, size_t index);

/* How far the lattice moves this point. */
tp_vec3 tp_lattice_shift(const tp_lattice *lattice, tp_vec3 point);

#endif
