#include "io/core/beside.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

/* Respells the last part of the path as its folder has it. Of several, the first in order serves.
 */
static void match_case(const char *path, char *part)
{
    const char first = *part;
    *part = '\0';
    DIR *folder = opendir(*path ? path : ".");
    *part = first;
    bool has_match = false;
    for (const struct dirent *entry; folder != NULL && (entry = readdir(folder)) != NULL;) {
        if (strcasecmp(entry->d_name, part) == 0 &&
            (!has_match || strcmp(entry->d_name, part) < 0)) {
            memcpy(part, entry->d_name, strlen(part));
            has_match = true;
        }
    }
    if (folder != NULL) {
        closedir(folder);
    }
}

/* Files from Windows and macOS need not spell names as they are. */
static void match_cases(char *path, char *start)
{
    for (char *part = start; *part != '\0';) {
        char *end = part + strcspn(part, "/");
        const char after = *end;
        *end = '\0';
        if (end > part && access(path, F_OK) != 0) {
            match_case(path, part);
        }
        *end = after;
        part = end + (after != '\0');
    }
}

static bool resolve(tp_found_file *found, const char *file, const char *name)
{
    const char *slash = strrchr(file, '/');
    const int folder_length = slash && *name != '/' ? (int)(slash + 1 - file) : 0;
    errno = ENAMETOOLONG;
    if (snprintf(found->shown, PATH_MAX, "%.*s%s", folder_length, file, name) >= PATH_MAX) {
        return false;
    }
    if (*name != '/' && access(found->shown, F_OK) != 0) {
        match_cases(found->shown, found->shown + folder_length);
    }
    return realpath(found->shown, found->real) != NULL;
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

static bool find(tp_found_file *found, const char *model, bool needs_model, const char *referrer,
                 const char *kind, const char *name, tp_error *error)
{
    tp_found_file folder;
    found->is_forbidden = false;
    if ((needs_model && !is_regular(model)) || !resolve(&folder, model, ".")) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "cannot look for the %s \"%.200s\": the model is not a file in a folder",
                       kind, name);
    }
    if (!resolve(found, referrer, name) && !resolve(found, model, name)) {
        return TP_FAIL(error, TP_ERROR_INPUT, "cannot open the %s \"%.200s\": %s", kind, name,
                       strerror(errno));
    }
    found->is_forbidden = !is_within(found->real, folder.real) || !is_regular(found->real);
    return !found->is_forbidden ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "the %s \"%.200s\" is not read, expected a regular file in the model's folder "
                   "or below it",
                   kind, name);
}

bool tp_find_beside(tp_found_file *found, const char *model, const char *referrer, const char *kind,
                    const char *name, tp_error *error)
{
    return find(found, model, true, referrer, kind, name, error);
}

bool tp_find_in_folder(tp_found_file *found, const char *model, const char *referrer,
                       const char *name, tp_error *error)
{
    return find(found, model, false, referrer, "file", name, error);
}
