/* How near a contestant comes to the exact surface, measured in one way for all. */
#ifndef BENCH_ACCURACY_H
#define BENCH_ACCURACY_H

#include "base/image.h"
#include "contestant.h"

/* The largest error at any pixel. The reference's rasteriser finds the pixels, in doubles, because
 * a driver's extrapolates (u, v) on triangles that are seen edge-on. */
bool measure_error(const workload *work, const tp_capture *triangles, double *error_px,
                   tp_error *error);

/* The pixels left transparent in `drawn` that `exact` covers, together with all their neighbours.
 */
size_t count_lost_pixels(const tp_probe *exact, const tp_image *drawn);

#endif
