/* stb_image_write, built here so that it can compress with zlib. */
#include <stdlib.h>
#include <zlib.h>

/* zlib is several times faster than stb's own compressor, and its files are smaller. */
static unsigned char *deflate_rows(const unsigned char *rows, int size, int *packed_size, int level)
{
    uLongf length = compressBound((uLong)size);
    unsigned char *packed = malloc(length);
    if (packed == NULL || compress2(packed, &length, rows, (uLong)size, level) != Z_OK) {
        free(packed);
        return NULL;
    }
    *packed_size = (int)length;
    return packed;
}

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STBIW_ZLIB_COMPRESS deflate_rows
#include <stb_image_write.h>
