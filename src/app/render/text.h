/* Text and panels, drawn into an image in DejaVu Sans Mono. All is cut to the image's edges. */
#ifndef TP_APP_RENDER_TEXT_H
#define TP_APP_RENDER_TEXT_H

#include "base/image.h"

#include <stddef.h>

/* sRGB with straight alpha. */
typedef struct {
    uint8_t red, green, blue, alpha;
} text_colour;

/* In pixels, from the top left corner. */
typedef struct {
    int x, y, width, height;
} text_box;

/*
 * `size` is the em in pixels; 13 reads well on an ordinary screen. Text is one line of UTF-8. Every
 * character has the same width; bad bytes and control characters show as U+FFFD.
 */
int text_advance(double size);
int text_line_height(double size);
int text_width(const char *text, double size);

/* Characters in the text, and bytes in its first `columns` characters. */
size_t text_columns(const char *text);
size_t text_prefix(const char *text, size_t columns);

/* (x, y) is the top left corner of the line. */
void text_draw(tp_image *image, int x, int y, const char *text, double size, text_colour colour);

/* A filled rectangle with antialiased corners of this radius, which may be 0. */
void text_panel(tp_image *image, text_box box, double radius, text_colour colour);

/* Lays `top` over the image, with its top left corner at (x, y). */
void text_lay_over(tp_image *image, int x, int y, const tp_image *top);

#endif
