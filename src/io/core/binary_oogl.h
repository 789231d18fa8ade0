/* Binary OOGL patches: the keyword, BINARY, the end of the line, then big-endian 32-bit floats. */
#ifndef TP_IO_CORE_BINARY_OOGL_H
#define TP_IO_CORE_BINARY_OOGL_H

#include "io/core/input.h"
#include "io/core/tokenizer.h"

/* What the keyword [ST]BBP or [C]BEZ<u><v><dimension>[_ST] says. */
typedef struct {
    size_t degree[2], dimension;
    bool coloured, textured;
    bool sizes_follow; /* the degrees and the dimension, as three numbers */
} tp_oogl_header;

/* False if the token is no such keyword. Its digits are not checked. */
bool tp_oogl_parse_header(const tp_token *token, tp_oogl_header *header);

/* Removes `start`, in any case, from the front of a word that begins with it. */
bool tp_oogl_take_prefix(tp_token *word, const char *start);

/* Replaces such a file with the same as text, all on the line of its keyword. Leaves any other. */
bool tp_oogl_binary_to_text(tp_text *text, tp_error *error);

#endif
