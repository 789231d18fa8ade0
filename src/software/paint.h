/* The software renderer's finished picture. */
#ifndef TP_SOFTWARE_PAINT_H
#define TP_SOFTWARE_PAINT_H

#include "base/image.h"
#include "reference/reference.h"
#include "view/detail.h"
#include "view/style.h"

/* Draws into a new image with 4 samples per pixel, or with one when `samples` is 1. */
bool tp_paint(const tp_scene *scene, const tp_view *view, tp_detail detail, const tp_style *style,
              int samples, tp_image *image, tp_frame_stats *stats, tp_error *error);

#endif
