/* Finds a file that a model refers to. */
#ifndef TP_IO_CORE_BESIDE_H
#define TP_IO_CORE_BESIDE_H

#include "base/error.h"

#include <limits.h>

typedef struct {
    char shown[PATH_MAX]; /* for messages */
    char real[PATH_MAX];  /* without links or dots */
    bool is_forbidden;    /* after a failure: it is there, but may not be read */
} tp_found_file;

/*
 * Looks beside `referrer`, and then beside the model, in any letter case. A model must not reach
 * out of its folder, nor make us wait on a pipe or a device. `kind` is what the error, which has no
 * position, calls it.
 */
bool tp_find_beside(tp_found_file *found, const char *model, const char *referrer, const char *kind,
                    const char *name, tp_error *error);

/* The same where the model may be a stream or memory, whose folder is then that of its name. */
bool tp_find_in_folder(tp_found_file *found, const char *model, const char *referrer,
                       const char *name, tp_error *error);

#endif
