#include "imagediff/antialiasing.h"

#include "base/colour.h"

#include <math.h>

/* A neighbour may hold something thin, and it takes two more pixels to tell. */
enum { MIDDLE = 3, SIDE = 2 * MIDDLE + 1 };

/* Of a pixel, as tesspot draws it by default. */
static const double samples = 4;

typedef struct {
    tp_pixel_colour at[SIDE][SIDE];
} window;

typedef struct {
    double least, most;
} range;

static void fill_window(window *near, const tp_deep_image *picture, int x, int y, int reach)
{
    for (int down = -reach; down <= reach; down++) {
        for (int across = -reach; across <= reach; across++) {
            near->at[MIDDLE + down][MIDDLE + across] =
                tp_pixel_colour_at(picture, x + across, y + down);
        }
    }
}

/* fmin and fmax are calls into libm, too slow for pictures that differ all over. */
static range joined(range a, range b)
{
    return (range){a.least < b.least ? a.least : b.least, a.most > b.most ? a.most : b.most};
}

/* Over a pixel and its eight neighbours. */
static range range_round(const window *near, int row, int column, int channel)
{
    range found = {1, 0};
    for (int i = 0; i < 9; i++) {
        const double value = near->at[row + i / 3 - 1][column + i % 3 - 1].channel[channel];
        found = joined(found, (range){value, value});
    }
    return found;
}

/* Goes `share` of the way, or beyond, in linear light. */
static double mixed(double from, double to, double share, int channel)
{
    if (channel == TP_ALPHA || from == to) {
        return from + share * (to - from);
    }
    const double light = tp_srgb_decode(from);
    return tp_srgb_encode(tp_saturate(light + share * (tp_srgb_decode(to) - light)));
}

/* Along an edge one sample can find a rim, a glint or the far side, of any colour. */
static range with_a_stray_sample(range blends, double contrast, int channel)
{
    return (range){fmax(blends.least - contrast, mixed(blends.least, 0, 1 / samples, channel)),
                   fmin(blends.most + contrast, mixed(blends.most, 1, 1 / samples, channel))};
}

/* A line or speck that is thinner than a pixel may show with one sample here, and with all of them
 * elsewhere. Its ground is what would be left without it; a plain edge is its own ground. */
static range thin_thing_in_full(const window *near, int row, int column, int channel)
{
    double ground_of_dark = 1;
    double ground_of_bright = 0;
    for (int i = 0; i < 9; i++) {
        const range round = range_round(near, row + i / 3 - 1, column + i % 3 - 1, channel);
        ground_of_dark = round.most < ground_of_dark ? round.most : ground_of_dark;
        ground_of_bright = round.least > ground_of_bright ? round.least : ground_of_bright;
    }
    const double here = near->at[row][column].channel[channel];
    return (range){mixed(ground_of_dark, here, samples, channel),
                   mixed(ground_of_bright, here, samples, channel)};
}

static void add_thin_things(const window *near, range ranges[TP_CHANNELS])
{
    for (int c = 0; c < TP_CHANNELS; c++) {
        for (int i = 0; i < 9; i++) {
            ranges[c] = joined(ranges[c],
                               thin_thing_in_full(near, MIDDLE + i / 3 - 1, MIDDLE + i % 3 - 1, c));
        }
    }
}

static bool is_close(tp_pixel_colour seen, const range ranges[TP_CHANNELS], double threshold)
{
    tp_pixel_colour nearest;
    for (int c = 0; c < TP_CHANNELS; c++) {
        nearest.channel[c] = fmin(fmax(seen.channel[c], ranges[c].least), ranges[c].most);
    }
    return tp_colour_distance(seen, nearest) <= threshold;
}

/* Nothing in a file tells its background, but a corner usually shows it. */
static bool is_background(const tp_deep_image *picture, tp_pixel_colour seen)
{
    const double rounding = 1.5 / 255;
    for (int corner = 0; corner < 4; corner++) {
        const tp_pixel_colour there = tp_pixel_colour_at(picture, corner % 2 * picture->image.width,
                                                         corner / 2 * picture->image.height);
        if (tp_colour_distance(seen, there) <= rounding) {
            return true;
        }
    }
    return false;
}

bool tp_sampling_explains(const tp_deep_image *picture, int x, int y, tp_pixel_colour seen,
                          double threshold)
{
    window near;
    fill_window(&near, picture, x, y, 1);
    range ranges[TP_CHANNELS];
    double contrast = 0;
    for (int c = 0; c < TP_CHANNELS; c++) {
        ranges[c] = range_round(&near, MIDDLE, MIDDLE, c);
        contrast = fmax(contrast, ranges[c].most - ranges[c].least);
    }
    if (is_close(seen, ranges, threshold)) {
        return true;
    }
    /* Background where the picture has none nearby is a crack, whatever else lies there. */
    if (is_background(picture, seen)) {
        return false;
    }
    /* A shortcut: nothing thin stands out from its ground by more than the range. */
    range widest[TP_CHANNELS];
    for (int c = 0; c < TP_CHANNELS; c++) {
        const range blends = ranges[c];
        ranges[c] = with_a_stray_sample(blends, contrast, c);
        widest[c] = joined(ranges[c], (range){mixed(blends.most, blends.least, samples, c),
                                              mixed(blends.least, blends.most, samples, c)});
    }
    if (!is_close(seen, widest, threshold)) {
        return false;
    }
    fill_window(&near, picture, x, y, MIDDLE);
    add_thin_things(&near, ranges);
    return is_close(seen, ranges, threshold);
}
