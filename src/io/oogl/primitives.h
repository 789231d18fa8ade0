/* SPHERE, MESH, QUAD and OFF. */
#ifndef TP_IO_OOGL_PRIMITIVES_H
#define TP_IO_OOGL_PRIMITIVES_H

#include "io/oogl/tree.h"

bool tp_oogl_is_primitive(const tp_token *token);

/* Reads the keyword and the object after it. */
bool tp_oogl_read_primitive(tp_reader *reader, tp_oogl_node *node);

#endif
