#include "io/core/input.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define ZLIB_CONST
#include <zlib.h>

#include "io/core/binary_oogl.h"
#include "io/core/binary_rib.h"
#include "io/core/wrong_format.h"

enum { CHUNK = 1 << 16 };

static void replace(tp_text *text, tp_text replacement)
{
    TP_FREE(*text);
    *text = replacement;
}

static bool check_size(uintmax_t size, tp_error *error)
{
    return size <= TP_MAX_INPUT_BYTES ||
           TP_FAIL(error, TP_ERROR_INPUT, "holds more than 1 GiB of text, which is the limit");
}

bool tp_text_append(tp_text *text, const void *bytes, size_t size, tp_error *error)
{
    if (!check_size((uintmax_t)text->count + size, error)) {
        return false;
    }
    if (!TP_RESERVE(*text, text->count + size + 1) || !text->items) {
        return TP_FAIL_MEMORY(error);
    }
    if (size > 0) {
        memcpy(text->items + text->count, bytes, size);
    }
    text->count += size;
    text->items[text->count] = '\0';
    return true;
}

static bool is_gzip(const void *bytes, size_t size)
{
    return size >= 2 && memcmp(bytes, "\x1f\x8b", 2) == 0;
}

static bool inflate_members(z_stream *stream, tp_text *plain, tp_error *error)
{
    unsigned char chunk[CHUNK];
    int status = Z_OK;
    while (status == Z_OK) {
        stream->next_out = chunk;
        stream->avail_out = sizeof chunk;
        status = inflate(stream, Z_NO_FLUSH);
        if (!tp_text_append(plain, chunk, sizeof chunk - stream->avail_out, error)) {
            return false;
        }
        /* Members may be concatenated, and padded with zeros. */
        while (status == Z_STREAM_END && stream->avail_in > 0 && *stream->next_in == 0) {
            stream->next_in++;
            stream->avail_in--;
        }
        if (status == Z_STREAM_END && stream->avail_in > 0) {
            status = inflateReset(stream);
        }
    }
    if (status == Z_MEM_ERROR) {
        return TP_FAIL_MEMORY(error);
    }
    return status == Z_STREAM_END || TP_FAIL(error, TP_ERROR_INPUT, "damaged gzip data: %s",
                                             stream->msg ? stream->msg : "it ends too early");
}

static bool decompress(tp_text *text, tp_error *error)
{
    if (!is_gzip(text->items, text->count)) {
        return true;
    }
    z_stream stream = {.next_in = (const Bytef *)text->items, .avail_in = (uInt)text->count};
    const int expect_gzip_header = 16;
    if (inflateInit2(&stream, MAX_WBITS + expect_gzip_header) != Z_OK) {
        return TP_FAIL_MEMORY(error);
    }
    tp_text plain = {0};
    const bool ok = inflate_members(&stream, &plain, error);
    inflateEnd(&stream);
    replace(text, plain);
    return ok;
}

/* Leaves the text as it was on failure. */
static bool convert_from(const char *encoding, tp_text *text, tp_error *error)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        return TP_FAIL(error, TP_ERROR_INPUT, "this system cannot decode %s", encoding);
    }
    tp_text converted = {0};
    char *in = text->items;
    size_t left = text->count;
    bool ok = true;
    while (ok && left > 0) {
        char chunk[CHUNK];
        char *out = chunk;
        size_t room = sizeof chunk;
        if (iconv(converter, &in, &left, &out, &room) == (size_t)-1 && errno != E2BIG) {
            ok = TP_FAIL(error, TP_ERROR_INPUT, "starts as %s text, but byte %zu is not valid",
                         encoding, text->count - left + 1);
        } else {
            ok = tp_text_append(&converted, chunk, sizeof chunk - room, error);
        }
    }
    iconv_close(converter);
    if (ok) {
        replace(text, converted);
    } else {
        TP_FREE(converted);
    }
    return ok;
}

/* Told by a byte-order mark, or by the zero bytes of the first characters. NULL if neither. */
static const char *wide_encoding(const tp_text *text)
{
    static const struct {
        const char *name;
        size_t mark_size;
        char mark[5], zeros[5];
    } encodings[] = {
        {"UTF-32LE", 4, "\xff\xfe\0\0", "x000"},
        {"UTF-32BE", 4, "\0\0\xfe\xff", "000x"},
        {"UTF-16LE", 2, "\xff\xfe", "x0x0"},
        {"UTF-16BE", 2, "\xfe\xff", "0x0x"},
    };
    char zeros[4] = {0};
    for (size_t i = 0; i < sizeof zeros && i < text->count; i++) {
        zeros[i] = text->items[i] ? 'x' : '0';
    }
    for (size_t i = 0; i < TP_COUNT(encodings); i++) {
        const size_t size = encodings[i].mark_size;
        if ((text->count >= size && memcmp(text->items, encodings[i].mark, size) == 0) ||
            memcmp(zeros, encodings[i].zeros, sizeof zeros) == 0) {
            return encodings[i].name;
        }
    }
    return NULL;
}

static bool is_ascii(const tp_text *text)
{
    unsigned bits = 0;
    for (size_t i = 0; i < text->count; i++) {
        bits |= (unsigned char)text->items[i];
    }
    return bits < 0x80;
}

static bool decode_binary_rib(tp_text *text, tp_error *error)
{
    if (!tp_rib_is_binary(text)) {
        return true;
    }
    tp_text plain = {0};
    const bool ok = tp_rib_decode(text, &plain, error);
    replace(text, plain);
    return ok;
}

static bool decode(tp_text *text, tp_error *error)
{
    const char *wide = wide_encoding(text);
    if (wide && !convert_from(wide, text, error)) {
        return false;
    }
    if (strlen(text->items) < text->count) {
        const char *kind = tp_wrong_format(text->items, text->count);
        return TP_FAIL(error, TP_ERROR_INPUT, "holds %s, expected text or gzipped text",
                       kind ? kind : "binary data");
    }
    if (wide || is_ascii(text)) {
        return true;
    }
    /* Old code pages only affect names and comments. Latin-1 accepts every byte. */
    tp_error ignored;
    return convert_from("UTF-8", text, &ignored) || convert_from("WINDOWS-1252", text, &ignored) ||
           convert_from("ISO-8859-1", text, error);
}

static bool read_stream(tp_text *text, FILE *stream, tp_error *error)
{
    struct stat status;
    if (fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode) &&
        !check_size((uintmax_t)status.st_size, error)) {
        return false;
    }
    char chunk[CHUNK];
    size_t size = sizeof chunk;
    while (size == sizeof chunk) {
        size = fread(chunk, 1, sizeof chunk, stream);
        if (ferror(stream)) {
            return TP_FAIL(error, TP_ERROR_INPUT, "cannot read: %s", strerror(errno));
        }
        if (!tp_text_append(text, chunk, size, error)) {
            return false;
        }
    }
    return true;
}

static bool finish(tp_text *text, bool was_read, tp_error *error)
{
    if (was_read && decompress(text, error) && tp_oogl_binary_to_text(text, error) &&
        decode_binary_rib(text, error) && decode(text, error)) {
        return true;
    }
    replace(text, (tp_text){0});
    return false;
}

bool tp_input_from_file(tp_text *text, const char *path, tp_error *error)
{
    if (strcmp(path, "-") == 0) {
        return finish(text, read_stream(text, stdin, error), error);
    }
    FILE *stream = fopen(path, "rb");
    if (!stream) {
        return TP_FAIL(error, TP_ERROR_INPUT, "cannot open: %s", strerror(errno));
    }
    const bool was_read = read_stream(text, stream, error);
    fclose(stream);
    return finish(text, was_read, error);
}

bool tp_input_from_memory(tp_text *text, const void *bytes, size_t size, tp_error *error)
{
    return finish(text, tp_text_append(text, bytes, size, error), error);
}
