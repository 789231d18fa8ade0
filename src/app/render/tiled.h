/* Draws a picture of any size on the GPU, in tiles if it is too large for one target. */
#ifndef TP_APP_RENDER_TILED_H
#define TP_APP_RENDER_TILED_H

#include "app/render/offscreen.h"

enum { TILED_LEAST_TILE = 16, TILED_USUAL_TILE = 4096 };

/* Into a new image. There must be a GPU. */
bool tiled_paint(const offscreen *frame, const style_settings *look, tp_image *image,
                 tp_frame_stats *stats, tp_error *error);

#endif
