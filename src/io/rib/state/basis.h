/* One direction of a Patch or a PatchMesh: how its points become an axis of the scene. */
#ifndef TP_IO_RIB_STATE_BASIS_H
#define TP_IO_RIB_STATE_BASIS_H

#include "scene/scene.h"

/* Small, since every block saves two. */
typedef struct {
    tp_basis kind;
    int degree;
    size_t step;
    /* A named basis has its matrix at `named`; any other, from `first` among the numbers. */
    const double *named;
    size_t first;
} tp_rib_basis;

extern const tp_rib_basis tp_rib_bezier, tp_rib_linear;

typedef struct {
    tp_rib_basis basis;
    const double *matrix;
    size_t count; /* of points in the file */
    bool periodic;
    /*
     * Each patch gets points of its own. The scene needs that for a step that skips points, and a
     * height field where neighbours or the two ends disagree about x or y.
     */
    bool unrolled;
} tp_rib_direction;

/* Gives 0 if the count does not fit the basis. */
size_t tp_rib_direction_patches(const tp_rib_direction *direction);

/* The number of points that the axis has. */
size_t tp_rib_direction_points(const tp_rib_direction *direction);

/* Which of the file's points is this point of the axis. */
size_t tp_rib_direction_source(const tp_rib_direction *direction, size_t index);

/* False if memory runs out. */
bool tp_rib_direction_axis(const tp_rib_direction *direction, tp_axis *axis);

/*
 * Control values at this point of the axis: `ramp` for the function that runs evenly from 0 to 1,
 * and `one` for the constant 1. False if the basis cannot make them.
 */
bool tp_rib_direction_ramp(const tp_rib_direction *direction, size_t index, double *ramp,
                           double *one);

/* The request Basis. */
typedef struct tp_rib_machine tp_rib_machine;
bool tp_rib_set_basis(tp_rib_machine *machine);

#endif
