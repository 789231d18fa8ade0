#include "io/image/png_check.h"

#include "base/image.h"

#include <errno.h>
#include <limits.h>
#include <stb_image.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { WORD = 4, BLOCK_SIZE = 8192 };
enum { DEPTH_AT = 24, COLOUR_TYPE_AT = 25, GREY = 0, INDEXED = 3 };

typedef struct {
    bool ended;
    uint32_t palette_size;
    long transparency_at; /* the name of that chunk, or 0 */
} chunk_notes;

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

static bool check_chunk(FILE *file, chunk_notes *notes, tp_error *error)
{
    uint8_t head[2 * WORD];
    uint8_t block[BLOCK_SIZE] = {0};
    if (!take(file, head, sizeof head, error)) {
        return false;
    }
    const uint8_t *kind = head + WORD;
    if (memcmp(kind, "PLTE", WORD) == 0) {
        notes->palette_size = big_endian(head) / 3;
    } else if (memcmp(kind, "tRNS", WORD) == 0) {
        notes->transparency_at = ftell(file) - WORD;
    }
    uLong sum = crc32(0, kind, WORD);
    for (uint32_t left = big_endian(head); left > 0;) {
        const uint32_t count = left < BLOCK_SIZE ? left : BLOCK_SIZE;
        if (!take(file, block, count, error)) {
            return false;
        }
        sum = crc32(sum, block, count);
        left -= count;
    }
    notes->ended = memcmp(kind, "IEND", WORD) == 0;
    return (memcmp(kind, "IHDR", WORD) != 0 ||
            check_size(big_endian(block), big_endian(block + WORD), error)) &&
           take(file, block, WORD, error) &&
           (big_endian(block) == sum ||
            TP_FAIL(error, TP_ERROR_INPUT, "the image is damaged: a checksum is wrong"));
}

/* Has stb decode the indices, by passing the file off as a grey one. It changes the bytes. */
static bool check_indices(uint8_t *bytes, int size, const chunk_notes *notes, tp_error *error)
{
    const unsigned depth = bytes[DEPTH_AT];
    if (bytes[COLOUR_TYPE_AT] != INDEXED || depth < 1 || depth > 8 ||
        notes->palette_size >= 1U << depth) {
        return true;
    }
    bytes[COLOUR_TYPE_AT] = GREY;
    if (notes->transparency_at > 0) {
        bytes[notes->transparency_at] = 'x'; /* a chunk to skip */
    }
    int width = 0;
    int height = 0;
    uint8_t *greys = stbi_load_from_memory(bytes, size, &width, &height, NULL, 1);
    unsigned brightest = 0;
    for (size_t i = 0; greys && i < (size_t)width * (size_t)height; i++) {
        brightest = greys[i] > brightest ? greys[i] : brightest;
    }
    stbi_image_free(greys);
    const unsigned highest = brightest * ((1U << depth) - 1) / UINT8_MAX;
    return highest < notes->palette_size ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "the image is damaged: it uses colour %u of a palette of %lu", highest + 1,
                   (unsigned long)notes->palette_size);
}

static bool rewind_file(FILE *file, tp_error *error)
{
    return fseek(file, 0, SEEK_SET) == 0 ||
           TP_FAIL(error, TP_ERROR_INPUT, "cannot read it: %s", strerror(errno));
}

/* For a colour beyond the palette, stb would take whatever lay in its memory. */
static bool check_palette(FILE *file, const chunk_notes *notes, tp_error *error)
{
    const long size = ftell(file);
    if (notes->palette_size == 0 || size <= COLOUR_TYPE_AT || size > INT_MAX) {
        return true;
    }
    uint8_t *bytes = malloc((size_t)size);
    const bool ok = (bytes || TP_FAIL_MEMORY(error)) && rewind_file(file, error) &&
                    take(file, bytes, (size_t)size, error) &&
                    check_indices(bytes, (int)size, notes, error);
    free(bytes);
    return ok;
}

bool tp_png_check(FILE *file, tp_error *error)
{
    static const uint8_t signature[] = {0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
    uint8_t start[sizeof signature];
    chunk_notes notes = {.ended = fread(start, 1, sizeof start, file) != sizeof start ||
                                  memcmp(start, signature, sizeof start) != 0};
    while (!notes.ended) {
        if (!check_chunk(file, &notes, error)) {
            return false;
        }
    }
    return check_palette(file, &notes, error) && rewind_file(file, error);
}
