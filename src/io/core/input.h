/* The one place that reads input: it undoes compression and encodings, and enforces the limit. */
#ifndef TP_IO_CORE_INPUT_H
#define TP_IO_CORE_INPUT_H

#include "base/array.h"
#include "base/error.h"

enum { TP_MAX_INPUT_BYTES = 1 << 30 };

/* UTF-8 with a NUL after its `count` bytes and none among them.
 */
typedef TP_ARRAY(char) tp_text;

/* Keeps the final NUL, and fails beyond the limit. */
bool tp_text_append(tp_text *text, const void *bytes, size_t size, tp_error *error);

/* Both fill an empty text, and leave it empty on failure. The error has no position. */
bool tp_input_from_file(tp_text *text, const char *path, tp_error *error); /* "-" is stdin */
bool tp_input_from_memory(tp_text *text, const void *bytes, size_t size, tp_error *error);

#endif
