/* The control points of a block. */
#ifndef TP_IO_PATCH_POINTS_H
#define TP_IO_PATCH_POINTS_H

#include "io/patch/draft.h"

/* Reads from `points` up to `end`, and stops on it. */
bool tp_patch_read_points(tp_reader *reader, tp_object *surface, size_t *count);

#endif
