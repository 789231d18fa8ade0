#include "app/viewer/display/screenshot.h"

#include "app/console/paths.h"
#include "app/render/text.h"
#include "io/image/write.h"
#include "io/output/new_file.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_STEM = 50 }; /* characters, of up to four bytes */

static bool write_png(const char *path, const void *image, tp_error *error)
{
    return tp_png_write(path, image, error);
}

bool screenshot_save(const tp_image *image, const char *source, char path[PATH_MAX],
                     tp_error *error)
{
    const char *name = path_file_name(source);
    if (name[0] == '-' || name[0] == '.') {
        name = "tesspot";
    }
    const size_t whole = strcspn(name, "."), most = text_prefix(name, LONGEST_STEM);
    char stem[4 * LONGEST_STEM + 1];
    (void)snprintf(stem, sizeof stem, "%.*s", (int)(whole < most ? whole : most), name);
    const tp_new_file file = {.stem = stem,
                              .extension = "png",
                              .numbers_the_first = true,
                              .write = write_png,
                              .content = image};
    return tp_new_file_write(&file, path, error);
}
