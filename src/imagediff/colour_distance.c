#include "imagediff/colour_distance.h"

#include <math.h>
#include <string.h>

static void read_words(const tp_deep_image *picture, int x, int y, unsigned words[TP_CHANNELS])
{
    const size_t at = ((size_t)y * (size_t)picture->image.width + (size_t)x) * TP_CHANNELS;
    const uint8_t *high = picture->image.rgba + at;
    const uint8_t *low = picture->low ? picture->low + at : high;
    const bool shows = high[TP_ALPHA] != 0 || low[TP_ALPHA] != 0;
    for (int c = 0; c < TP_CHANNELS; c++) {
        words[c] = shows ? 256U * high[c] + low[c] : 0;
    }
}

static int within(int index, int count)
{
    const int below = index < count ? index : count - 1;
    return below > 0 ? below : 0;
}

tp_pixel_colour tp_pixel_colour_at(const tp_deep_image *picture, int x, int y)
{
    unsigned words[TP_CHANNELS];
    read_words(picture, within(x, picture->image.width), within(y, picture->image.height), words);
    const double alpha = words[TP_ALPHA] / 65535.0;
    const double scale = alpha / 65535;
    return (tp_pixel_colour){
        {words[TP_RED] * scale, words[TP_GREEN] * scale, words[TP_BLUE] * scale, alpha}};
}

bool tp_pixel_colour_is_same(const tp_deep_image *a, const tp_deep_image *b, int x, int y)
{
    unsigned words[2][TP_CHANNELS];
    read_words(a, x, y, words[0]);
    read_words(b, x, y, words[1]);
    return memcmp(words[0], words[1], sizeof words[0]) == 0;
}

double tp_colour_distance(tp_pixel_colour a, tp_pixel_colour b)
{
    double step[TP_CHANNELS];
    for (int c = 0; c < TP_CHANNELS; c++) {
        step[c] = a.channel[c] - b.channel[c];
    }
    const double on_black =
        0.2126 * step[TP_RED] + 0.7152 * step[TP_GREEN] + 0.0722 * step[TP_BLUE];
    const double luma = fmax(fabs(on_black), fabs(on_black - step[TP_ALPHA]));
    const double blue = (step[TP_BLUE] - on_black) / 1.8556;
    const double red = (step[TP_RED] - on_black) / 1.5748;
    return fmin(sqrt(luma * luma + (blue * blue + red * red) / 2), 1);
}
