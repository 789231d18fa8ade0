/* Arc length, after any deformation. */
#ifndef TP_MEASURE_LENGTH_H
#define TP_MEASURE_LENGTH_H

#include "measure/frenet.h"

/* Within 1e-9 of itself. A break adds nothing. */
double tp_curve_length(const tp_curve *curve);

/* The parameter, from 0 to 1, at which the curve has run this far; 1 beyond its end. */
double tp_curve_at_length(const tp_curve *curve, double length);

/* Of all its curves together. */
double tp_scene_length(const tp_scene *scene);

#endif
