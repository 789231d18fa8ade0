/* Any curve or surface as a B-spline made of Bézier pieces, which every format can describe. */
#ifndef TP_OPS_PIECES_H
#define TP_OPS_PIECES_H

#include "scene/scene.h"

/* Zero is the default. */
typedef struct {
    const double *joints[2]; /* one more than the axis has spans; NULL keeps its own parameters */
    size_t extra_cuts[2];    /* each span is divided this many times more */
} tp_piece_layout;

/*
 * Fills `pieces` with the same shape as a surface that a scene has accepted: a mesh or a curve with
 * knots, and without name or colour. Pieces that meet share their points; elsewhere the knots make
 * a break. The caller frees it; on failure it is left zeroed.
 */
bool tp_object_to_pieces(const tp_object *surface, tp_piece_layout layout, tp_object *pieces,
                         tp_error *error);

#endif
