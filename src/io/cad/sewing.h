/* Finds the solids among faces that only meet, as IGES files usually have them. */
#ifndef TP_IO_CAD_SEWING_H
#define TP_IO_CAD_SEWING_H

#include "scene/scene.h"

/* Reverses the normal of a spline surface, and keeps its shape. It must be refreshed afterwards. */
bool tp_turn_face(tp_object *face, tp_error *error);

/*
 * Each shell that is not yet solid is a group of the file's. The closed parts of a group, and then
 * those of all that is left, become solids that face outward. The rest becomes one shell.
 */
bool tp_sew(tp_scene *scene, tp_error *error);

#endif
