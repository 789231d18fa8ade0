/* Exact operations that give Bézier pieces. ops/operations.h has the rules of all operations. */
#ifndef TP_OPS_RAISE_H
#define TP_OPS_RAISE_H

#include "ops/operations.h"

/* One shape of Bézier pieces of this degree. A triangle raised both ways stays a triangle. */
bool tp_raise_degree(const tp_object *shape, tp_along along, int degree, tp_scene *result,
                     tp_error *error);

/* One Bézier shape for each patch or span. A triangle stays a triangle. */
bool tp_extract_pieces(const tp_object *shape, tp_scene *result, tp_error *error);

#endif
