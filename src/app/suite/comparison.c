#include "app/suite/comparison.h"

#include "app/options/values.h"

#include <stdio.h>
#include <string.h>

static const double not_given = -1;

static bool parse_allowance(const option_spec *option, const char *text, void *field,
                            tp_error *error)
{
    tp_compare_settings *settings = field;
    char digits[32];
    const int length = snprintf(digits, sizeof digits, "%s", text);
    const bool fits = length > 0 && length < (int)sizeof digits;
    int count = 0;
    double percentage = 0;
    bool ok = false;
    if (fits && digits[length - 1] == '%') {
        digits[length - 1] = '\0';
        ok = parse_number(&(option_spec){.max = 100}, digits, &percentage, error);
    } else {
        ok = parse_integer(option, text, &count, error);
    }
    settings->allowed_pixels = (size_t)count;
    settings->allowed_share = percentage / 100;
    return ok || TP_FAIL(error, TP_ERROR_INPUT,
                         "expected a count of pixels such as 20, or a share up to 100%% such as "
                         "0.1%%");
}

static const option_spec compare_table[] = {
    {.name = "threshold",
     .value = "T",
     .help = "colours this close look alike; black to white is 1 (default: 0.02)",
     .parse = parse_number,
     .offset = offsetof(tp_compare_settings, threshold),
     .max = 1},
    {.name = "allow",
     .value = "N[%]",
     .help = "so many pixels may differ, or with % this share of them",
     .preset = "0",
     .parse = parse_allowance,
     .max = TP_MAX_PICTURE_PIXELS},
    {.name = "exact",
     .help = "count every change, however faint, and antialiasing too",
     .parse = parse_flag,
     .offset = offsetof(tp_compare_settings, exact)},
    {0},
};

static void start_comparison(void *data)
{
    *(tp_compare_settings *)data = (tp_compare_settings){.threshold = not_given};
}

static bool finish_comparison(void *data, tp_error *error)
{
    tp_compare_settings *settings = data;
    if (settings->threshold == not_given) {
        settings->threshold = TP_DEFAULT_THRESHOLD;
        return true;
    }
    return !settings->exact ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "--exact and --threshold conflict: an exact comparison has no threshold");
}

const option_group compare_options = {.title = "Comparison",
                                      .options = compare_table,
                                      .start = start_comparison,
                                      .finish = finish_comparison};

void comparison_describe(const tp_comparison *result, const tp_image *expected,
                         const tp_image *actual, char text[COMPARISON_TEXT_SIZE])
{
    if (!result->same_size) {
        (void)snprintf(text, COMPARISON_TEXT_SIZE, "the sizes differ: %dx%d and %dx%d",
                       expected->width, expected->height, actual->width, actual->height);
    } else if (result->different_pixels > 0) {
        (void)snprintf(text, COMPARISON_TEXT_SIZE,
                       "%zu of %zu pixels differ (%zu allowed), by up to %.2g",
                       result->different_pixels, result->pixels, result->allowed_pixels,
                       result->max_difference);
    } else if (result->max_difference > 0) {
        (void)snprintf(text, COMPARISON_TEXT_SIZE,
                       "the pictures look alike; %zu of %zu pixels are antialiased differently",
                       result->antialiased_pixels, result->pixels);
    } else {
        (void)snprintf(text, COMPARISON_TEXT_SIZE, "the pictures are identical");
    }
}

json_t *comparison_json(const tp_comparison *result)
{
    // clang-format off
    return json_pack("{sb sb sI sI sI sI sf}",
                     "passed", result->passed,
                     "same_size", result->same_size,
                     "pixels", (json_int_t)result->pixels,
                     "different_pixels", (json_int_t)result->different_pixels,
                     "antialiased_pixels", (json_int_t)result->antialiased_pixels,
                     "allowed_pixels", (json_int_t)result->allowed_pixels,
                     "max_difference", result->max_difference);
    // clang-format on
}
