/* The area of all surfaces. */
#ifndef TP_MEASURE_AREA_H
#define TP_MEASURE_AREA_H

#include "scene/scene.h"

double tp_scene_area(const tp_scene *scene);

#endif
