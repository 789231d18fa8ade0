/* Notices that a file has been saved, by asking for its status now and then. */
#ifndef TP_APP_VIEWER_STATE_WATCH_H
#define TP_APP_VIEWER_STATE_WATCH_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    bool present; /* as a regular file */
    uintmax_t inode, size;
    intmax_t seconds, nanoseconds;
} file_stamp;

typedef struct {
    file_stamp known, last_seen;
} file_watch;

/* Takes the file as it is now for known. Call it before reading, so that no change is missed. */
file_watch watch_start(const char *path);

/* True, once, when the file differs from the known one and has held still since the last call.
 * A file that is absent has not changed: an editor may be about to put it back. */
bool watch_poll(file_watch *watch, const char *path);

#endif
