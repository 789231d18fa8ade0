/* A suite file, read and checked. docs/image-tests.md gives the format. */
#ifndef TP_APP_SUITE_SUITE_H
#define TP_APP_SUITE_SUITE_H

#include "app/render/offscreen.h"
#include "imagediff/compare.h"
#include "io/core/input.h"

/* Leaves room for an ending within the 255 bytes that file systems allow. */
enum { LONGEST_FILE_STEM = 230 };

typedef struct {
    const char *name;
    char stem[LONGEST_FILE_STEM + 1]; /* the name as part of a file name; never holds a + */
    size_t line;
    const char *source; /* like the paths in the settings, relative to the suite's folder */
    offscreen_settings offscreen;
    style_settings look;
    tp_compare_settings limits;
} suite_case;

typedef struct {
    const char *path;
    tp_text text; /* which the cases point into */
    TP_ARRAY(suite_case) cases;
} suite;

/* `renderer` names that of the cases which name none. Free the suite whether or not this succeeds.
 */
bool suite_read(suite *list, const char *path, const char *renderer, tp_error *error);
void suite_free(suite *list);

/* Keeps the cases whose name is `pattern` or matches it as in a shell. Fails if that is none. */
bool suite_filter(suite *list, const char *pattern, tp_error *error);

#endif
