#include "app/viewer/state/watch.h"

#include <string.h>
#include <sys/stat.h>

static file_stamp take_stamp(const char *path)
{
    struct stat status;
    if (strcmp(path, "-") == 0 || stat(path, &status) != 0 || !S_ISREG(status.st_mode)) {
        return (file_stamp){0};
    }
#ifdef __APPLE__
    const intmax_t nanoseconds = status.st_mtimensec;
#else
    const intmax_t nanoseconds = status.st_mtim.tv_nsec;
#endif
    return (file_stamp){true, status.st_ino, (uintmax_t)status.st_size, status.st_mtime,
                        nanoseconds};
}

static bool same(file_stamp a, file_stamp b)
{
    return a.present == b.present && a.inode == b.inode && a.size == b.size &&
           a.seconds == b.seconds && a.nanoseconds == b.nanoseconds;
}

file_watch watch_start(const char *path)
{
    const file_stamp now = take_stamp(path);
    return (file_watch){now, now};
}

bool watch_poll(file_watch *watch, const char *path)
{
    const file_stamp now = take_stamp(path);
    const bool changed = now.present && same(now, watch->last_seen) && !same(now, watch->known);
    watch->last_seen = now;
    if (changed) {
        watch->known = now;
    }
    return changed;
}
