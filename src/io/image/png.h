/* Decodes PNG files with libspng, which notices the damage that stb_image would pass over. */
#ifndef TP_IO_IMAGE_PNG_H
#define TP_IO_IMAGE_PNG_H

#include "base/error.h"
#include "base/image.h"

#include <stdio.h>

/* Whether the file begins as a PNG does. Leaves it at its start. */
bool tp_png_recognise(FILE *file);

/* Fills in the size, which the caller checks before it decodes. Leaves the file at its start. */
bool tp_png_measure(FILE *file, uint32_t size[2], tp_error *error);

/* Into new RGBA pixels. A file of 16 bits gives words if `*words` asks for them, and `*words` then
 * says what came. */
void *tp_png_decode(FILE *file, bool *words, tp_error *error);

#endif
