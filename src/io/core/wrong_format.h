/* Names the files that people open by mistake, so that none is taken for a title and points. */
#ifndef TP_IO_CORE_WRONG_FORMAT_H
#define TP_IO_CORE_WRONG_FORMAT_H

#include <stddef.h>

/* What the bytes are, such as "a PNG image", or NULL. A NUL must follow them. */
const char *tp_wrong_format(const char *bytes, size_t size);

/* The line of the first marker of an unresolved merge, or 0. */
size_t tp_merge_conflict_line(const char *text);

#endif
