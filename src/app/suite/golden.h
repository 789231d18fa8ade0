/* Holds a picture against the reference that `render --reference` names. */
#ifndef TP_APP_SUITE_GOLDEN_H
#define TP_APP_SUITE_GOLDEN_H

#include "app/console/paths.h"
#include "app/suite/comparison.h"

typedef struct {
    const char *reference;  /* NULL when the picture is no test */
    const char *difference; /* where to draw the differences; may be NULL */
    bool update;
    tp_compare_settings compare;
} golden_settings;

extern const option_group golden_options; /* golden_settings, apart from `compare` */

typedef struct {
    bool passed, compared;
    tp_comparison comparison;
    char candidate[PATH_SIZE]; /* where the picture was written; empty if nowhere */
} golden_result;

/* Refuses options that conflict, and an output that is the reference. `output` may be NULL. */
bool golden_check_settings(const golden_settings *settings, const char *output, tp_error *error);

/* Writes the picture to `output`; if that is NULL and the test fails, beside the reference. Says on
 * standard error why it fails. */
bool golden_test(const golden_settings *settings, const tp_image *image, const char *output,
                 golden_result *result, tp_error *error);

/* A new object. NULL only when memory runs out. */
json_t *golden_json(const golden_settings *settings, const golden_result *result);

#endif
