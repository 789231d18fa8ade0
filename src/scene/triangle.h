/* Bézier triangles, as patches whose edge v = 1 is collapsed. See tp_form_traits. */
#ifndef TP_SCENE_TRIANGLE_H
#define TP_SCENE_TRIANGLE_H

#include "scene/form.h"

bool tp_triangle_prepare(tp_object *surface, size_t taken, tp_error *error);
void tp_triangle_net(const tp_object *surface, size_t number, tp_bezier_patch *net);
bool tp_triangle_raise(const tp_object *triangle, int degree, tp_object *raised, tp_error *error);

#endif
