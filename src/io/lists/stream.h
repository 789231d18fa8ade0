/* BPT and Newell lists as their own programs read them: number by number, whatever the lines. */
#ifndef TP_IO_LISTS_STREAM_H
#define TP_IO_LISTS_STREAM_H

#include "io/core/reader.h"

/*
 * Runs `by_lines`, whose messages are the better. If that fails, the text is read again as a
 * stream, which serves only if its counts account for every number.
 */
bool tp_read_bpt_stream(tp_reader *reader, bool (*by_lines)(tp_reader *reader));
bool tp_read_newell_stream(tp_reader *reader, bool (*by_lines)(tp_reader *reader));

#endif
