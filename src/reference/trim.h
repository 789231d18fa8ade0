/* Whether a point lies inside a trim, by counting crossings with its curves as the file gave them.
 * It takes only the order and placing of the curves from the scene, and none of its outlines. */
#ifndef TP_REFERENCE_TRIM_H
#define TP_REFERENCE_TRIM_H

#include "reference/surface.h"
#include "scene/trim.h"

/* A stretch of a curve that runs one way in u and one way in v, or a line that closes a gap. */
typedef struct {
    const tp_ref_surface *curve; /* NULL for the line */
    size_t span;
    double t[2];
    tp_uv shift, ends[2];
} tp_ref_trim_piece;

/* Zero keeps everything. */
typedef struct {
    tp_ref_surface *curves;
    size_t curve_count;
    TP_ARRAY(tp_ref_trim_piece) pieces;
    bool cuts_outside;
    /* For each band of v, the pieces that reach into it. */
    size_t band_count;
    uint32_t *band_starts, *banded;
} tp_ref_trim;

/* `given` may be NULL. False when memory runs out. It must be freed either way. */
bool tp_ref_trim_make(tp_ref_trim *trim, const tp_trim *given);
void tp_ref_trim_free(tp_ref_trim *trim);

/* `share` runs from 0 to 1. */
tp_uv tp_ref_trim_piece_at(const tp_ref_trim_piece *piece, double share);

/* A point on the surface's border, or beyond it, counts as one just inside. */
bool tp_ref_trim_keeps(const tp_ref_trim *trim, tp_uv point);

/* Whether a curve passes through the rectangle. */
bool tp_ref_trim_enters(const tp_ref_trim *trim, tp_rectangle box);

#endif
