#include "io/image/write.h"

#include <limits.h>
#include <stb_image_write.h>

#include "io/output/output.h"

/* Trying every filter on every row takes longer than all the rest, and this one suits renders. */
enum { FILTER_FROM_ABOVE = 2, COMPRESSION_LEVEL = 3 };
enum { CHANNELS = 4 };

static void write_bytes(void *stream, void *bytes, int size)
{
    fwrite(bytes, 1, (size_t)size, stream);
}

static bool encode(FILE *stream, const void *content, tp_error *error)
{
    const tp_image *image = content;
    /* stb counts bytes in an int, and doubles its buffer as it goes. */
    if (image->width < 1 || image->height < 1 ||
        ((double)image->width * CHANNELS + 1) * image->height > INT_MAX * 0.6) {
        return TP_FAIL(error, TP_ERROR_OUTPUT, "cannot write a PNG of %d by %d pixels",
                       image->width, image->height);
    }
    stbi_write_force_png_filter = FILTER_FROM_ABOVE;
    stbi_write_png_compression_level = COMPRESSION_LEVEL;
    return stbi_write_png_to_func(write_bytes, stream, image->width, image->height, CHANNELS,
                                  image->rgba, image->width * CHANNELS) ||
           TP_FAIL_MEMORY(error);
}

bool tp_png_write(const char *path, const tp_image *image, tp_error *error)
{
    return tp_output_write(path, encode, image, error);
}
