/* A file under a name that no other has. It appears whole, or not at all. */
#ifndef TP_IO_OUTPUT_NEW_FILE_H
#define TP_IO_OUTPUT_NEW_FILE_H

#include "base/error.h"

#include <limits.h>

/* The names are STEM.EXT or STEM-1.EXT, then STEM-2.EXT, and so on. */
typedef struct {
    const char *stem, *extension;
    bool numbers_the_first;
    bool (*write)(const char *path, const void *content, tp_error *error);
    const void *content;
} tp_new_file;

/* Takes the first free name, even against another program that wants it, and leaves it in `path`.
 */
bool tp_new_file_write(const tp_new_file *file, char path[PATH_MAX], tp_error *error);

#endif
