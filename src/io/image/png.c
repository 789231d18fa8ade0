#include "io/image/png.h"

#include <spng.h>
#include <stdlib.h>
#include <string.h>

enum { CHANNELS = 4, BYTE = 8, SIZE_AT = 16 };

bool tp_png_recognise(FILE *file)
{
    static const char start[] = "\x89PNG\r\n\x1a\n\0\0\0\rIHDR";
    char bytes[SIZE_AT];
    const bool same =
        fread(bytes, 1, SIZE_AT, file) == SIZE_AT && memcmp(bytes, start, SIZE_AT) == 0;
    rewind(file);
    return same;
}

static bool succeeds(int status, tp_error *error)
{
    if (status == SPNG_EMEM) {
        return TP_FAIL_MEMORY(error);
    }
    const char *reason = status == SPNG_IO_EOF || status == SPNG_EOF ? "it ends too soon"
                         : status == SPNG_ECHUNK_CRC                 ? "a checksum is wrong"
                                                                     : spng_strerror(status);
    return status == SPNG_OK || TP_FAIL(error, TP_ERROR_INPUT, "the image is damaged: %s", reason);
}

/* NULL on failure. */
static spng_ctx *open_decoder(FILE *file, struct spng_ihdr *header, tp_error *error)
{
    /* The checksums of the chunks cover the same bytes as that of the compressed stream. */
    spng_ctx *decoder = spng_ctx_new(SPNG_CTX_IGNORE_ADLER32);
    if (succeeds(decoder ? spng_set_png_file(decoder, file) : SPNG_EMEM, error) &&
        succeeds(spng_set_crc_action(decoder, SPNG_CRC_ERROR, SPNG_CRC_ERROR), error) &&
        succeeds(spng_get_ihdr(decoder, header), error)) {
        return decoder;
    }
    spng_ctx_free(decoder);
    return NULL;
}

bool tp_png_measure(FILE *file, uint32_t size[2], tp_error *error)
{
    struct spng_ihdr header = {0};
    spng_ctx *decoder = open_decoder(file, &header, error);
    const bool ok = decoder != NULL;
    size[0] = header.width;
    size[1] = header.height;
    spng_ctx_free(decoder);
    rewind(file);
    return ok;
}

/* NULL on failure. */
static void *decode_as(spng_ctx *decoder, int format, int flags, tp_error *error)
{
    size_t size = 0;
    void *pixels = NULL;
    if (succeeds(spng_decoded_image_size(decoder, format, &size), error)) {
        pixels = malloc(size);
        if (succeeds(pixels ? spng_decode_image(decoder, pixels, size, format, flags) : SPNG_EMEM,
                     error) &&
            succeeds(spng_decode_chunks(decoder), error)) {
            return pixels;
        }
    }
    free(pixels);
    return NULL;
}

static bool look_up(spng_ctx *decoder, const struct spng_ihdr *header, const uint8_t *indices,
                    uint8_t *rgba, tp_error *error)
{
    struct spng_plte palette = {0};
    struct spng_trns alphas = {0};
    (void)spng_get_plte(decoder, &palette);
    (void)spng_get_trns(decoder, &alphas);
    const unsigned depth = header->bit_depth;
    const size_t row_bytes = ((size_t)header->width * depth + BYTE - 1) / BYTE;
    for (size_t i = 0; i < (size_t)header->width * header->height; i++) {
        const size_t bit = i % header->width * depth;
        const unsigned byte = indices[i / header->width * row_bytes + bit / BYTE];
        const unsigned index = byte >> (BYTE - depth - bit % BYTE) & ((1U << depth) - 1);
        if (index >= palette.n_entries) {
            return TP_FAIL(error, TP_ERROR_INPUT,
                           "the image is damaged: it uses colour %u of a palette of %u", index + 1,
                           (unsigned)palette.n_entries);
        }
        const struct spng_plte_entry *colour = &palette.entries[index];
        const uint8_t alpha =
            index < alphas.n_type3_entries ? alphas.type3_alpha[index] : UINT8_MAX;
        memcpy(&rgba[CHANNELS * i], (uint8_t[]){colour->red, colour->green, colour->blue, alpha},
               CHANNELS);
    }
    return true;
}

/* libspng would paint a colour beyond the palette black, in silence. */
static uint8_t *decode_indexed(spng_ctx *decoder, const struct spng_ihdr *header, tp_error *error)
{
    uint8_t *indices = decode_as(decoder, SPNG_FMT_PNG, 0, error);
    uint8_t *rgba = indices ? malloc((size_t)header->width * header->height * CHANNELS) : NULL;
    if (indices &&
        !(rgba ? look_up(decoder, header, indices, rgba, error) : TP_FAIL_MEMORY(error))) {
        free(rgba);
        rgba = NULL;
    }
    free(indices);
    return rgba;
}

void *tp_png_decode(FILE *file, bool *words, tp_error *error)
{
    struct spng_ihdr header;
    spng_ctx *decoder = open_decoder(file, &header, error);
    if (!decoder) {
        return NULL;
    }
    *words = *words && header.bit_depth > BYTE;
    void *pixels = header.color_type == SPNG_COLOR_TYPE_INDEXED
                       ? decode_indexed(decoder, &header, error)
                       : decode_as(decoder, *words ? SPNG_FMT_RGBA16 : SPNG_FMT_RGBA8,
                                   SPNG_DECODE_TRNS, error);
    spng_ctx_free(decoder);
    /* libspng forgives an end within the last checksum. */
    if (pixels && !succeeds(feof(file) ? SPNG_EOF : SPNG_OK, error)) {
        free(pixels);
        return NULL;
    }
    return pixels;
}
