/* What the commands that compare pictures share: their options, and the words for a result. */
#ifndef TP_APP_SUITE_COMPARISON_H
#define TP_APP_SUITE_COMPARISON_H

#include "app/options/option.h"
#include "imagediff/compare.h"

#include <jansson.h>

extern const option_group compare_options; /* tp_compare_settings */

enum { COMPARISON_TEXT_SIZE = 160 };

/* One line without its end, such as "12 of 4096 pixels differ (0 allowed), by up to 0.31". */
void comparison_describe(const tp_comparison *result, const tp_image *expected,
                         const tp_image *actual, char text[COMPARISON_TEXT_SIZE]);

/* A new object. NULL only when memory runs out. */
json_t *comparison_json(const tp_comparison *result);

#endif
