/* Every file that the program writes goes through here, and so is written whole or not at all. */
#ifndef TP_IO_OUTPUT_OUTPUT_H
#define TP_IO_OUTPUT_OUTPUT_H

#include <stdio.h>

#include "base/error.h"

/* Writes the content. It need not check the stream; if it fails for another reason it says why. */
typedef bool tp_output_writer(FILE *stream, const void *content, tp_error *error);

/*
 * Writes a temporary file beside `path`, then renames it. Symbolic links are followed, and a file
 * that is replaced keeps its permissions. Devices, pipes and "-" (standard output) are written
 * directly.
 */
bool tp_output_write(const char *path, tp_output_writer *writer, const void *content,
                     tp_error *error);

#endif
