#include "app/viewer/state/recovery.h"

#include "app/console/report.h"
#include "base/clock.h"

#include <stdio.h>

/* A larger model would take seconds after the first edit, so it waits for an interruption. */
enum { MOST_PATCHES_KEPT_SAFE = 100000 };

static bool write_copy(document *file)
{
    tp_error error = {0};
    file->recovery.is_stale = false;
    const bool ok = editor_write_recovery(file->edit, file->recovery.path, &error);
    if (!ok) {
        report_warning(&error);
    }
    return ok;
}

void recovery_update(document *file)
{
    const double start = tp_clock_seconds();
    if (!document_is_unsaved(file)) {
        recovery_remove(file);
    } else if (file->recovery.is_stale && start >= file->recovery.not_before &&
               file->own.scene.patch_count <= MOST_PATCHES_KEPT_SAFE) {
        const bool is_first = file->recovery.path[0] == '\0';
        const bool ok = write_copy(file);
        file->recovery.not_before = start + (ok ? 20 * (tp_clock_seconds() - start) : 60);
        if (ok && is_first) {
            (void)fprintf(stderr, "tesspot: until they are saved, edits are kept in %s\n",
                          file->recovery.path);
        }
    }
}

void recovery_leave(document *file)
{
    if (document_is_unsaved(file) && write_copy(file)) {
        (void)fprintf(stderr, "tesspot: the unsaved edits are in %s\n", file->recovery.path);
        file->recovery.path[0] = '\0';
    }
}

void recovery_remove(document *file)
{
    if (file->recovery.path[0] != '\0') {
        (void)remove(file->recovery.path);
        file->recovery.path[0] = '\0';
    }
}
