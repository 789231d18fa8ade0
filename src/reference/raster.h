/* A rasteriser in double precision. */
#ifndef TP_REFERENCE_RASTER_H
#define TP_REFERENCE_RASTER_H

#include "reference/facet.h"

/* The point of a triangle that shows at the centre of a pixel. */
typedef struct {
    int x, y;
    size_t pixel; /* counted from the top left */
    double depth;
    double shares[3]; /* of the corners, in space */
} tp_ref_hit;

typedef void (*tp_ref_hit_user)(void *user, const tp_ref_hit *hit);

/* Visits every pixel of the view whose centre the triangle covers. */
void tp_ref_rasterise(const tp_view *view, const tp_ref_facet *facet, tp_ref_hit_user visit,
                      void *user);

/* Where the edge from `kept` to `cut` meets the near plane. */
tp_ref_vertex tp_ref_near_crossing(const tp_view *view, const tp_ref_vertex *kept,
                                   const tp_ref_vertex *cut);

/* The distance from p to the segment, whose nearest point lies `share` of the way from a to b. */
double tp_ref_segment_distance(tp_pixel a, tp_pixel b, tp_pixel p, double *share);

/* The pixels, of `count`, whose centres lie from `low` to `high`. False when there are none. */
bool tp_ref_pixel_range(double low, double high, int count, int range[2]);

#endif
