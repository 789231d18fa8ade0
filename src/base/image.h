/* Pictures in memory. */
#ifndef TP_BASE_IMAGE_H
#define TP_BASE_IMAGE_H

#include <stdbool.h>
#include <stdint.h>

enum { TP_MAX_PICTURE_SIDE = 65536, TP_MAX_PICTURE_PIXELS = 16384 * 16384 };

/* 8-bit sRGB with straight alpha, top row first. Release it with tp_image_free. */
typedef struct {
    int width, height;
    uint8_t *rgba;
} tp_image;

/* An image that may have 16 bits a channel. Release it with tp_deep_image_free. */
typedef struct {
    tp_image image; /* the high bytes */
    uint8_t *low;   /* laid out alike; NULL for 8 bits, where each repeats its high byte */
} tp_deep_image;

/* Both leave it zeroed. */
void tp_image_free(tp_image *image);
void tp_deep_image_free(tp_deep_image *deep);

#endif
