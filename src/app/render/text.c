#include "app/render/text.h"

#include "base/colour.h"
#include "base/embedded.h"

#include <stdlib.h>
#include <string.h>

#define STB_TRUETYPE_IMPLEMENTATION
#define STBTT_STATIC
#include <stb_truetype.h>

extern const tp_embedded_file text_font_files[];

enum { REPLACEMENT = 0xFFFD };

/* DejaVu Sans Mono, in ems. */
static const double advance = 0.602, line_height = 1.4, baseline = 1.05;

/* Takes one character, or one byte of what is not UTF-8. */
static int next_character(const char **text)
{
    static const unsigned least[] = {0x20, 0xA0, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*text)++;
    if (bytes[0] < 0x80) {
        return bytes[0] >= least[0] && bytes[0] != 0x7F ? bytes[0] : REPLACEMENT;
    }
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4) {
        return REPLACEMENT;
    }
    const unsigned more = 1U + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    unsigned code = bytes[0] & (0x3FU >> more);
    for (unsigned i = 1; i <= more; i++) {
        if ((bytes[i] & 0xC0U) != 0x80) {
            return REPLACEMENT;
        }
        code = code << 6U | (bytes[i] & 0x3FU);
    }
    *text += more;
    return code >= least[more] && code <= 0x10FFFF ? (int)code : REPLACEMENT;
}

int text_advance(double size)
{
    return (int)fmax(1, round(advance * size));
}

int text_line_height(double size)
{
    return (int)ceil(line_height * size);
}

size_t text_columns(const char *text)
{
    size_t columns = 0;
    for (; *text; columns++) {
        (void)next_character(&text);
    }
    return columns;
}

size_t text_prefix(const char *text, size_t columns)
{
    const char *end = text;
    for (size_t i = 0; i < columns && *end; i++) {
        (void)next_character(&end);
    }
    return (size_t)(end - text);
}

int text_width(const char *text, double size)
{
    return (int)text_columns(text) * text_advance(size);
}

/* Mixes the encoded values, as desktops do: fonts are designed for that. */
static void blend(tp_image *image, int x, int y, text_colour colour, double coverage)
{
    const double over = colour.alpha / 255.0 * coverage;
    if (over <= 0 || x < 0 || y < 0 || x >= image->width || y >= image->height) {
        return;
    }
    uint8_t *pixel = image->rgba + 4 * ((size_t)y * (size_t)image->width + (size_t)x);
    const double under = pixel[3] / 255.0 * (1 - over);
    const double share = over / (over + under);
    const uint8_t channels[] = {colour.red, colour.green, colour.blue};
    for (size_t i = 0; i < sizeof channels; i++) {
        pixel[i] = (uint8_t)lrint(pixel[i] + share * (channels[i] - pixel[i]));
    }
    pixel[3] = (uint8_t)lrint(255 * (over + under));
}

void text_draw(tp_image *image, int x, int y, const char *text, double size, text_colour colour)
{
    stbtt_fontinfo font;
    if (!stbtt_InitFont(&font, (const unsigned char *)text_font_files[0].bytes, 0)) {
        return;
    }
    const float scale = stbtt_ScaleForMappingEmToPixels(&font, (float)size);
    y += (int)lround(baseline * size);
    for (; *text && x < image->width; x += text_advance(size)) {
        text_box glyph = {0};
        unsigned char *coverage =
            stbtt_GetCodepointBitmap(&font, scale, scale, next_character(&text), &glyph.width,
                                     &glyph.height, &glyph.x, &glyph.y);
        for (int i = 0; coverage && i < glyph.width * glyph.height; i++) {
            blend(image, x + glyph.x + i % glyph.width, y + glyph.y + i / glyph.width, colour,
                  coverage[i] / 255.0);
        }
        stbtt_FreeBitmap(coverage, NULL);
    }
}

/* How far a pixel's centre lies past the straight part of a side of this length. */
static double into_corner(int place, int length, double radius)
{
    return fabs(place + 0.5 - length / 2.0) - (length / 2.0 - radius);
}

void text_panel(tp_image *image, text_box box, double radius, text_colour colour)
{
    radius = fmin(radius, fmin(box.width, box.height) / 2);
    for (int y = 0; y < box.height; y++) {
        const double down = into_corner(y, box.height, radius);
        for (int x = 0; x < box.width; x++) {
            const double across = into_corner(x, box.width, radius);
            const bool in_corner = across > 0 && down > 0;
            blend(image, box.x + x, box.y + y, colour,
                  in_corner ? tp_saturate(radius + 0.5 - hypot(across, down)) : 1);
        }
    }
}

void text_lay_over(tp_image *image, int x, int y, const tp_image *top)
{
    const uint8_t *pixel = top->rgba;
    for (int row = 0; row < top->height; row++) {
        for (int column = 0; column < top->width; column++, pixel += 4) {
            blend(image, x + column, y + row, (text_colour){pixel[0], pixel[1], pixel[2], pixel[3]},
                  1);
        }
    }
}
