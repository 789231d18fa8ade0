/* Curves in a .patch file: alone, as borders, or in the loops of a trim. */
#ifndef TP_IO_PATCH_CURVES_H
#define TP_IO_PATCH_CURVES_H

#include "io/patch/draft.h"

/* From the line after the one that opens it, to its `end`. */
bool tp_patch_read_curve(tp_reader *reader, tp_patch_draft *draft);

bool tp_patch_opens_loop(const tp_token *token);

/* Reads the `trim` and `hole` blocks that stand here, if any. */
bool tp_patch_read_loops(tp_reader *reader, tp_object *surface);

#endif
