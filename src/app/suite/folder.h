/* A folder of a suite's pictures. A suite may arrive with symbolic links beside it, so nothing is
 * written through one unless the user named it. */
#ifndef TP_APP_SUITE_FOLDER_H
#define TP_APP_SUITE_FOLDER_H

#include "base/error.h"
#include "base/image.h"

#include <limits.h>

typedef struct {
    char path[PATH_MAX];
    bool named_by_user;
} picture_folder;

/* `chosen`, or if that is NULL the suite's path with `extension` in place of its own. */
bool folder_choose(picture_folder *folder, const char *chosen, const char *suite_path,
                   const char *extension, tp_error *error);

/* A picture's file is named by a case's stem and an ending, such as ".png". */
typedef struct {
    const picture_folder *folder;
    char path[PATH_MAX];
} picture_file;

picture_file folder_file(const picture_folder *folder, const char *stem, const char *ending);

/* Makes the folder if it is missing. */
bool folder_write(const picture_file *file, const tp_image *image, tp_error *error);

/* Does nothing if it is not there. */
void folder_remove(const picture_file *file);

#endif
