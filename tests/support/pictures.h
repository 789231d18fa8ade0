/* Views whose pixels are easy to work out, and assertions on images. */
#ifndef TESTS_SUPPORT_PICTURES_H
#define TESTS_SUPPORT_PICTURES_H

#include "base/image.h"
#include "support/check.h"
#include "view/camera.h"

/* Looks down the z axis from 100 above `centre`. At that depth a unit is a pixel. */
static inline tp_view view_from_above(tp_vec3 centre, int width, int height, bool ortho)
{
    return (tp_view){
        .width = width,
        .height = height,
        .centre_x = width / 2.0,
        .centre_y = height / 2.0,
        .eye = {centre.x, centre.y, centre.z + 100},
        .right = {1, 0, 0},
        .up = {0, 1, 0},
        .forward = {0, 0, -1},
        .ortho = ortho,
        .focal = ortho ? 1 : 100,
        .distance = 100,
        .near = 50,
        .far = 150,
    };
}

static inline const uint8_t *pixel_at(const tp_image *image, int x, int y)
{
    return &image->rgba[4 * ((size_t)y * (size_t)image->width + (size_t)x)];
}

/* Allows 1 for rounding. */
static inline void assert_pixel(const tp_image *image, int x, int y, const int expected[4])
{
    for (int channel = 0; channel < 4; channel++) {
        const int actual = pixel_at(image, x, y)[channel];
        require(abs(actual - expected[channel]) <= 1, "channel %d of (%d, %d) is %d, expected %d",
                channel, x, y, actual, expected[channel]);
    }
}

#define RGBA(...) ((const int[4]){__VA_ARGS__})

#endif
