/* Which point of the exact surfaces a pixel shows. */
#ifndef TP_MEASURE_PICK_H
#define TP_MEASURE_PICK_H

#include "view/camera.h"

typedef struct {
    size_t surface;
    size_t patch; /* counted through the whole scene, from 0 */
    double uv[2]; /* in the surface's parameters, as tp_scene_differential takes them */
    tp_vec3 point;
    double depth; /* z in eye space */
} tp_hit;

/* The nearest point beyond the near plane. False when the pixel shows none. The centre of the pixel
 * in column x and row y is (x + 0.5, y + 0.5). */
bool tp_pick(const tp_scene *scene, const tp_view *view, tp_pixel pixel, tp_hit *hit);

#endif
