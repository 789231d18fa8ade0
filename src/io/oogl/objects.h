/* The hierarchy of an OOGL file: braces, lists, instances, names and other files. */
#ifndef TP_IO_OOGL_OBJECTS_H
#define TP_IO_OOGL_OBJECTS_H

#include "io/core/reader.h"

extern const tp_syntax tp_oogl_syntax;

/* Whether the token begins a part of the hierarchy. */
bool tp_oogl_is_construct(const tp_token *token);

/* Reads to the end of the text, and adds the patches to the scene. */
bool tp_oogl_read_objects(tp_reader *reader);

#endif
