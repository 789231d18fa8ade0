/* Several formats are bare lists of numbers, and their first lines do not tell them apart. */
#ifndef TP_IO_LISTS_GRAMMARS_H
#define TP_IO_LISTS_GRAMMARS_H

#include "io/core/reader.h"

bool tp_is_list_format(const tp_format *format);

/*
 * Reads the text in each of their grammars, and keeps the one that accounts for all of it.
 * `*format` is the guess from its first lines, which wins a tie, and becomes the one that was kept.
 * If none serves, the error is that of the one that came furthest.
 */
bool tp_read_any_list(tp_reader *reader, const tp_format **format);

#endif
