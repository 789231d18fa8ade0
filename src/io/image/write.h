#ifndef TP_IO_IMAGE_WRITE_H
#define TP_IO_IMAGE_WRITE_H

#include "base/error.h"
#include "base/image.h"

/* Writes the file whole or not at all; "-" is standard output. */
bool tp_png_write(const char *path, const tp_image *image, tp_error *error);

#endif
