/* The lines of a .patch block as they were typed, and an edit carried over to them. */
#ifndef TP_IO_PATCH_TYPED_H
#define TP_IO_PATCH_TYPED_H

#include "formula/core/expression.h"

#include <stdio.h>

/* Takes the first line, with its line end, off the text. */
tp_slice tp_typed_line(tp_slice *text);

/* What stands before the line's comment or end, without the space round it. */
tp_slice tp_typed_statement(tp_slice line);

/* Writes the comments of the text, each on a line of its own. */
void tp_typed_write_comments(FILE *stream, tp_slice text);

/* Writes the line with another statement. */
void tp_typed_replace(FILE *stream, tp_slice line, tp_slice statement);

/*
 * `before` is how tesspot would write the typed block, and `after` how it writes the edited one.
 * This writes the typed lines with the points that differ replaced and, with `new_head`, the lines
 * above the points too. That is a guess, which the caller must read back. False without memory.
 */
bool tp_typed_edit(FILE *stream, tp_slice typed, const char *before, const char *after,
                   bool new_head);

#endif
