/* Compares two pictures as an eye would, or exactly. docs/image-tests.md gives the rules. */
#ifndef TP_IMAGEDIFF_COMPARE_H
#define TP_IMAGEDIFF_COMPARE_H

#include "base/error.h"
#include "base/image.h"

#define TP_DEFAULT_THRESHOLD 0.02

typedef struct {
    double threshold;      /* colours no further apart look alike; black to white is 1 */
    size_t allowed_pixels; /* so many may differ, */
    double allowed_share;  /* or this share of all, from 0 to 1, whichever is more */
    bool exact;            /* every changed bit counts, except the colour under alpha 0 */
} tp_compare_settings;

typedef struct {
    bool passed;
    bool same_size; /* if not, it fails, and what lies outside either picture differs */
    size_t pixels;  /* that either picture covers */
    size_t different_pixels;
    size_t antialiased_pixels; /* over the threshold, but put down to antialiasing */
    size_t allowed_pixels;
    double max_difference; /* of any one pixel, on the scale of the threshold */
} tp_comparison;

/*
 * The order of the two does not change the result. Unless it is NULL, `difference` becomes a new
 * image: `expected` faded, with differences in red and antialiasing in yellow. Fails only for want
 * of memory. A plain image is passed as &(tp_deep_image){.image = image}.
 */
bool tp_compare(const tp_deep_image *expected, const tp_deep_image *actual,
                const tp_compare_settings *settings, tp_comparison *result, tp_image *difference,
                tp_error *error);

#endif
