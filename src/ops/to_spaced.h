/* A shape as a centripetal or chordal spline. ops/operations.h has the rules of all operations. */
#ifndef TP_OPS_TO_SPACED_H
#define TP_OPS_TO_SPACED_H

#include "ops/operations.h"

/* These bases cannot hold every cubic, so it may fail. A curve becomes one, or one for each span. A
 * surface must have the basis already. */
bool tp_to_spaced_basis(const tp_object *shape, tp_along along, tp_basis basis, tp_scene *result,
                        tp_error *error);

#endif
