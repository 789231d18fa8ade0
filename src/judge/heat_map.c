#include "judge/heat_map.h"

#include "base/array.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    uint8_t rgba[4];
    int radius;
} mark_styles[TP_REF_MARK_COUNT] = {
    [TP_REF_MARK_BACKGROUND] = {{12, 12, 14, 255}, 0},
    [TP_REF_MARK_EXCUSED] = {{110, 110, 110, 255}, 0},
    [TP_REF_MARK_BEYOND_LIMIT] = {{255, 90, 0, 255}, 1},
    [TP_REF_MARK_WRONG_SAMPLE] = {{255, 255, 255, 255}, 2},
    [TP_REF_MARK_CRACK] = {{255, 0, 200, 255}, 3},
};

/* Its lightness rises all the way, so it reads without colour vision. */
static const uint8_t ramp[][4] = {
    {28, 36, 96, 255},    {36, 96, 148, 255},  {40, 152, 148, 255},
    {128, 200, 104, 255}, {244, 232, 72, 255},
};

static void paint_heat(uint8_t rgba[4], unsigned heat)
{
    const unsigned place = heat * (unsigned)(TP_COUNT(ramp) - 1);
    const unsigned stop = place / 256;
    const unsigned share = place % 256;
    for (int c = 0; c < 4; c++) {
        rgba[c] = (uint8_t)((ramp[stop][c] * (256 - share) + ramp[stop + 1][c] * share) / 256);
    }
}

static uint8_t *pixel_at(const tp_image *image, int x, int y)
{
    return &image->rgba[4 * ((size_t)y * (size_t)image->width + (size_t)x)];
}

static void paint_spot(const tp_image *image, int x, int y, tp_ref_spot spot)
{
    if (spot.mark == TP_REF_MARK_MEASURED) {
        paint_heat(pixel_at(image, x, y), spot.heat);
        return;
    }
    const int radius = mark_styles[spot.mark].radius;
    for (int row = y - radius; row <= y + radius; row++) {
        for (int column = x - radius; column <= x + radius; column++) {
            if (row >= 0 && row < image->height && column >= 0 && column < image->width) {
                memcpy(pixel_at(image, column, row), mark_styles[spot.mark].rgba, 4);
            }
        }
    }
}

bool tp_ref_heat_map(const tp_ref_spot *spots, int width, int height, tp_image *image,
                     tp_error *error)
{
    *image = (tp_image){width, height, malloc(4 * (size_t)width * (size_t)height)};
    if (!image->rgba) {
        return TP_FAIL_MEMORY(error);
    }
    for (int mark = 0; mark < TP_REF_MARK_COUNT; mark++) {
        const tp_ref_spot *spot = spots;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++, spot++) {
                if (spot->mark == mark) {
                    paint_spot(image, x, y, *spot);
                }
            }
        }
    }
    return true;
}
