/* The volume that the surfaces of a scene enclose. */
#ifndef TP_SEAMS_VOLUME_H
#define TP_SEAMS_VOLUME_H

#include "seams/continuity.h"

/*
 * From measured seams. It is NAN unless every surface belongs to a closed part with two sides. A
 * part that lies within another is a cavity; parts that overlap count in full. False when memory
 * runs out.
 */
bool tp_scene_volume(const tp_scene *scene, const tp_seams *seams, double *volume);

#endif
