/* Files that tools/embed.py builds into the program. */
#ifndef TP_BASE_EMBEDDED_H
#define TP_BASE_EMBEDDED_H

#include <stddef.h>

/* A table of these ends with a NULL name. */
typedef struct {
    const char *name;  /* without its folder; with its extension unless --stems */
    const char *bytes; /* followed by a NUL, which `size` does not count */
    size_t size;
} tp_embedded_file;

#endif
