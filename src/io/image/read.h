#ifndef TP_IO_IMAGE_READ_H
#define TP_IO_IMAGE_READ_H

#include "base/error.h"
#include "base/image.h"

enum { TP_MAX_IMAGE_SIDE = 16384 };

/* Reads a PNG, JPEG, BMP or GIF file into a new image, which a failure leaves zeroed. */
bool tp_image_read(const char *path, tp_image *image, tp_error *error);

/* The same for a picture to compare: keeps 16 bits, and takes any size that can be rendered. "-" is
 * standard input. */
bool tp_image_read_deep(const char *path, tp_deep_image *deep, tp_error *error);

/* Reads only the size. */
bool tp_image_measure(const char *path, int *width, int *height, tp_error *error);

/* Whether it is a regular file with the header of an image. */
bool tp_image_recognise(const char *path);

#endif
