#include "app/viewer/display/screenshot.h"

#include "app/render/text.h"
#include "io/image/write.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { LONGEST_STEM = 50 }; /* characters, of up to four bytes */

/* Creating the file claims its name, even against another viewer in the same folder. */
static bool claim_name(const char *source, screenshot_name *name, tp_error *error)
{
    const char *slash = strrchr(source, '/');
    const char *stem = slash ? slash + 1 : source;
    if (stem[0] == '-' || stem[0] == '.') {
        stem = "tesspot";
    }
    const size_t whole = strcspn(stem, "."), most = text_prefix(stem, LONGEST_STEM);
    for (unsigned number = 1;; number++) {
        (void)snprintf(name->text, sizeof name->text, "%.*s-%u.png",
                       (int)(whole < most ? whole : most), stem, number);
        const int file = open(name->text, O_WRONLY | O_CREAT | O_EXCL, 0666);
        if (file >= 0) {
            (void)close(file);
            return true;
        }
        if (errno != EEXIST) {
            return TP_FAIL(error, TP_ERROR_OUTPUT, "cannot write %s: %s", name->text,
                           strerror(errno));
        }
    }
}

bool screenshot_save(const tp_image *image, const char *source, screenshot_name *name,
                     tp_error *error)
{
    if (!claim_name(source, name, error)) {
        return false;
    }
    if (!tp_png_write(name->text, image, error)) {
        (void)unlink(name->text);
        return false;
    }
    return true;
}
