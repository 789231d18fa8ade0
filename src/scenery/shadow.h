/* The soft shadow that a model leaves on the ground under an overcast sky. */
#ifndef TP_SCENERY_SHADOW_H
#define TP_SCENERY_SHADOW_H

#include "scenery/ground.h"
#include "view/style.h"

/* For a ground that has been placed. False when memory runs out. */
bool tp_ground_cast_shadow(tp_ground *ground, const tp_scene *scene, tp_section section);

#endif
