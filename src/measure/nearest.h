/* The point of a scene that lies nearest to a place. */
#ifndef TP_MEASURE_NEAREST_H
#define TP_MEASURE_NEAREST_H

#include "scene/scene.h"

typedef struct {
    size_t object;          /* counted as tp_scene_object does */
    size_t patch;           /* or span, within the object */
    double local[2], uv[2]; /* in the patch's parameters, and in the object's */
    tp_vec3 point;
    double distance;
} tp_nearest;

/*
 * Searches `count` objects from `first` on, at least one, as the lattice deforms them. No point is
 * nearer by more than 1e-10 of their size; where whole curves or areas tie, as round the centre of
 * a sphere, the proof stops earlier.
 */
bool tp_scene_nearest(const tp_scene *scene, size_t first, size_t count, tp_vec3 place,
                      tp_nearest *found, tp_error *error);

/* A joint belongs to the later span, so the end of the earlier one needs a parameter just short of
 * it: across a break they are different places. */
void tp_nearest_stay_in_patch(const tp_scene *scene, tp_nearest *found);

#endif
