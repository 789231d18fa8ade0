/* The parts of an OOGL file that hold no other object. */
#ifndef TP_IO_OOGL_LEAVES_H
#define TP_IO_OOGL_LEAVES_H

#include "io/core/binary_oogl.h"
#include "io/oogl/tree.h"

/* `inside` says what was expected. */
bool tp_oogl_read_numbers(tp_reader *reader, const char *inside, size_t count, double *numbers);

/* Reads the keyword and the patches after it. */
bool tp_oogl_read_patches(tp_reader *reader, tp_oogl_header *header, tp_oogl_node *node);

/* Reads matrices for as long as there are numbers. */
bool tp_oogl_read_matrices(tp_reader *reader, tp_oogl_node *node);

/* Reads from { to its }, and notes the diffuse colour of a material if there is one. */
bool tp_oogl_read_block(tp_reader *reader, tp_oogl_colour *colour);

/* The names of an object that is not drawn, if the token is its keyword; otherwise NULL. */
const tp_omission *tp_oogl_undrawn(const tp_token *token);

#endif
