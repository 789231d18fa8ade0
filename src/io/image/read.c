#include "io/image/read.h"

#include "io/core/input.h"
#include "io/image/png.h"

#include <errno.h>
#include <stb_image.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { CHANNELS = 4 };

/* stb fills in what a short BMP or GIF file lacks, so the reading is watched. */
typedef struct {
    FILE *file;
    bool ran_out;
} source;

static int read_bytes(void *user, char *bytes, int size)
{
    source *from = user;
    const size_t count = fread(bytes, 1, (size_t)size, from->file);
    from->ran_out = from->ran_out || (count == 0 && size > 0);
    return (int)count;
}

static void skip_bytes(void *user, int count)
{
    source *from = user;
    from->ran_out = fseek(from->file, count, SEEK_CUR) != 0 || from->ran_out;
}

static int at_end(void *user)
{
    const source *from = user;
    return feof(from->file) || ferror(from->file);
}

static bool measure_with_stb(FILE *file, uint32_t size[2], tp_error *error)
{
    int width = 0;
    int height = 0;
    if (!stbi_info_from_file(file, &width, &height, NULL)) {
        return ferror(file)
                   ? TP_FAIL(error, TP_ERROR_INPUT, "cannot read it: %s", strerror(errno))
                   : TP_FAIL(error, TP_ERROR_INPUT, "not an image: expected PNG, JPEG, BMP or GIF");
    }
    size[0] = (uint32_t)width;
    size[1] = (uint32_t)llabs(height); /* a BMP that is stored top row first has a negative one */
    return true;
}

static bool take_size(const uint32_t size[2], unsigned most, tp_image *image, tp_error *error)
{
    const unsigned long width = size[0];
    const unsigned long height = size[1];
    if (width < 1 || width > most || height < 1 || height > most) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "the image is %lu by %lu pixels: expected 1 to %u each way", width, height,
                       most);
    }
    *image = (tp_image){(int)width, (int)height, NULL};
    return (uint64_t)width * height <= TP_MAX_PICTURE_PIXELS ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "the image is %lu by %lu pixels: expected at most %d in all", width, height,
                   TP_MAX_PICTURE_PIXELS);
}

/* Keeps the high bytes in the memory of the words, which the picture then owns. */
static bool split_words(const uint16_t *words, tp_deep_image *deep, tp_error *error)
{
    const size_t count = (size_t)deep->image.width * (size_t)deep->image.height * CHANNELS;
    deep->low = malloc(count);
    if (!deep->low) {
        return TP_FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < count; i++) {
        const unsigned word = words[i];
        deep->image.rgba[i] = (uint8_t)(word >> 8U);
        deep->low[i] = (uint8_t)word;
    }
    return true;
}

static void *decode_with_stb(FILE *file, bool *words, tp_error *error)
{
    static const stbi_io_callbacks callbacks = {read_bytes, skip_bytes, at_end};
    source from = {.file = file};
    int width = 0;
    int height = 0;
    *words = *words && stbi_is_16_bit_from_file(file);
    void *pixels = *words ? (void *)stbi_load_16_from_callbacks(&callbacks, &from, &width, &height,
                                                                NULL, CHANNELS)
                          : (void *)stbi_load_from_callbacks(&callbacks, &from, &width, &height,
                                                             NULL, CHANNELS);
    if (pixels && !from.ran_out) {
        return pixels;
    }
    const char *reason = from.ran_out ? "it ends too soon" : stbi_failure_reason();
    tp_error_set(error, TP_ERROR_INPUT, "the image is damaged: %s",
                 reason ? reason : "it cannot be decoded");
    stbi_image_free(pixels);
    return NULL;
}

/* A picture is read more than once, which a pipe does not allow. NULL on failure. */
static FILE *spool(FILE *pipe, tp_error *error)
{
    FILE *copy = tmpfile();
    bool ok = copy != NULL;
    size_t total = 0;
    while (ok && !feof(pipe) && total <= TP_MAX_INPUT_BYTES) {
        char block[BUFSIZ];
        const size_t count = fread(block, 1, sizeof block, pipe);
        ok = !ferror(pipe) && fwrite(block, 1, count, copy) == count;
        total += count;
    }
    if (!ok || fseek(copy, 0, SEEK_SET) != 0) {
        tp_error_set(error, TP_ERROR_INPUT, "cannot copy it to a temporary file: %s",
                     strerror(errno));
    } else if (total > TP_MAX_INPUT_BYTES) {
        tp_error_set(error, TP_ERROR_INPUT, "it is too long for a pipe: expected at most %d bytes",
                     TP_MAX_INPUT_BYTES);
    } else {
        return copy;
    }
    if (copy) {
        (void)fclose(copy);
    }
    return NULL;
}

typedef enum { READ_SIZE, READ_BYTES, READ_ALL } reading;

static bool read_stream(FILE *file, reading wanted, tp_deep_image *deep, tp_error *error)
{
    const bool is_png = tp_png_recognise(file);
    uint32_t size[2];
    if (!(is_png ? tp_png_measure : measure_with_stb)(file, size, error) ||
        !take_size(size, wanted == READ_ALL ? TP_MAX_PICTURE_SIDE : TP_MAX_IMAGE_SIDE, &deep->image,
                   error)) {
        return false;
    }
    if (wanted == READ_SIZE) {
        return true;
    }
    bool words = wanted == READ_ALL;
    void *pixels = (is_png ? tp_png_decode : decode_with_stb)(file, &words, error);
    deep->image.rgba = pixels;
    return pixels && (!words || split_words(pixels, deep, error));
}

static bool read_copy(FILE *pipe, reading wanted, tp_deep_image *deep, tp_error *error)
{
    FILE *copy = spool(pipe, error);
    const bool ok = copy && read_stream(copy, wanted, deep, error);
    if (copy) {
        (void)fclose(copy);
    }
    return ok;
}

static bool read_path(const char *path, reading wanted, tp_deep_image *deep, tp_error *error)
{
    FILE *file = fopen(path, "rb");
    if (!file) {
        return TP_FAIL(error, TP_ERROR_INPUT, "cannot open it: %s", strerror(errno));
    }
    const bool ok = (ftell(file) < 0 ? read_copy : read_stream)(file, wanted, deep, error);
    (void)fclose(file);
    return ok;
}

static bool read_file(const char *path, reading wanted, tp_deep_image *deep, tp_error *error)
{
    *deep = (tp_deep_image){0};
    const bool from_stdin = wanted == READ_ALL && strcmp(path, "-") == 0;
    const bool ok =
        from_stdin ? read_copy(stdin, wanted, deep, error) : read_path(path, wanted, deep, error);
    if (!ok) {
        tp_deep_image_free(deep);
        tp_error_locate(error, from_stdin ? "<stdin>" : path, 0);
    }
    return ok;
}

bool tp_image_read(const char *path, tp_image *image, tp_error *error)
{
    tp_deep_image deep;
    const bool ok = read_file(path, READ_BYTES, &deep, error);
    *image = deep.image;
    return ok;
}

bool tp_image_read_deep(const char *path, tp_deep_image *deep, tp_error *error)
{
    return read_file(path, READ_ALL, deep, error);
}

bool tp_image_measure(const char *path, int *width, int *height, tp_error *error)
{
    tp_deep_image header;
    const bool ok = read_file(path, READ_SIZE, &header, error);
    *width = header.image.width;
    *height = header.image.height;
    return ok;
}

bool tp_image_recognise(const char *path)
{
    struct stat status;
    int width = 0;
    int height = 0;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
           stbi_info(path, &width, &height, NULL);
}
