/* Curves as polylines. */
#ifndef TP_OPS_FLATTEN_H
#define TP_OPS_FLATTEN_H

#include "scene/scene.h"

typedef struct {
    tp_vec3 position;
    double parameter; /* of the curve, from 0 to 1 */
    bool starts;      /* no segment leads here: it is the first vertex, or follows a break */
} tp_polyline_vertex;

/* Zero is empty. A closed curve repeats its first vertex. */
typedef TP_ARRAY(tp_polyline_vertex) tp_polyline;

/*
 * Appends vertices that lie on the curve. No point of the curve is further than `tolerance` from
 * its segment, nor any point of a segment from the curve. `lattice` may be NULL or empty; otherwise
 * the deformed curve is followed, and the bound rests on the estimate of tp_bezier_patch_deform.
 * Fails if that takes more than TP_MAX_PATCHES segments. The polyline is to be released either way.
 */
bool tp_curve_flatten(const tp_object *curve, const tp_lattice *lattice, double tolerance,
                      tp_polyline *polyline, tp_error *error);

/* Appends `steps` equal steps of the parameter for each span, found by forward differences. */
bool tp_curve_step(const tp_object *curve, size_t steps, tp_polyline *polyline, tp_error *error);

#endif
