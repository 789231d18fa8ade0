/* Tells a change that sampling can explain from a real one. docs/image-tests.md gives the rules. */
#ifndef TP_IMAGEDIFF_ANTIALIASING_H
#define TP_IMAGEDIFF_ANTIALIASING_H

#include "imagediff/colour_distance.h"

/* Whether other samples of what `picture` shows round a pixel could come that close to `seen`. */
bool tp_sampling_explains(const tp_deep_image *picture, int x, int y, tp_pixel_colour seen,
                          double threshold);

#endif
