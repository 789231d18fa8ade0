#include "app/suite/folder.h"

#include "io/image/write.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LONGEST_FOLDER = PATH_MAX - NAME_MAX - 2 };

bool folder_choose(picture_folder *folder, const char *chosen, const char *suite_path,
                   const char *extension, tp_error *error)
{
    const char *slash = strrchr(suite_path, '/');
    const char *name = slash ? slash + 1 : suite_path;
    const char *dot = strrchr(name, '.');
    const size_t kept = dot && dot > name ? (size_t)(dot - suite_path) : strlen(suite_path);
    const int length =
        chosen ? snprintf(folder->path, PATH_MAX, "%s", chosen)
               : snprintf(folder->path, PATH_MAX, "%.*s%s", (int)kept, suite_path, extension);
    folder->named_by_user = chosen != NULL;
    return length <= LONGEST_FOLDER ||
           TP_FAIL(error, TP_ERROR_INPUT, "the path '%.100s...' is too long", folder->path);
}

picture_file folder_file(const picture_folder *folder, const char *stem, const char *ending)
{
    picture_file file = {.folder = folder};
    snprintf(file.path, sizeof file.path, "%.*s/%s%s", LONGEST_FOLDER, folder->path, stem, ending);
    return file;
}

static bool is_link(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
}

static bool leads_elsewhere(const picture_folder *folder)
{
    return !folder->named_by_user && is_link(folder->path);
}

static bool refuse(const char *path, const char *cause, tp_error *error)
{
    tp_error_set(error, TP_ERROR_OUTPUT, "cannot write: %s", cause);
    tp_error_locate(error, path, 0);
    return false;
}

bool folder_write(const picture_file *file, const tp_image *image, tp_error *error)
{
    const char *folder = file->folder->path;
    if (leads_elsewhere(file->folder)) {
        return refuse(folder, "it is a symbolic link; name it with --references or --candidates",
                      error);
    }
    if (mkdir(folder, 0777) != 0 && errno != EEXIST) {
        return refuse(folder, strerror(errno), error);
    }
    if (is_link(file->path)) {
        return refuse(file->path, "it is a symbolic link", error);
    }
    return tp_png_write(file->path, image, error);
}

void folder_remove(const picture_file *file)
{
    if (!leads_elsewhere(file->folder)) {
        unlink(file->path);
    }
}
