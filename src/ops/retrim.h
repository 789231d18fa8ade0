/* Carries a trim over to the shapes that an operation has made of its surface. */
#ifndef TP_OPS_RETRIM_H
#define TP_OPS_RETRIM_H

#include "scene/scene.h"

/*
 * `parts` were made of the surface without its trim, and cover it in rows, divided at its joints or
 * at `split`. Adds those that the trim leaves something of to `result`, each with its share. It
 * fails if they do not have the surface's own parameters, which would move the trim.
 */
bool tp_retrim(const tp_object *surface, const tp_scene *parts, double split, tp_scene *result,
               tp_error *error);

#endif
