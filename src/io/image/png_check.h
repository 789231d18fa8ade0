#ifndef TP_IO_IMAGE_PNG_CHECK_H
#define TP_IO_IMAGE_PNG_CHECK_H

#include "base/error.h"

#include <stdio.h>

/* Refuses a PNG that is cut short, is larger than any picture that can be rendered, fails a
 * checksum or uses a colour beyond its palette, which stb would not notice. Other formats pass.
 * Leaves the file at its start. */
bool tp_png_check(FILE *file, tp_error *error);

#endif
