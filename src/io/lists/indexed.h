/* What the formats share that give Bézier patches as indices into a list of vertices. */
#ifndef TP_IO_LISTS_INDEXED_H
#define TP_IO_LISTS_INDEXED_H

#include "io/core/reader.h"

typedef struct {
    size_t order[2];    /* points of a patch, along u and along v */
    size_t first_index; /* of the first vertex */
    TP_ARRAY(tp_vec3) vertices;
    TP_ARRAY(double) indices;  /* unchecked, as the vertices may come later */
    TP_ARRAY(size_t) lines;    /* one for each patch */
    TP_ARRAY(double) polygons; /* for each its line, its count of corners, and their indices */
} tp_indexed;

/* Both take the row that was read last, less its first `skip` numbers. */
bool tp_indexed_add_vertex(tp_reader *reader, tp_indexed *model, size_t skip);
bool tp_indexed_add_patch(tp_reader *reader, tp_indexed *model, size_t skip);

bool tp_indexed_add_polygon(tp_reader *reader, tp_indexed *model);

/* Runs `read` on an empty model, which is bicubic, and indexed from 1 unless a 0 occurs. Adds its
 * shapes to the scene. */
bool tp_indexed_read(tp_reader *reader, bool (*read)(tp_reader *reader, tp_indexed *model));

#endif
