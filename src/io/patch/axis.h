/* Completes and checks what a block said of one direction. */
#ifndef TP_IO_PATCH_AXIS_H
#define TP_IO_PATCH_AXIS_H

#include "io/patch/draft.h"

/* Fills in the defaults of an axis whose count is known. */
bool tp_patch_settle_axis(tp_reader *reader, tp_patch_draft *draft, int direction);

/* Checks a settled axis, and places a fault on the line that caused it. */
bool tp_patch_check_axis(tp_reader *reader, const tp_patch_draft *draft, int direction);

#endif
