/* Ambient occlusion, worked out from the depths of a finished picture. */
#ifndef TP_APP_RENDER_OCCLUSION_H
#define TP_APP_RENDER_OCCLUSION_H

#include "base/image.h"
#include "view/camera.h"
#include "view/style.h"

/* In any other mode the colours mean something, and must not be darkened. */
static inline bool occlusion_suits(const tp_style *style)
{
    return style->shade == TP_SHADE_LIT;
}

/* A new image of black, as opaque as each pixel is hemmed in, to lay over the picture. The depths
 * are those of tp_target_read_depths. */
bool occlusion_shade(const float *depths, const tp_view *view, tp_box bounds, tp_image *shade,
                     tp_error *error);

#endif
