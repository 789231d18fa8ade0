#include "io/output/new_file.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { MAX_NAMES = 1000000 };

static bool make_name(const tp_new_file *file, int number, char path[PATH_MAX])
{
    char suffix[16] = "";
    if (number > 1 || file->numbers_the_first) {
        snprintf(suffix, sizeof suffix, "-%d", number);
    }
    const int length = snprintf(path, PATH_MAX, "%s%s.%s", file->stem, suffix, file->extension);
    errno = ENAMETOOLONG;
    return length < PATH_MAX;
}

/* Unlike a rename, a link never replaces a file. Failure sets errno. */
static bool publish(const char *draft, const char *path)
{
    if (link(draft, path) == 0) {
        return true;
    }
    /* On a file system without links, an empty file holds the name for a moment. */
    FILE *holder = errno == EEXIST ? NULL : fopen(path, "wx");
    return holder != NULL && fclose(holder) == 0 && rename(draft, path) == 0;
}

static bool publish_under_free_name(const tp_new_file *file, const char *draft, char path[PATH_MAX],
                                    tp_error *error)
{
    errno = EEXIST;
    for (int number = 1; number <= MAX_NAMES && errno == EEXIST; number++) {
        if (make_name(file, number, path) && publish(draft, path)) {
            return true;
        }
    }
    return TP_FAIL(error, TP_ERROR_OUTPUT, "cannot write: %s", strerror(errno));
}

bool tp_new_file_write(const tp_new_file *file, char path[PATH_MAX], tp_error *error)
{
    const char *slash = strrchr(file->stem, '/');
    char draft[PATH_MAX + 32];
    snprintf(draft, sizeof draft, "%.*s.tesspot-%ld.new", slash ? (int)(slash - file->stem) + 1 : 0,
             file->stem, (long)getpid());
    (void)make_name(file, 1, path);
    const bool ok = file->write(draft, file->content, error) &&
                    publish_under_free_name(file, draft, path, error);
    unlink(draft);
    if (!ok) {
        tp_error_locate(error, path, 0);
    }
    return ok;
}
