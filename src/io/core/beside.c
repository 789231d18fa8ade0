#include "io/core/beside.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static bool resolve(tp_found_file *found, const char *file, const char *name)
{
    const char *slash = strrchr(file, '/');
    const int folder_length = slash && *name != '/' ? (int)(slash + 1 - file) : 0;
    errno = ENAMETOOLONG;
    return snprintf(found->shown, PATH_MAX, "%.*s%s", folder_length, file, name) < PATH_MAX &&
           realpath(found->shown, found->real) != NULL;
}

static bool is_within(const char *path, const char *folder)
{
    const size_t length = strcmp(folder, "/") == 0 ? 0 : strlen(folder);
    return strncmp(path, folder, length) == 0 && path[length] == '/';
}

static bool is_regular(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool tp_find_beside(tp_found_file *found, const char *model, const char *referrer, const char *kind,
                    const char *name, tp_error *error)
{
    tp_found_file folder;
    if (!is_regular(model) || !resolve(&folder, model, ".")) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "cannot look for the %s \"%.200s\": the model is not a file in a folder",
                       kind, name);
    }
    if (!resolve(found, referrer, name) && !resolve(found, model, name)) {
        return TP_FAIL(error, TP_ERROR_INPUT, "cannot open the %s \"%.200s\": %s", kind, name,
                       strerror(errno));
    }
    return (is_within(found->real, folder.real) && is_regular(found->real)) ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "the %s \"%.200s\" is not read, expected a regular file in the model's folder "
                   "or below it",
                   kind, name);
}
