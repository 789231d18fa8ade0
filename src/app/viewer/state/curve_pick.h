/* Which point of the curves a click means. Surfaces do not hide them from it. */
#ifndef TP_APP_VIEWER_STATE_CURVE_PICK_H
#define TP_APP_VIEWER_STATE_CURVE_PICK_H

#include "view/camera.h"

typedef struct {
    size_t curve;
    double t; /* 0 to 1 over the whole curve */
} curve_hit;

/* The point that is drawn nearest to the pixel. False if none is within `reach` pixels. */
bool curve_pick(const tp_scene *scene, const tp_view *view, tp_pixel pixel, double reach,
                curve_hit *hit);

#endif
