/* The second derivatives that make a natural spline C². */
#ifndef TP_REFERENCE_NATURAL_H
#define TP_REFERENCE_NATURAL_H

#include "scene/scene.h"

/* The points along an axis, and as many second derivatives again if it is natural. */
size_t tp_ref_natural_extent(const tp_axis *axis);

/* The mesh at that extent each way, u fastest, to be released with free. NULL without memory. */
tp_vec4 *tp_ref_natural_grid(const tp_object *mesh);

#endif
