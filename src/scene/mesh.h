/* Control meshes and curves, whose axes blend a grid of points. See tp_form_traits. */
#ifndef TP_SCENE_MESH_H
#define TP_SCENE_MESH_H

#include "scene/form.h"

bool tp_mesh_prepare(tp_object *surface, size_t taken, tp_error *error);
bool tp_curve_prepare(tp_object *curve, size_t taken, tp_error *error);

/* For a mesh or a curve. */
void tp_mesh_net(const tp_object *surface, size_t number, tp_bezier_patch *net);

/* The other forms need these two as well. */

/* Whether a scene that has `taken` patches has room for those of these checked axes. */
bool tp_object_check_room(size_t taken, const tp_object *surface, tp_error *error);

/* Sets each w of a net to 1, unless the object is rational. */
void tp_object_drop_weights(const tp_object *surface, tp_bezier_patch *net);

/* Renews what its bases derive from its points. False when memory runs out. */
bool tp_grid_derive(tp_object *grid);

#endif
