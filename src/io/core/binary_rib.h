/* The binary encoding of RIB, which may be mixed freely with text. */
#ifndef TP_IO_CORE_BINARY_RIB_H
#define TP_IO_CORE_BINARY_RIB_H

#include "io/core/input.h"

/* Whether a request's code is defined near the start. */
bool tp_rib_is_binary(const tp_text *bytes);

/* Fills an empty text with the same requests, each on a new line. Free it on failure too. */
bool tp_rib_decode(const tp_text *bytes, tp_text *text, tp_error *error);

#endif
