/* Guesses which way up a model was meant to be. */
#ifndef TP_VIEW_STANDING_H
#define TP_VIEW_STANDING_H

#include "scene/scene.h"

/* The axis, x, y or z, on whose lowest points it would stand most firmly. Near ties go to `usual`.
 */
tp_vec3 tp_standing_up(const tp_scene *scene, tp_vec3 usual);

#endif
