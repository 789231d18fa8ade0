/* The colours of a picture's pixels, and how far apart two of them look. */
#ifndef TP_IMAGEDIFF_COLOUR_DISTANCE_H
#define TP_IMAGEDIFF_COLOUR_DISTANCE_H

#include "base/image.h"

enum { TP_RED, TP_GREEN, TP_BLUE, TP_ALPHA, TP_CHANNELS };

/* sRGB from 0 to 1, premultiplied, so that colour counts only as far as it shows. */
typedef struct {
    double channel[TP_CHANNELS];
} tp_pixel_colour;

/* Beyond the border, that of the nearest pixel. */
tp_pixel_colour tp_pixel_colour_at(const tp_deep_image *picture, int x, int y);

/* Whether a pixel that lies in both has the same bits, or is fully transparent in both. */
bool tp_pixel_colour_is_same(const tp_deep_image *a, const tp_deep_image *b, int x, int y);

/* From 0 to 1: in Rec. 709 luma and chroma, on a black or a white page, whichever shows more. */
double tp_colour_distance(tp_pixel_colour a, tp_pixel_colour b);

#endif
