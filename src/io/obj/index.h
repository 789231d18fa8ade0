/* References to vertices and curves in a Wavefront OBJ file: from 1, or negative from the last. */
#ifndef TP_IO_OBJ_INDEX_H
#define TP_IO_OBJ_INDEX_H

#include "io/core/reader.h"

/* Turns `value` into an index from 0 among the `count` statements of this keyword so far. */
bool tp_obj_resolve(tp_reader *reader, size_t line, double value, const char *keyword, size_t count,
                    size_t *index);

/* Reads v, v/vt, v//vn or v/vt/vn. It checks each against its count, and gives the index of v. */
bool tp_obj_read_reference(tp_reader *reader, const size_t counts[3], size_t *index);

#endif
