#include "imagediff/compare.h"

#include "imagediff/antialiasing.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ACROSS, DOWN, AXES };

/* In pixels. Edges that have moved further on average have not merely been sampled anew. */
static const double most_drift = 0.6;

typedef enum { ALIKE, ANTIALIASED, DIFFERENT } verdict;

typedef struct {
    const tp_deep_image *pictures[2];
    const tp_compare_settings *settings;
    int width, height;               /* that either covers */
    int shared_width, shared_height; /* that both cover */
    uint8_t *verdicts;
} comparer;

static verdict judge_pixel(const comparer *self, int x, int y, double *difference)
{
    if (tp_pixel_colour_is_same(self->pictures[0], self->pictures[1], x, y)) {
        return ALIKE;
    }
    const tp_pixel_colour a = tp_pixel_colour_at(self->pictures[0], x, y);
    const tp_pixel_colour b = tp_pixel_colour_at(self->pictures[1], x, y);
    const double threshold = self->settings->threshold;
    *difference = tp_colour_distance(a, b);
    if (self->settings->exact) {
        return DIFFERENT;
    }
    if (*difference <= threshold) {
        return ALIKE;
    }
    const bool explained = tp_sampling_explains(self->pictures[1], x, y, a, threshold) &&
                           tp_sampling_explains(self->pictures[0], x, y, b, threshold);
    return explained ? ANTIALIASED : DIFFERENT;
}

static uint8_t *verdict_at(const comparer *self, int x, int y)
{
    return &self->verdicts[(size_t)y * (size_t)self->width + (size_t)x];
}

static void judge_pixels(const comparer *self, tp_comparison *result)
{
    for (int y = 0; y < self->height; y++) {
        for (int x = 0; x < self->width; x++) {
            const bool shared = x < self->shared_width && y < self->shared_height;
            double difference = shared ? 0 : 1;
            const verdict found = shared ? judge_pixel(self, x, y, &difference) : DIFFERENT;
            *verdict_at(self, x, y) = (uint8_t)found;
            result->different_pixels += found == DIFFERENT;
            result->antialiased_pixels += found == ANTIALIASED;
            if (difference > result->max_difference) {
                result->max_difference = difference;
            }
        }
    }
}

/* Per pixel, as the mean of both pictures. */
static double slope_at(const comparer *self, int x, int y, int axis)
{
    const int dx = axis == ACROSS;
    const int dy = axis == DOWN;
    double sum = 0;
    for (int i = 0; i < 2; i++) {
        const tp_pixel_colour here = tp_pixel_colour_at(self->pictures[i], x, y);
        sum += tp_colour_distance(tp_pixel_colour_at(self->pictures[i], x - dx, y - dy), here) +
               tp_colour_distance(tp_pixel_colour_at(self->pictures[i], x + dx, y + dy), here);
    }
    return sum / 4;
}

/* Moving an edge by d pixels changes the picture by d times its slope. Upright and level edges are
 * summed apart, since a move along one axis leaves half of them as they were. */
static bool edges_drift(const comparer *self)
{
    double change[AXES] = {0, 0};
    double slope[AXES] = {0, 0};
    for (int y = 0; y < self->shared_height; y++) {
        for (int x = 0; x < self->shared_width; x++) {
            const double slopes[AXES] = {slope_at(self, x, y, ACROSS), slope_at(self, x, y, DOWN)};
            const int axis = slopes[DOWN] > slopes[ACROSS] ? DOWN : ACROSS;
            if (*verdict_at(self, x, y) == ANTIALIASED) {
                change[axis] += tp_colour_distance(tp_pixel_colour_at(self->pictures[0], x, y),
                                                   tp_pixel_colour_at(self->pictures[1], x, y));
            }
            slope[axis] += slopes[axis] > self->settings->threshold ? slopes[axis] : 0;
        }
    }
    /* Some edges more, so that a few pixels along an axis with hardly any edges prove nothing. */
    const double spare = 0.05 * (slope[ACROSS] + slope[DOWN]);
    return change[ACROSS] > most_drift * (slope[ACROSS] + spare) ||
           change[DOWN] > most_drift * (slope[DOWN] + spare);
}

static bool draw_difference(const comparer *self, bool drifted, tp_image *image, tp_error *error)
{
    static const uint8_t red[TP_CHANNELS] = {255, 0, 0, 255};
    static const uint8_t yellow[TP_CHANNELS] = {255, 220, 90, 255};
    uint8_t *out = malloc((size_t)self->width * (size_t)self->height * TP_CHANNELS);
    if (!out) {
        return TP_FAIL_MEMORY(error);
    }
    *image = (tp_image){self->width, self->height, out};
    for (int y = 0; y < self->height; y++) {
        for (int x = 0; x < self->width; x++, out += TP_CHANNELS) {
            const verdict found = *verdict_at(self, x, y);
            if (found != ALIKE) {
                memcpy(out, found == DIFFERENT || drifted ? red : yellow, TP_CHANNELS);
                continue;
            }
            const tp_pixel_colour seen = tp_pixel_colour_at(self->pictures[0], x, y);
            const double grey =
                (seen.channel[TP_RED] + seen.channel[TP_GREEN] + seen.channel[TP_BLUE]) / 3;
            memset(out, (int)lround(255 * (1 - (seen.channel[TP_ALPHA] - grey) / 4)), TP_ALPHA);
            out[TP_ALPHA] = 255;
        }
    }
    return true;
}

bool tp_compare(const tp_deep_image *expected, const tp_deep_image *actual,
                const tp_compare_settings *settings, tp_comparison *result, tp_image *difference,
                tp_error *error)
{
    const tp_image *a = &expected->image;
    const tp_image *b = &actual->image;
    comparer self = {.pictures = {expected, actual},
                     .settings = settings,
                     .shared_width = a->width < b->width ? a->width : b->width,
                     .shared_height = a->height < b->height ? a->height : b->height};
    self.width = a->width + b->width - self.shared_width;
    self.height = a->height + b->height - self.shared_height;
    const size_t pixels = (size_t)self.width * (size_t)self.height;
    self.verdicts = calloc(pixels, 1);
    if (!self.verdicts) {
        return TP_FAIL_MEMORY(error);
    }
    *result = (tp_comparison){.same_size = a->width == b->width && a->height == b->height,
                              .pixels = pixels};
    judge_pixels(&self, result);
    const bool drifted = result->antialiased_pixels > 0 && edges_drift(&self);
    if (drifted) {
        result->different_pixels += result->antialiased_pixels;
        result->antialiased_pixels = 0;
    }
    /* A share such as 0.29 of 100 must not round down to 28. */
    const size_t by_share = (size_t)(settings->allowed_share * (double)pixels + 1e-6);
    result->allowed_pixels =
        by_share > settings->allowed_pixels ? by_share : settings->allowed_pixels;
    result->passed = result->same_size && result->different_pixels <= result->allowed_pixels;
    const bool ok = !difference || draw_difference(&self, drifted, difference, error);
    free(self.verdicts);
    return ok;
}
