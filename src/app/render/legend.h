/* The colour scale of a shading mode, with its numbers. */
#ifndef TP_APP_RENDER_LEGEND_H
#define TP_APP_RENDER_LEGEND_H

#include "base/error.h"
#include "base/image.h"
#include "view/style.h"

/*
 * Draws the legend of a style that shading_inputs_complete has filled in, on a panel of its own,
 * into a new image. The seams overlay adds its key. With neither key nor scale the image is left
 * zeroed. `scale` is pixels per point of the UI.
 */
bool legend_draw(const tp_style *style, double scale, tp_image *legend, tp_error *error);

/* Lays the legend, if any, over the emptiest corner of a picture that has room for it. */
bool legend_stamp(const tp_style *style, tp_image *picture, tp_error *error);

typedef enum {
    LEGEND_ANYWHERE,
    LEGEND_BOTTOM_RIGHT,
    LEGEND_TOP_RIGHT,
    LEGEND_BOTTOM_LEFT,
    LEGEND_TOP_LEFT,
} legend_corner;

/* The same for the frames of a film: the first replaces LEGEND_ANYWHERE by its emptiest corner. */
bool legend_stamp_at(const tp_style *style, legend_corner *corner, tp_image *picture,
                     tp_error *error);

#endif
