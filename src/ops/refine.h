/* Exact operations that add a joint. ops/operations.h has the rules of all operations. */
#ifndef TP_OPS_REFINE_H
#define TP_OPS_REFINE_H

#include "ops/operations.h"

/* Two shapes for each direction: before and after the parameter. */
bool tp_split(const tp_object *shape, tp_along along, double parameter, tp_scene *result,
              tp_error *error);

/* One B-spline with one more knot. Any other basis becomes a B-spline first, and a closed axis an
 * open one whose ends meet. */
bool tp_insert_knot(const tp_object *shape, tp_along along, double parameter, tp_scene *result,
                    tp_error *error);

#endif
