/* Writes Bézier patches as BPT. */
#ifndef TP_IO_LISTS_WRITE_BPT_H
#define TP_IO_LISTS_WRITE_BPT_H

#include "io/core/losses.h"

/* Adds to zeroed losses, or says why the format cannot hold the shape. */
bool tp_prepare_bpt(tp_scene *scene, tp_losses *losses, tp_error *error);

/* For a prepared scene. The file is written whole or not at all; "-" is stdout. */
bool tp_write_bpt(const char *path, const tp_scene *scene, tp_error *error);

#endif
