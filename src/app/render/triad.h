/* A small picture of the three axes, as the camera sees them. */
#ifndef TP_APP_RENDER_TRIAD_H
#define TP_APP_RENDER_TRIAD_H

#include "base/image.h"
#include "view/camera.h"

/* A new image; `scale` is pixels per point. It has no pixels if memory runs out. */
tp_image triad_draw(const tp_view *view, double scale);

/* Lays it over the bottom left corner. */
void triad_stamp(const tp_view *view, tp_image *picture);

#endif
