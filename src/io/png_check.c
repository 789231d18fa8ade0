#include "io/png_check.h"

#include "geom/picture.h"

#include <errno.h>
#include <string.h>
#include <zlib.h>

enum { WORD = 4, BLOCK_SIZE = 8192 };

static uint32_t big_endian(const uint8_t *bytes)
{
    return ((bytes[0] * 256U + bytes[1]) * 256U + bytes[2]) * 256U + bytes[3];
}

static bool take(FILE *file, uint8_t *bytes, size_t count, tp_error *error)
{
    return fread(bytes, 1, count, file) == count ||
           TP_FAIL(error, TP_ERROR_INPUT, "the image is damaged: it ends too soon");
}

static bool check_size(uint32_t width, uint32_t height, tp_error *error)
{
    return (width <= TP_MAX_PICTURE_SIDE && height <= TP_MAX_PICTURE_SIDE &&
            (uint64_t)width * height <= TP_MAX_PICTURE_PIXELS) ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "the image is %lu by %lu pixels: expected at most %d each way and %d in all",
                   (unsigned long)width, (unsigned long)height, TP_MAX_PICTURE_SIDE,
                   TP_MAX_PICTURE_PIXELS);
}

static bool check_chunk(FILE *file, bool *last, tp_error *error)
{
    uint8_t head[2 * WORD];
    uint8_t block[BLOCK_SIZE] = {0};
    if (!take(file, head, sizeof head, error)) {
        return false;
    }
    const uint8_t *kind = head + WORD;
    uLong sum = crc32(0, kind, WORD);
    for (uint32_t left = big_endian(head); left > 0;) {
        const uint32_t count = left < BLOCK_SIZE ? left : BLOCK_SIZE;
        if (!take(file, block, count, error)) {
            return false;
        }
        sum = crc32(sum, block, count);
        left -= count;
    }
    *last = memcmp(kind, "IEND", WORD) == 0;
    return (memcmp(kind, "IHDR", WORD) != 0 ||
            check_size(big_endian(block), big_endian(block + WORD), error)) &&
           take(file, block, WORD, error) &&
           (big_endian(block) == sum ||
            TP_FAIL(error, TP_ERROR_INPUT, "the image is damaged: a checksum is wrong"));
}

bool tp_png_check(FILE *file, tp_error *error)
{
    static const uint8_t signature[] = {0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
    uint8_t start[sizeof signature];
    bool done = fread(start, 1, sizeof start, file) != sizeof start ||
                memcmp(start, signature, sizeof start) != 0;
    while (!done) {
        if (!check_chunk(file, &done, error)) {
            return false;
        }
    }
    return fseek(file, 0, SEEK_SET) == 0 ||
           TP_FAIL(error, TP_ERROR_INPUT, "cannot read it: %s", strerror(errno));
}
