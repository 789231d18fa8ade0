/* The statements in a block of a .patch file. */
#ifndef TP_IO_PATCH_STATEMENTS_H
#define TP_IO_PATCH_STATEMENTS_H

#include "io/patch/draft.h"

/* How many of tp_axis.shape follow the name of a basis. */
size_t tp_patch_shape_count(tp_basis basis);

bool tp_patch_is_statement(const tp_token *token);

/* Reads the statement that the tokenizer stands on, which must be one. */
bool tp_patch_read_statement(tp_reader *reader, tp_patch_draft *draft);

/* Reads statements up to the word `until`, and stops on it. */
bool tp_patch_read_statements(tp_reader *reader, const char *until, tp_patch_draft *draft);

#endif
