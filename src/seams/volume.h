/* The parts that the surfaces of a scene form, and the volume that they enclose. */
#ifndef TP_SEAMS_VOLUME_H
#define TP_SEAMS_VOLUME_H

#include "seams/continuity.h"

/*
 * From measured seams. It is NAN unless every surface belongs to a closed part with two sides. A
 * part that lies within another is a cavity; parts that overlap count in full. False when memory
 * runs out.
 */
bool tp_scene_volume(const tp_scene *scene, const tp_seams *seams, double *volume);

typedef struct {
    uint32_t part; /* counted from 0 */
    bool is_closed;
    bool is_backward; /* its normal points into the material, or against most of an open part's */
} tp_part_role;

/* One for each surface, in a scene that has no solid yet. False when memory runs out. */
bool tp_find_part_roles(const tp_scene *scene, const tp_seams *seams, tp_part_role *roles);

#endif
